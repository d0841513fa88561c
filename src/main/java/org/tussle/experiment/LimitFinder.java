package org.tussle.experiment;

import static org.tussle.comparison.ConvergenceVerdict.CONVERGES;
import static org.tussle.comparison.ConvergenceVerdict.LEVELS_OFF;
import static org.tussle.comparison.ConvergenceVerdict.UNDECIDED;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tussle.comparison.ConvergenceVerdict;
import org.tussle.comparison.Metric;
import org.tussle.comparison.Slopes;
import org.tussle.experiment.Convergence.Limit;
import org.tussle.experiment.Convergence.SizeRung;
import org.tussle.experiment.Convergence.SpeedRung;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.attractors.Attractor;

/** Reads from the two ladders whether each prediction is the individuals' limit, and says why. */
final class LimitFinder {
    /** A class with fewer individuals than this is likely to be lost, or to come back late. */
    private static final double FEW = 5;

    private static final double RECOVERY = 20;

    final SizeFit fit;

    private final Model model;
    private final Theory theory;
    private final SizeRung top;
    private final List<SpeedRung> speeds;
    private final List<Horizon> horizons;
    private final Map<String, Attractor.Kind> kinds = new HashMap<>();

    LimitFinder(Model model, Theory theory, List<SizeRung> sizes, List<SpeedRung> speeds) {
        this.model = model;
        this.theory = theory;
        this.speeds = speeds;
        top = sizes.get(sizes.size() - 1);
        horizons = Horizon.of(model);
        SizeFit inPhase = SizeFit.inPhase(sizes, horizons);
        fit = inPhase.horizon().isWhole()
                        || (kind(Prediction.reference(model).name()).oscillates() && scarce().isEmpty())
                ? inPhase
                : SizeFit.of(sizes, horizons.get(Horizon.WHOLE));
    }

    double epsilonExponent() {
        int horizon = closing(Prediction.AGGREGATED).map(Horizon::index).orElse(Horizon.WHOLE);
        ToDoubleFunction<SpeedRung> gap = gap(Prediction.AGGREGATED, horizon);
        List<SpeedRung> finer = Convergence.fitted(speeds.stream()
                .filter(rung ->
                        gap.applyAsDouble(rung) > ConvergenceVerdict.NEGLIGIBLE && Double.isFinite(rung.epsilon()))
                .toList());
        return Slopes.of(Vectors.of(finer, SpeedRung::epsilon), Vectors.of(finer, gap));
    }

    private ToDoubleFunction<SpeedRung> gap(String name, int horizon) {
        int prediction = Prediction.names(model).indexOf(name);
        return rung -> rung.early().get(horizon)[prediction];
    }

    Limit of(String name) {
        String failure = theory.curve(name).failure();
        if (failure != null) {
            return new Limit(UNDECIDED, Double.NaN, failure);
        }
        if (Prediction.named(model, name).isReference()) {
            return ofRuns();
        }
        List<SpeedRung> solved = solved(name);
        double gap =
                solved.isEmpty() ? Double.NaN : gap(name, Horizon.WHOLE).applyAsDouble(solved.get(solved.size() - 1));
        Optional<Horizon> closing = closing(name);
        if (closing.isEmpty()) {
            if (verdict(name, Horizon.WHOLE) == LEVELS_OFF) {
                String stopped = model.hasFastProcess()
                        ? ", and that has stopped shrinking at the fastest " + model.fastName() + " tried."
                        : ".";
                return new Limit(
                        LEVELS_OFF,
                        gap,
                        "The complete model is at a distance of " + Numbers.rounded(gap, 3) + " from it" + stopped);
            }
            String how =
                    model.scenario().isDiscrete() ? ", with a longer list of --rounds." : ", with smaller --epsilons.";
            return new Limit(
                    UNDECIDED,
                    gap,
                    "Its distance from the complete model has neither closed nor levelled off. Try a faster "
                            + model.fastName() + how);
        }
        String closes = model.hasFastProcess()
                ? "The complete model closes in on it as the " + model.fastName() + " speeds up"
                : "From this start it gives the same densities as the complete model";
        if (!closing.get().isWhole()) {
            closes += ", up to time " + Numbers.rounded(closing.get().time(), 3);
            if (!takesTheSameValues(solved.get(solved.size() - 1).complete(), theory.curve(name))) {
                return new Limit(
                        UNDECIDED,
                        gap,
                        closes
                                + ". Later the two part, and more than their timing may differ. 'tussle predict' shows what each does in the long run.");
            }
            closes += "; later the two swing through the same densities, out of step";
        }
        if (ofRuns().verdict() == CONVERGES) {
            return new Limit(CONVERGES, gap, closes + ".");
        }
        return new Limit(
                UNDECIDED, gap, closes + ", but the individuals were not seen to close in on the complete model.");
    }

