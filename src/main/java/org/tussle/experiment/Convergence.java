package org.tussle.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.tussle.comparison.ConvergenceVerdict;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.Metric;
import org.tussle.comparison.Moments;
import org.tussle.comparison.Runs;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.scenario.EngineKind;
import org.tussle.storage.Journal;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;

/**
 * What {@code converge} found. Lists of judgements, gaps and limits are in the order of the curves.
 *
 * @param fit of single runs' error against size
 * @param epsilonExponent the slope of the complete model's distance from the aggregated one against epsilon
 */
public record Convergence(
        Model model,
        List<Curve> curves,
        List<SizeRung> sizes,
        List<SpeedRung> speeds,
        SizeFit fit,
        double epsilonExponent,
        List<Limit> limits) {
    /**
     * The geometric mean of single runs' distances from the complete model.
     *
     * @param logError the standard error of its logarithm
     */
    public record RunError(double value, double logError) {}

    /**
     * The individuals at one size.
     *
     * @param errors for each of the {@link Horizon}s
     */
    public record SizeRung(Plan plan, List<Judgement> judgements, List<RunError> errors, int overLimit, Work work) {
        public double size() {
            return plan.model().settings().size();
        }

        public Judgement.Kind verdict(String prediction) {
            return Judgement.named(judgements, prediction).verdict();
        }

        public EngineKind engine() {
            return plan.model().settings().engine();
        }

        public double error() {
            return error(Horizon.WHOLE);
        }

        public double error(int horizon) {
            return errors.get(horizon).value();
        }
    }

    /**
     * The complete model at one speed of the game.
     *
     * @param early for each of the {@link Horizon}s, its distance from each prediction; NaN where either is unavailable
     */
    public record SpeedRung(Model model, Curve complete, List<double[]> early) {
        public double epsilon() {
            return model.time().epsilon(model.settings());
        }

        public double[] gaps() {
            return early.get(Horizon.WHOLE);
        }
    }

    /** Whether a prediction is the individuals' limit, and the gap that is left on the last rung. */
    public record Limit(ConvergenceVerdict verdict, double gap, String reason) {}

    /** Each rung's replicates go to the journal that {@code journals} gives for its number. */
    public static Convergence of(Ladders ladders, IntFunction<Journal> journals, Execution execution) {
        Model model = ladders.model();
        Theory theory = new Theory(model);
        List<Curve> curves = theory.curves();
        List<SizeRung> sizes = new ArrayList<>();
        for (Plan plan : ladders.sizes()) {
            try (Journal journal = journals.apply(sizes.size())) {
                // The fit takes the rungs to be independent, so each has its own seed.
                Execution own = execution.apart(sizes.size());
                Ensemble.simulate(plan, journal, own);
                sizes.add(sizeRung(ladders.setup(), plan, journal, own));
            }
        }
        execution
                .progress()
                .begin("speeds of the " + model.fastName(), 0, ladders.speeds().size());
        List<SpeedRung> speeds = execution.map(ladders.speeds(), speed -> speedRung(speed, curves));
        LimitFinder limits = new LimitFinder(model, theory, sizes, speeds);
        return new Convergence(
                model,
                curves,
                sizes,
                speeds,
                limits.fit,
                limits.epsilonExponent(),
                Prediction.names(model).stream().map(limits::of).toList());
    }

    /** A power law holds only in the limit, so the fit takes the far half of a ladder, and three rungs at least. */
    public static <T> List<T> fitted(List<T> rungs) {
        return rungs.subList(Math.max(0, Math.min(rungs.size() / 2, rungs.size() - 3)), rungs.size());
    }

    public List<String> names() {
        return curves.stream().map(Curve::name).toList();
    }

    public Limit limit(String prediction) {
        return limits.get(names().indexOf(prediction));
    }

    /** The smallest size from which on the individuals agree with a prediction. */
    public Optional<SizeRung> smallestAgreeing(String prediction) {
        return lastStretch(sizes, rung -> rung.verdict(prediction) == Judgement.Kind.AGREES);
    }

    /** The slowest game from which on the complete model is within tolerance of a prediction. */
    public Optional<SpeedRung> slowestWithin(String prediction) {
        return lastStretch(
                speeds,
                rung -> rung.gaps()[names().indexOf(prediction)]
                        < model.settings().tolerance());
    }

    public Optional<SizeRung> smallestWithCloseRuns() {
        return lastStretch(sizes, rung -> rung.error() < model.settings().tolerance());
    }

    private static <T> Optional<T> lastStretch(List<T> rungs, Predicate<T> holds) {
        int first = rungs.size();
        while (first > 0 && holds.test(rungs.get(first - 1))) {
            first--;
        }
        return rungs.stream().skip(first).findFirst();
    }

    /** Solves the curves anew, since formulas may use {@code size}. */
    private static SizeRung sizeRung(Setup setup, Plan plan, Runs runs, Execution execution) {
        Model model = plan.model();
        List<Curve> curves = new Theory(model).curves();
        Curve complete = Curve.reference(curves);
        Metric metric = new Metric(model, complete);
        List<RunError> errors = Horizon.of(model).stream()
                .map(horizon -> {
                    SummaryStatistics logs = new SummaryStatistics();
                    runs.forEach((run, replicate) ->
                            logs.addValue(StrictMath.log(metric.between(model, run, complete, horizon.samples()))));
                    double mean = logs.getMin() == Double.NEGATIVE_INFINITY ? 0 : StrictMath.exp(logs.getMean());
                    return new RunError(mean, logs.getStandardDeviation() / Math.sqrt(runs.count()));
                })
                .toList();
        Moments moments = Moments.of(model, runs);
        try (SmallerRuns smaller = new SmallerRuns(setup, model, runs, complete, execution)) {
            List<Judgement> judgements = Judgement.of(model, runs, moments, curves, smaller::ofPaths);
            return new SizeRung(plan, judgements, errors, Ensemble.overLimit(model, moments), Work.of(runs));
        }
    }

    private static SpeedRung speedRung(Model speed, List<Curve> curves) {
        Curve complete = new Theory(speed).reference();
        Metric metric = new Metric(speed, complete);
        Predicate<Curve> comparable = curve ->
                complete.isWhole() && curve.isWhole() && !curve.prediction().isReference();
        Function<Horizon, double[]> gaps = horizon -> Vectors.of(
                curves,
                curve -> comparable.test(curve) ? metric.between(complete, curve, horizon.samples()) : Double.NaN);
        return new SpeedRung(
                speed, complete, Horizon.of(speed).stream().map(gaps).toList());
    }
}
