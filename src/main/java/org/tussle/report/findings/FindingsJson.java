package org.tussle.report.findings;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Extinction;
import org.tussle.comparison.Fluctuations;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.Outcomes;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Ensemble;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Predictions;
import org.tussle.experiment.Work;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.report.document.Csv;
import org.tussle.report.document.Json;
import org.tussle.report.words.AttractorWords;
import org.tussle.support.Numbers;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.noise.LinearNoise;
import org.tussle.theory.reduction.Delay;

/** The parts of {@code result.json} that {@code run}, {@code predict} and {@code compare} write. */
public record FindingsJson(
        Model model,
        @Nullable Ensemble ensemble,
        @Nullable Predictions predictions,
        @Nullable Comparison comparison) {
    static Json of(Findings all) {
        return new FindingsJson(all.model(), all.ensemble(), all.predictions(), all.comparison()).whole();
    }

    public static Json work(Stream<Work> parts) {
        Work total = parts.reduce(Work.NONE, Work::plus);
        return Json.of("revisions", total.revisions()).put("events", total.events());
    }

    public static Json unavailability(Curve curve) {
        return curve.failure() == null
                ? new Json()
                : Json.of("verdict", Judgement.Kind.UNAVAILABLE.word()).put("reason", curve.failure());
    }

    /** A prediction may leave some observables out. */
    public static Json state(Model model, double[] state) {
        List<Observable> known = model.observables().stream()
                .filter(each -> !Double.isNaN(state[each.index()]))
                .toList();
        return Json.of(known, Observable::name, each -> Numbers.significant(state[each.index()], Csv.SOLVED_DIGITS));
    }

    private Json whole() {
        Json json = new Json().put("work", ensemble == null ? null : work(Stream.of(ensemble.work())));
        if (predictions != null) {
            json.put("predictions", Json.of(predictions.all(), Predictions.Solved::name, this::prediction));
        }
        return json.put("outcomes", ensemble == null ? null : outcomes(ensemble))
                .put("noise", comparison == null ? null : noise(comparison.noise(), comparison.fluctuations()));
    }

    private Json prediction(Predictions.Solved solved) {
        Json entry =
                comparison == null ? unavailability(solved.curve()) : judgement(comparison.judgement(solved.name()));
        entry.put("attractor", attractor(solved.attractor()));
        if (comparison != null) {
            comparison.longRun(solved.name()).ifPresent(verdict -> entry.put("long_run", judgement(verdict)));
        }
        Equilibria equilibria = solved.equilibria();
        entry.put("equilibria", equilibria.all().stream().map(this::equilibrium).toList())
                .put("search", equilibria.search().word())
                .note("search_reason", equilibria.reason());
        Delay delay = predictions == null ? null : predictions.delay();
        if (delay != null && solved.name().equals(Prediction.AGGREGATED)) {
            Json late = Json.of(
                    "variable", model.layout().classes().get(delay.klass()).name());
            entry.put("delay", late.put("aggregated", delay.aggregated()).put("complete", delay.complete()));
        }
        return entry;
    }

    private Json outcomes(Ensemble runs) {
        Json outcomes = Json.of(
                "extinction", byObservable(each -> loss(each, runs.extinctions().get(each.index()))));
        if (comparison != null) {
            Outcomes attractors = comparison.attractors();
            outcomes.put(
                    "attractors", attractors.shares().stream().map(this::share).toList());
            outcomes.put("unsettled", new Json().estimate("probability", attractors.unsettled()));
        }
        return outcomes.put("over_limit", runs.overLimit());
    }

    private Json loss(Observable observable, Extinction extinction) {
        Json entry = new Json()
                .estimate("probability", extinction.probability())
                .put("median_time", extinction.medianTime());
        if (predictions != null) {
            entry.put(
                    "kept",
                    predictions.keeps(observable).<Object>map(known -> known).orElse(Double.NaN));
        }
        if (comparison != null && comparison.exactLosses().length > 0) {
            entry.put("exact", Numbers.significant(comparison.exactLosses()[observable.index()], 6));
        }
        return entry;
    }

    private Json share(Outcomes.Share share) {
        return Json.of("state", state(model, share.state()))
                .put("stability", share.stability().word())
                .estimate("probability", share.probability());
    }

    private Json noise(@Nullable LinearNoise noise, Fluctuations seen) {
        return byObservable(each -> Json.of("predicted_sd", noise == null ? Double.NaN : noise.deviation(each.index()))
                .put("observed_sd", seen.sd()[each.index()])
                .put("predicted_period", noise == null ? Double.NaN : noise.period(each.index()))
                .put("observed_period", seen.period()[each.index()]));
    }

    private static Json judgement(Judgement judgement) {
        String reason =
                judgement.reason().isEmpty() ? "The whole interval is below the tolerance." : judgement.reason();
        Json entry = Json.of("verdict", judgement.verdict().word())
                .put("reason", reason)
                .estimate("distance", judgement.estimate());
        Json aspects = new Json();
        judgement
                .aspects()
                .forEach((each, distance) -> aspects.put(each.word(), new Json().estimate("distance", distance)));
        judgement
                .deciding()
                .ifPresent(aspect -> entry.put("aspect", aspect.word()).put("aspects", aspects));
        return entry.put(
                "cause", judgement.cause() == null ? null : judgement.cause().word());
    }

    private Json attractor(Attractor attractor) {
        Occupancy range = attractor.occupancy();
        Function<double[], Json> values =
                all -> state(model, Vectors.of(all.length, v -> AttractorWords.value(attractor, all[v])));
        return Json.of("kind", attractor.kind().word())
                .put("period", Numbers.significant(attractor.period(), AttractorWords.PERIOD_DIGITS))
                .put("lyapunov", AttractorWords.lyapunov(attractor))
                .put("min", values.apply(range.min()))
                .put("max", values.apply(range.max()))
                .put("mean", values.apply(range.mean()))
                .note("reason", attractor.reason());
    }

    private Json equilibrium(Equilibrium equilibrium) {
        List<List<Double>> eigenvalues = equilibrium.linearization().eigenvalues().stream()
                .map(value -> List.of(value.getReal(), value.getImaginary()))
                .toList();
        List<double[]> line = equilibrium.line();
        Json ends = Json.of("from", state(model, line.get(0))).put("to", state(model, line.get(line.size() - 1)));
        return Json.of("state", state(model, equilibrium.state()))
                .put("stability", equilibrium.stability().word())
                .put("eigenvalues", eigenvalues)
                .put("dimension", equilibrium.dimension())
                .note("remark", equilibrium.linearization().remark())
                .put("line", equilibrium.dimension() == 1 ? ends : null);
    }

    private Json byObservable(Function<Observable, Object> value) {
        return Json.of(model.observables(), Observable::name, value);
    }
}
