package org.tussle.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Outcomes;
import org.tussle.comparison.Runs;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.support.Progress;
import org.tussle.theory.attractors.Basins;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Equilibrium;

/** Follows the complete model from each replicate's last state, and tallies where it leads. */
final class Destinations {
    private static final int STATES_PER_TASK = 32;
    private static final int MAX_REMEMBERED = 50_000;

    /** The most rest states off the list of equilibria that are kept to search from. */
    private static final int MAX_UNLISTED = 200;

    /** Less than this fraction of one individual is nobody. */
    private static final double TRACE = 0.01;

    private static final Basins.Destination NOWHERE = new Basins.Destination(Basins.NONE, null);

    /** An equilibrium, and the classes present: the ends of a line are other outcomes than its middle. */
    private record Outcome(int equilibrium, BitSet present) {}

    /** The runs of one outcome, the first of their ends, and the sum of all. */
    private record Arrived(BitSet runs, double[] first, double[] sum) {}

    final Predictions predictions;
    final Basins basins;
    private final Model model;
    private final Map<Outcome, Arrived> arrived = new LinkedHashMap<>();
    private final List<double[]> unlisted = new ArrayList<>();
    private final Basins.Destination deterministic;
    private int tallied;

    private Destinations(Model model, Runs runs, Predictions predictions, Execution execution) {
        this.model = model;
        this.predictions = predictions;
        basins = predictions.theory().basins(predictions.reference().equilibria());
        deterministic = predictions.theory().end().map(basins.destinations()).orElse(NOWHERE);
        follow(runs, execution);
    }

    /** If runs come to rest where no equilibrium is listed, the search is taken up again from there. */
    static Destinations of(Model model, Runs runs, Predictions predictions, Execution execution) {
        Destinations first = new Destinations(model, runs, predictions, execution);
        return first.unlisted.isEmpty()
                ? first
                : new Destinations(model, runs, predictions.searchedFrom(first.unlisted), execution);
    }

    /** The place among the equilibria of the one that the complete model itself reaches, or {@link Basins#NONE}. */
    int deterministic() {
        return deterministic.equilibrium();
    }

    /** Runs that end on one part of a line or surface make one share, at the mean of their ends. */
    Outcomes attractors(int replicates) {

        List<Outcomes.Share> shares = arrived.entrySet().stream()
                .sorted(Comparator.comparingInt(each -> -each.getValue().runs().cardinality()))
                .map(each -> share(each.getKey(), each.getValue(), replicates))
                .toList();
        int settled =
                shares.stream().mapToInt(share -> share.runs().cardinality()).sum();
        Equilibrium reached = deterministic() == Basins.NONE ? null : equilibrium(deterministic());
        return new Outcomes(shares, Estimate.proportion(replicates - settled, replicates), reached);
    }

    private Outcomes.Share share(Outcome outcome, Arrived there, int replicates) {
        Equilibrium at = equilibrium(outcome.equilibrium());
        int count = there.runs().cardinality();
        double[] mean = model.layout().variablesOf(Vectors.of(there.sum().length, c -> there.sum()[c] / count));
        boolean point = at.dimension() == 0;
        return new Outcomes.Share(
                at,
                point ? at.state() : mean,
                point ? at.stability() : basins.stabilityAt(there.first()),
                Estimate.proportion(count, replicates),
                there.runs(),
                outcome(deterministic).equals(Optional.of(outcome)));
    }

    private Equilibrium equilibrium(int place) {
        return predictions.reference().equilibria().all().get(place);
    }

    /** Small populations end in the same few states again and again, so destinations are remembered. */
    private void follow(Runs runs, Execution execution) {
        Map<List<Double>, Basins.Destination> known = new ConcurrentHashMap<>(Map.of(List.of(), NOWHERE));
        ThreadLocal<Function<State, Basins.Destination>> solvers = ThreadLocal.withInitial(basins::destinations);
        double size = model.wholeSize();
        Progress progress = execution.progress();
        Function<List<Double>, Basins.Destination> destination = state -> {
            Basins.Destination remembered = known.get(state);
            Basins.Destination found = remembered != null
                    ? remembered
                    : solvers.get()
                            .apply(State.of(state.stream()
                                    .mapToDouble(count -> count / size)
                                    .toArray()));
            if (known.size() < MAX_REMEMBERED) {
                known.put(state, found);
            }
            progress.advance(1);
            return found;
        };
        progress.begin("where runs lead", 0, runs.count());
        try (Parallel<List<Basins.Destination>> parallel =
                new Parallel<>(execution.threads(), found -> found.forEach(this::tally))) {
            List<List<Double>> states = new ArrayList<>();
            runs.forEach((run, replicate) -> {
                states.add(
                        run.overLimit()
                                ? List.of()
                                : Arrays.stream(run.counts(run.samples() - 1))
                                        .boxed()
                                        .toList());
                if (states.size() == STATES_PER_TASK || replicate == runs.count() - 1) {
                    List<List<Double>> task = List.copyOf(states);
                    parallel.submit(() -> task.stream().map(destination).toList());
                    states.clear();
                }
            });
            parallel.finish();
        }
    }

    private Optional<Outcome> outcome(Basins.Destination destination) {
        double[] end = destination.end();
        if (end == null || destination.equilibrium() == Basins.NONE) {
            return Optional.empty();
        }
        boolean point = equilibrium(destination.equilibrium()).dimension() == 0;
        // An orbit that has come to rest may still hold a trace of a class that is dying away.
        return Optional.of(new Outcome(
                destination.equilibrium(),
                Vectors.where(end.length, c -> !point && end[c] * model.wholeSize() > TRACE)));
    }

    private void tally(Basins.Destination destination) {
        int replicate = tallied++;
        double[] end = destination.end();
        if (end == null) {
            return;
        }
        if (destination.equilibrium() == Basins.NONE && unlisted.size() < MAX_UNLISTED) {
            unlisted.add(end);
        }
        outcome(destination).ifPresent(outcome -> {
            Arrived there =
                    arrived.computeIfAbsent(outcome, key -> new Arrived(new BitSet(), end, new double[end.length]));
            there.runs().set(replicate);
            Arrays.setAll(there.sum(), c -> there.sum()[c] + end[c]);
        });
    }
}
