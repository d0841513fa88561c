package org.tussle.theory.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.tussle.model.ContinuousRule;
import org.tussle.model.DiscreteReplicator;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.numerics.Eigenvalues;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reaction;
import org.tussle.support.Bits;

/** The equations of revision and the fast events, and the stages in which they can be solved. */
final class FastProcess {
    private static final String FERMI = "fermi";
    private static final String MORAN = "moran";

    /** These rest where the replicator does, and near there they are the replicator at another speed. */
    private static final Set<String> IMITATIVE = Set.of("imitation", FERMI, "imitative-logit", MORAN);

    private final SymbolicModel model;
    private final boolean discrete;
    private final BitSet changed = new BitSet();
    private final BitSet changedByEvents = new BitSet();
    private final List<Game> replicators;

    FastProcess(SymbolicModel model) {
        this.model = model;
        discrete = model.model.scenario().isDiscrete();
        model.fastChanges.forEach(change -> change.keySet().forEach(changed::set));
        model.kinetics
                .fastEvents()
                .forEach(each -> each.stoichiometry().keySet().forEach(changedByEvents::set));
        Translation general = model.at(model.densities());
        replicators = model.kinetics.games().stream()
                .filter(game -> (game.rule() instanceof DiscreteReplicator
                                || IMITATIVE.contains(ruleOf(game))
                                || game.hasNashRule())
                        && game.players().classes().allMatch(c -> changed.get(c) && !changedByEvents.get(c))
                        && general.of(game.option(ContinuousRule.EXPLORATION)).isZero())
                .toList();
    }

    /** Changes that span all the fast ones, also those whose rate is 0 only at the scenario's own values. */
    static List<SortedMap<Integer, Integer>> changes(Kinetics kinetics) {
        List<SortedMap<Integer, Integer>> changes =
                kinetics.revisions().changes(Bits.all(kinetics.layout().classCount()));
        kinetics.fastEvents().stream()
                .map(Reaction::stoichiometry)
                .filter(change -> !change.isEmpty())
                .forEach(changes::add);
        return changes;
    }

    /** The games among these classes in which only replicator dynamics move the shares. */
    List<Game> replicators(BitSet stage) {
        return replicators.stream()
                .filter(game -> stage.get(game.players().from()))
                .toList();
    }

    /**
     * A rule that rests at Nash equilibria has the replicator's rest points. It has their stability too only on a line,
     * where both move towards the strategy that earns more.
     */
    void requireKnownStability(BitSet stage) {
        for (Game game : model.kinetics.games()) {
            if (game.hasNashRule() && stage.get(game.players().from())) {
                if (!replicators.contains(game)) {
                    throw new Unsolvable("the rule " + ruleOf(game)
                            + " is solved only where nobody explores and no fast event changes the players");
                }
                if (stage.cardinality() > 2) {
                    throw new Unsolvable(
                            "the rule " + ruleOf(game)
                                    + " has no derivative where it rests, so its stability has a formula only where one share is free");
                }
            }
        }
    }

    /** What must be above 0 for a game's rule to move as the replicator does. */
    List<Fraction> working(Game game, Translation state) {
        if (discrete) {
            return List.of(speed(game, state));
        }
        Fraction rate = state.of(game.option(ContinuousRule.RATE));
        return ruleOf(game).equals(MORAN) ? List.of(rate, moranFitness(game, state)) : List.of(rate);
    }

    private Fraction moranFitness(Game game, Translation state) {
        Fraction selection = state.of(game.option("selection"));
        return selection.whole(1).minus(selection).plus(selection.times(meanPayoff(game, state)));
    }

    /** Sets of classes, each of which can be brought to rest once those before it are. */
    List<BitSet> stages() {
        int classes = model.layout.classCount();
        List<Fraction> change = change(changed, model.densities());
        List<BitSet> needs = new ArrayList<>();
        for (int c = 0; c < classes; c++) {
            BitSet reads = model.symbols.reads(change.get(c));
            needs.add(Vectors.where(classes, other -> reads.get(model.unknown(other))));
        }
        model.fastChanges.forEach(
                each -> each.keySet().forEach(c -> each.keySet().forEach(needs.get(c)::set)));
        List<BitSet> waiting = new ArrayList<>(
                Eigenvalues.blocks(classes, (c, other) -> needs.get(c).get(other)));
        waiting.removeIf(stage -> !stage.intersects(changed));
        List<BitSet> stages = new ArrayList<>();
        while (!waiting.isEmpty()) {
            BitSet next = waiting.stream()
                    .filter(stage -> waiting.stream()
                            .allMatch(other -> other.equals(stage)
                                    || stage.stream()
                                            .noneMatch(c -> needs.get(c).intersects(other))))
                    .findFirst()
                    .orElseThrow();
            waiting.remove(next);
            stages.add(next);
        }
        return stages;
    }

