package org.tussle.theory.odds;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Eigenvalues;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;

/** Discrete time: a whole generation's law, by convolving the draws that the engines make. */
final class GenerationLaw implements Transitions {
    private final Kinetics kinetics;
    private final Convolution sums;
    private final int classes;
    private final int rounds;
    private final Evaluator weights;
    private final Stage fast;
    private final Stage slow;
    private final Function<int[], Convolution.Law> round;
    private final Function<int[], Convolution.Law> events;

    private record Stage(List<Reaction> reactions, int[][] changes, Evaluator rates) {}

    /** One class's fates or one kind of birth, with the classes that it changes. */
    private record Draw(BitSet classes, UnaryOperator<Convolution.Law> apply) {}

    /** A state in which a rate or a chance is bad. */
    private static final class BadRate extends RuntimeException {
        BadRate() {
            super(null, null, false, false);
        }
    }

    GenerationLaw(Model model, Kinetics kinetics, CutOff cutOff, Allowance allowance, Budget budget) {
        this.kinetics = kinetics;
        classes = model.layout().classCount();
        sums = new Convolution(classes, cutOff, allowance, budget);
        rounds = kinetics.games().isEmpty() && kinetics.fastEvents().isEmpty()
                ? 0
                : model.settings().rounds();
        weights = new Program(kinetics.revisions().roundWeights()).tiered();
        fast = stage(kinetics.fastEvents());
        slow = stage(kinetics.events());
        round = sums.remembered(this::afterRound);
        events = rounds == 0 ? state -> after(slow, state) : sums.remembered(state -> after(slow, state));
    }

    @Override
    public boolean from(int[] state, Sink sink) {
        Convolution.Law law = sums.certain(state);
        try {
            for (int i = 0; i < rounds; i++) {
                law = sums.then(law, round);
            }
            law = slow.reactions().isEmpty() ? law : sums.then(law, events);
        } catch (BadRate bad) {
            return false;
        }
        int[] target = new int[classes];
        for (int i = 0; i < law.states().size(); i++) {
            sink.to(law.states().read(i, target), law.states().weight(i));
        }
        for (int p = 0; p < law.cut().length; p++) {
            if (law.cut()[p] > 0) {
                sink.cut(p, law.cut()[p]);
            }
        }
        return true;
    }

    private Convolution.Law afterRound(int[] state) {
        double[] values = checked(weights, state, classes);
        Convolution.Law law = sums.certain(state);
        for (Game game : kinetics.games()) {
            Group players = game.players();
            if (players.sum(values) > 0) {
                int[] leaving = byClass(c -> players.contains(c) ? -state[c] : 0);
                law = sums.multinomial(
                        sums.plus(law, sums.certain(leaving)),
                        -Arrays.stream(leaving).sum(),
                        Arrays.copyOfRange(values, players.from(), players.to()),
                        players.classes()
                                .mapToObj(own -> byClass(c -> c == own ? 1 : 0))
                                .toArray(int[][]::new));
            }
        }
        return fast.reactions().isEmpty() ? law : sums.then(law, each -> after(fast, each));
    }

    /** Draws that change no class in common are convolved apart, which costs a sum and not a product of their lengths. */
    private Convolution.Law after(Stage stage, int[] state) {
        List<Draw> draws = draws(stage, state);
        List<BitSet> blocks = Eigenvalues.blocks(
                classes,
                (i, j) -> draws.stream()
                        .anyMatch(
                                draw -> draw.classes().get(i) && draw.classes().get(j)));
        Convolution.Law law = sums.certain(new int[classes]);
        for (BitSet block : blocks) {
            Convolution.Law own = sums.certain(byClass(c -> block.get(c) ? state[c] : 0));
            for (Draw draw : draws) {
                own = draw.classes().intersects(block) ? draw.apply().apply(own) : own;
            }
            law = sums.plus(law, own);
        }
        return law;
    }

    /** Fates come first, so that all that follows only adds, and what has passed a cut-off stays past it. */
    private List<Draw> draws(Stage stage, int[] state) {
        double[] expected = checked(stage.rates(), state, stage.reactions().size());
        Map<Integer, List<Integer>> fates = new TreeMap<>();
        Map<List<Integer>, Double> births = new LinkedHashMap<>();
        for (int j = 0; j < expected.length; j++) {
            Reaction reaction = stage.reactions().get(j);
            if (expected[j] > 0 && reaction.kind() == Reaction.Kind.FATE) {
                fates.computeIfAbsent(requireNonNull(reaction.actor()).from(), key -> new ArrayList<>())
                        .add(j);
            } else if (expected[j] > 0) {
                births.merge(Arrays.stream(stage.changes()[j]).boxed().toList(), expected[j], Double::sum);
            }
        }
        List<Draw> draws = new ArrayList<>();
        fates.forEach((klass, own) -> {
            int members = state[klass];
            double spared = members - own.stream().mapToDouble(j -> expected[j]).sum();
            if (spared < -Op.ROUNDING * members) {
                throw new BadRate();
            }
            double[] odds = DoubleStream.concat(
                            DoubleStream.of(spared > Op.ROUNDING * members ? spared : 0),
                            own.stream().mapToDouble(j -> expected[j]))
                    .toArray();
            int[][] changes = Stream.concat(
                            Stream.of(new int[classes]), own.stream().map(j -> stage.changes()[j]))
                    .toArray(int[][]::new);
            draws.add(new Draw(
                    Vectors.where(classes, c -> Arrays.stream(changes).anyMatch(change -> change[c] != 0)),
                    law -> sums.multinomial(law, members, odds, changes)));
        });
        births.forEach((litter, mean) -> draws.add(new Draw(
                Vectors.where(classes, c -> litter.get(c) != 0),
                law -> sums.poisson(law, mean, byClass(litter::get)))));
        return draws;
    }

    private int[] byClass(IntUnaryOperator count) {
        return IntStream.range(0, classes).map(count).toArray();
    }

    private static double[] checked(Evaluator evaluator, int[] state, int width) {
        double[] values = Arrays.copyOf(evaluator.evaluate(Vectors.of(state.length, c -> state[c])), width);
        if (!Double.isFinite(Vectors.norm(values))) {
            throw new BadRate();
        }
        return values;
    }

    private Stage stage(List<Reaction> reactions) {
        return new Stage(
                reactions,
                reactions.stream()
                        .map(Reaction::stoichiometry)
                        .map(change -> byClass(c -> change.getOrDefault(c, 0)))
                        .toArray(int[][]::new),
                new Program(Reaction.propensities(reactions)).tiered());
    }
}