    private Limit ofRuns() {
        boolean tooSoon = top.overLimit() == 0 && !fit.horizon().isWhole() && fit.verdict() != CONVERGES;
        return new Limit(tooSoon ? UNDECIDED : fit.verdict(), top.error(), reasonOfRuns());
    }

    private String reasonOfRuns() {
        String error = Numbers.rounded(top.error(fit.horizon().index()), 2);
        String largest = " at size " + Numbers.grouped(top.size());
        if (top.overLimit() > 0) {
            return "Runs passed the limit on individuals. Lower --until, or if their growth will stop, raise --limit.";
        }
        if (!fit.horizon().isWhole()) {
            String parting = kind(Prediction.reference(model).name()) == Attractor.Kind.CHAOS
                    ? "chaos takes each run on its own path"
                    : "the runs drift out of step with its swings";
            return fit.verdict() == CONVERGES
                    ? "Up to time " + Numbers.rounded(fit.horizon().time(), 3)
                            + ", single runs close in on it as the size grows, to a distance of " + error + largest
                            + ". Later times are left out of the trend, because in the smaller populations " + parting
                            + "; 'tussle compare' can ignore timing."
                    : "Here " + parting + ", too soon to show a trend. Try larger --sizes.";
        }
        Function<String, String> dip = name -> " At that size the equations take " + name
                + " down to a few individuals or less, and then bring it back.";
        return switch (fit.verdict()) {
            case CONVERGES -> "Single runs close in on it as the size grows, to a distance of " + error + largest + ".";
            case LEVELS_OFF ->
                "Single runs stay at a distance of " + error + " from it, even" + largest + "."
                        + scarce().map(dip).orElse("");
            case UNDECIDED ->
                "The runs' distance from it does not yet fall steadily. Try more or larger --sizes, or more --replicates.";
        };
    }

    /** The longest horizon over which the gap closes. Only an oscillation is excused from doing so over the whole run. */
    private Optional<Horizon> closing(String name) {
        return horizons.stream()
                .filter(horizon -> verdict(name, horizon.index()) == CONVERGES)
                .findFirst()
                .filter(horizon -> horizon.isWhole() || kind(name).oscillates());
    }

    private ConvergenceVerdict verdict(String name, int horizon) {
        List<SpeedRung> solved = solved(name);
        double[] gaps = Vectors.of(solved, gap(name, horizon));
        return !model.hasFastProcess() && gaps.length > 0 && gaps[0] >= ConvergenceVerdict.NEGLIGIBLE
                ? LEVELS_OFF
                : ConvergenceVerdict.ofGaps(
                        Vectors.of(solved, SpeedRung::epsilon),
                        gaps,
                        model.settings().tolerance());
    }

    private List<SpeedRung> solved(String name) {
        return speeds.stream()
                .filter(rung ->
                        !Double.isNaN(rung.gaps()[Prediction.names(model).indexOf(name)]))
                .toList();
    }

    private Attractor.Kind kind(String name) {
        return kinds.computeIfAbsent(
                name,
                key -> theory.attractor(key, theory.equilibria(key, List.of())).kind());
    }

    /** Whether the populations' values in the second half match once each is sorted. */
    private boolean takesTheSameValues(Curve complete, Curve other) {
        int half = Metric.secondHalf(model);
        return model.totals().stream()
                .filter(v -> !Double.isNaN(other.last()[v.index()]))
                .allMatch(v -> {
                    double[] a = Arrays.stream(complete.series(v))
                            .skip(half)
                            .sorted()
                            .toArray();
                    double[] b =
                            Arrays.stream(other.series(v)).skip(half).sorted().toArray();
                    return IntStream.range(0, a.length)
                                    .mapToDouble(t -> Math.abs(a[t] - b[t]))
                                    .sum()
                            <= a.length * model.settings().tolerance() * complete.peak(v);
                });
    }

    /** A variable that {@code complete} takes down to a few individuals of the largest rung, and then up again. */
    private Optional<String> scarce() {
        Curve complete = theory.reference();
        double few = FEW / top.plan().model().wholeSize();
        return model.observables().stream()
                .filter(v -> Arrays.stream(complete.series(v))
                        .dropWhile(x -> x == 0)
                        .dropWhile(x -> x >= few)
                        .anyMatch(x -> x > RECOVERY * few))
                .map(Observable::name)
                .findFirst();
    }
}