    /** Each of these classes' rate of change in fast time, or its change in a round. The others get 0. */
    List<Fraction> change(BitSet among, List<Fraction> state) {
        Translation before = model.at(state);
        List<Fraction> change = new ArrayList<>(Collections.nCopies(state.size(), model.symbols.number(0)));
        boolean composed = discrete && among.intersects(changedByEvents);
        for (Game game : model.kinetics.games()) {
            if (composed || among.get(game.players().from())) {
                List<Fraction> own = revision(game, before, state);
                game.players()
                        .classes()
                        .forEach(c -> change.set(c, own.get(c - game.players().from())));
            }
        }
        // A round's events come after its revision.
        List<Fraction> revised = new ArrayList<>(state);
        if (composed) {
            changed.stream().forEach(c -> revised.set(c, state.get(c).plus(change.get(c))));
        }
        Translation after = composed ? model.at(revised) : before;
        for (Reaction reaction : events(among)) {
            Fraction rate = after.of(reaction.propensity());
            reaction.stoichiometry()
                    .forEach((c, delta) -> change.set(c, change.get(c).plus(rate.times(delta))));
        }
        return change;
    }

    /** What turns a lead in payoff into a rate of growth. In discrete time it is 1 over the mean fitness. */
    Fraction speed(Game game, Translation state) {
        if (discrete) {
            return model.symbols
                    .number(1)
                    .over(state.of(game.option("background")).plus(meanPayoff(game, state)));
        }
        Fraction rate = state.of(game.option(ContinuousRule.RATE));
        Fraction sharpness = state.of(game.option(ContinuousRule.SHARPNESS));
        return switch (ruleOf(game)) {
            case "imitation" -> rate;
            case FERMI -> rate.times(sharpness).over(rate.whole(2));
            case MORAN -> rate.times(state.of(game.option("selection"))).over(moranFitness(game, state));
            default -> game.hasNashRule() ? rate : rate.times(sharpness);
        };
    }

    /**
     * Whether individuals only move between these classes, at rates that do not depend on how they are spread. That is
     * a Markov chain, whose rest point is stable if it is the only one and the chain is not periodic.
     */
    boolean isMarkovChain(BitSet stage, List<Fraction> state, BitSet unknowns) {
        Translation at = model.at(state);
        List<Fraction> staying = new ArrayList<>(Collections.nCopies(state.size(), model.symbols.number(1)));
        for (Reaction reaction : events(stage)) {
            var change = reaction.stoichiometry();
            if (change.size() != 2 || !change.containsValue(1) || !change.containsValue(-1)) {
                return false;
            }
            int from = requireNonNull(change.get(change.firstKey())) < 0 ? change.firstKey() : change.lastKey();
            Fraction each = at.of(reaction.propensity()).over(state.get(from));
            if (model.symbols.reads(each).intersects(unknowns)) {
                return false;
            }
            staying.set(from, staying.get(from).minus(each));
        }
        return model.kinetics.games().stream()
                        .noneMatch(game -> stage.get(game.players().from()))
                && !(discrete && stage.stream().allMatch(c -> staying.get(c).isZero()));
    }

    private List<Reaction> events(BitSet among) {
        return model.kinetics.fastEvents().stream()
                .filter(each -> each.stoichiometry().keySet().stream().anyMatch(among::get))
                .toList();
    }

    private List<Fraction> revision(Game game, Translation at, List<Fraction> state) {
        if (!replicators.contains(game)) {
            return game.players()
                    .classes()
                    .mapToObj(c -> {
                        Fraction effect =
                                at.of(model.kinetics.revisions().effect().get(c));
                        return discrete ? effect.minus(state.get(c)) : effect;
                    })
                    .toList();
        }
        Fraction speed = speed(game, at);
        Fraction mean = meanPayoff(game, at);
        return game.players()
                .classes()
                .mapToObj(c -> at.of(game.payoffs().get(c - game.players().from()))
                        .minus(mean)
                        .times(state.get(c))
                        .times(speed))
                .toList();
    }

    private Fraction meanPayoff(Game game, Translation state) {
        Fraction mean = model.symbols.number(0);
        for (int i = 0; i < game.strategies(); i++) {
            mean = mean.plus(
                    state.of(game.shares().get(i)).times(state.of(game.payoffs().get(i))));
        }
        return mean;
    }

    private static String ruleOf(Game game) {
        return requireNonNull(game.rule()).name();
    }
}
