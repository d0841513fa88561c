package org.tussle.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Cause;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.Metric;
import org.tussle.comparison.Moments;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.theory.Curve;
import org.tussle.theory.equilibria.Equilibria;

/** Keeps what a sweep reports of one comparison. */
final class PointSummary {
    private PointSummary() {}

    static PointResult of(
            Model model, Predictions predictions, @Nullable Ensemble ensemble, @Nullable Comparison comparison) {
        List<PointResult.Row> rows = new ArrayList<>();
        List<PointResult.Rest> equilibria = new ArrayList<>();
        List<Observable> variables = model.observables();
        int last = model.times().length - 1;
        for (int v = 0; ensemble != null && v < variables.size(); v++) {
            Moments moments = ensemble.moments();
            boolean reached = last < moments.runs().length;
            rows.add(new PointResult.Row(
                    PointResult.INDIVIDUALS,
                    v,
                    reached ? moments.mean()[v][last] : Double.NaN,
                    reached ? moments.sd()[v][last] : Double.NaN,
                    ensemble.extinctions().get(v).probability().value(),
                    "",
                    Double.NaN,
                    "",
                    ""));
        }
        for (Curve curve : predictions.curves()) {
            Judgement judgement = comparison == null ? null : comparison.judgement(curve.name());
            String verdict = judgement != null
                    ? judgement.verdict().word()
                    : curve.isWhole() ? "" : Judgement.Kind.UNAVAILABLE.word();
            Estimate distance = judgement == null ? null : judgement.distance();
            for (int v = 0; v < variables.size(); v++) {
                if (model.predicts(curve.name(), variables.get(v))) {
                    rows.add(new PointResult.Row(
                            curve.name(),
                            v,
                            curve.isWhole() ? curve.last()[v] : Double.NaN,
                            Double.NaN,
                            Double.NaN,
                            verdict,
                            distance == null ? Double.NaN : distance.value(),
                            Optional.ofNullable(judgement)
                                    .map(Judgement::cause)
                                    .map(Cause::word)
                                    .orElse(""),
                            Optional.ofNullable(comparison)
                                    .flatMap(each -> each.longRun(curve.name()))
                                    .map(each -> each.verdict().word())
                                    .orElse("")));
                }
            }
            predictions
                    .equilibria(curve.name())
                    .all()
                    .forEach(
                            each -> equilibria.add(new PointResult.Rest(curve.name(), each.stability(), each.state())));
        }
        List<PointResult.Fate> attractors = predictions.attractors().entrySet().stream()
                .map(each -> new PointResult.Fate(each.getKey(), each.getValue()))
                .toList();
        boolean partial = predictions.curves().stream()
                .anyMatch(curve ->
                        curve.isWhole() && predictions.equilibria(curve.name()).search() == Equilibria.Search.PARTIAL);
        return ensemble == null
                ? new PointResult("", rows, equilibria, partial, attractors, List.of(), 0, Work.NONE)
                : new PointResult(
                        "",
                        rows,
                        equilibria,
                        partial,
                        attractors,
                        lateRanges(model, ensemble),
                        ensemble.overLimit(),
                        ensemble.work());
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
