package org.tussle.engine.revision;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.Envelope;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.Derived;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.model.Regime;

/** All the games of a regime, brought up to date together. One thread uses it. */
public final class Games {
    /** Each game's {@link GameState#terms}, each game's expected payoffs for every asker, and the total rate. */
    private record Standing(Program program, List<Program> prospects, Program total, boolean steady, boolean forced) {}

    private static final Derived<Standing> STANDING = new Derived<>(regime -> standing(regime.counts()));

    public final GameState[] states;
    private final Kinetics kinetics;
    private final Standing standing;
    private final TimedEvaluator evaluator;

    public Games(Regime regime) {
        kinetics = regime.counts();
        standing = STANDING.of(regime);
        states = new GameState[kinetics.games().size()];
        Arrays.setAll(
                states,
                g -> new GameState(
                        kinetics.games().get(g),
                        kinetics.timed(standing.prospects().get(g).lazy())));
        evaluator = kinetics.timed(standing.program().evaluator());
    }

    /**
     * Returns the total rate of attempts and explorations, per unit of fast time.
     *
     * @param goesOn whether sums may be carried over from the last state, which leaves its mark on their last digits
     */
    public double update(double[] counts, double time, boolean goesOn) {
        double[] values = evaluator.evaluate(counts, time);
        double total = 0;
        int at = 0;
        for (GameState game : states) {
            at = game.read(values, at, counts, time, goesOn);
            total += game.attemptRate + game.explorationRate;
        }
        if (!(total < DirectMethod.MAX_RATE)) {
            throw kinetics.validator().explain(counts, time);
        }
        return total;
    }

    /** Bounds the total rate, if the games change with time. */
    public @Nullable Envelope envelope() {
        return standing.forced() ? new Envelope(kinetics, standing.total()) : null;
    }

    /** Whether switches now change nothing but the expected payoffs. */
    boolean areSteady() {
        boolean steady = standing.steady();
        for (GameState game : states) {
            steady &= !game.risky;
        }
        return steady;
    }

    private static Standing standing(Kinetics kinetics) {
        List<Game> games = kinetics.games();
        return new Standing(
                new Program(games.stream().flatMap(GameState::terms).toList()),
                games.stream()
                        .map(game -> new Program(IntStream.range(
                                        0,
                                        game.tables().isAdditive()
                                                ? 0
                                                : game.tables().dependsOnAsker() ? game.strategies() : 1)
                                .boxed()
                                .flatMap(asker -> game.prospects(asker).stream())
                                .toList()))
                        .toList(),
                new Program(List.of(kinetics.inTime(
                        Term.sum(games.stream().map(GameState::totalRate).toList())))),
                kinetics.revisions().isSteady(),
                kinetics.revisions().readsTime());
    }
}
