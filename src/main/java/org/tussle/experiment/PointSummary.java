package org.tussle.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Cause;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.Metric;
import org.tussle.experiment.PointResult.Row;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.theory.Curve;
import org.tussle.theory.equilibria.Equilibria;

/** Keeps what a sweep reports of one comparison. */
final class PointSummary {
    private PointSummary() {}

    static PointResult of(
            Model model, Predictions predictions, @Nullable Ensemble ensemble, @Nullable Comparison comparison) {
        List<Row> rows = new ArrayList<>(ensemble == null ? List.of() : individuals(model, ensemble));
        List<PointResult.Rest> equilibria = new ArrayList<>();
        List<PointResult.Fate> attractors = new ArrayList<>();
        boolean partial = false;
        for (Predictions.Solved solved : predictions.all()) {
            rows.addAll(predicted(model, solved.curve(), comparison));
            solved.equilibria()
                    .all()
                    .forEach(each ->
                            equilibria.add(new PointResult.Rest(solved.name(), each.stability(), each.state())));
            attractors.add(
                    new PointResult.Fate(solved.name(), solved.attractor().withoutDistribution()));
            partial |= solved.curve().isWhole() && solved.equilibria().search() == Equilibria.Search.PARTIAL;
        }
        List<PointResult.Range> late = ensemble == null ? List.of() : lateRanges(model, ensemble);
        int overLimit = ensemble == null ? 0 : ensemble.overLimit();
        Work work = ensemble == null ? Work.NONE : ensemble.work();
        return new PointResult("", rows, equilibria, partial, attractors, late, overLimit, work);
    }

    private static List<Row> individuals(Model model, Ensemble ensemble) {
        int last = model.times().length - 1;
        ToDoubleFunction<double[]> atEnd = series -> last < series.length ? series[last] : Double.NaN;
        List<Row> rows = new ArrayList<>();
        for (int v = 0; v < model.observables().size(); v++) {
            double mean = atEnd.applyAsDouble(ensemble.moments().mean()[v]);
            double sd = atEnd.applyAsDouble(ensemble.moments().sd()[v]);
            double extinct = ensemble.extinctions().get(v).probability().value();
            rows.add(new Row(PointResult.INDIVIDUALS, v, mean, sd, extinct, "", Double.NaN, "", ""));
        }
        return rows;
    }

    private static List<Row> predicted(Model model, Curve curve, @Nullable Comparison comparison) {
        Optional<Comparison> compared = Optional.ofNullable(comparison);
        Optional<Judgement> judged = compared.map(all -> all.judgement(curve.name()));
        String verdict = judged.map(each -> each.verdict().word())
                .orElse(curve.isWhole() ? "" : Judgement.Kind.UNAVAILABLE.word());
        double distance = judged.map(Judgement::distance).map(Estimate::value).orElse(Double.NaN);
        String cause = judged.map(Judgement::cause).map(Cause::word).orElse("");
        String longRun = compared.flatMap(all -> all.longRun(curve.name()))
                .map(each -> each.verdict().word())
                .orElse("");
        List<Row> rows = new ArrayList<>();
        for (Observable each : model.observables()) {
            if (curve.prediction().observes(each)) {
                double value = curve.isWhole() ? curve.last()[each.index()] : Double.NaN;
                rows.add(new Row(
                        curve.name(), each.index(), value, Double.NaN, Double.NaN, verdict, distance, cause, longRun));
            }
        }
        return rows;
    }

    private static List<PointResult.Range> lateRanges(Model model, Ensemble ensemble) {
        Function<double[], DoubleStream> late = series -> Arrays.stream(series).skip(Metric.secondHalf(model));
        return IntStream.range(0, model.observables().size())
                .mapToObj(v -> new PointResult.Range(
                        late.apply(ensemble.quantiles().low()[v]).min().orElse(Double.NaN),
                        late.apply(ensemble.quantiles().high()[v]).max().orElse(Double.NaN),
                        late.apply(ensemble.moments().mean()[v]).average().orElse(Double.NaN)))
                .toList();
    }
}
