package org.tussle.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.LongRun;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Ensemble;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Predictions;
import org.tussle.experiment.Work;
import org.tussle.expression.Numbers;
import org.tussle.model.Model;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.noise.LinearNoise;
import org.tussle.theory.reduction.Delay;

/** The parts of {@code result.json} that {@code run}, {@code predict} and {@code compare} write. */
final class FindingsJson {
    private FindingsJson() {}

    static Map<String, Object> of(Findings findings) {
        Model model = findings.model();
        Map<String, Object> json = new LinkedHashMap<>();
        Ensemble ensemble = findings.ensemble();
        Predictions predictions = findings.predictions();
        Comparison comparison = findings.comparison();
        if (ensemble != null) {
            json.put("work", work(Stream.of(ensemble.work())));
        }
        if (predictions != null) {
            Map<String, Object> all = new LinkedHashMap<>();
            for (Predictions.Solved solved : predictions.all()) {
                Curve curve = solved.curve();
                Map<String, Object> entry =
                        comparison == null ? unavailability(curve) : judgement(comparison.judgement(curve.name()));
                entry.put("attractor", attractor(model, solved.attractor()));
                LongRun longRun =
                        comparison == null ? null : comparison.longRuns().get(curve.name());
                if (longRun != null) {
                    entry.put("long_run", judgement(longRun.judgement()));
                }
                Equilibria equilibria = solved.equilibria();
                entry.put(
                        "equilibria",
                        equilibria.all().stream()
                                .map(each -> equilibrium(model, each))
                                .toList());
                entry.put("search", equilibria.search().word());
                if (!equilibria.reason().isEmpty()) {
                    entry.put("search_reason", equilibria.reason());
                }
                Delay delay = predictions.delay();
                if (delay != null && curve.name().equals(Prediction.AGGREGATED)) {
                    entry.put(
                            "delay",
                            Json.object(
                                    "variable",
                                    model.layout().classes().get(delay.klass()).name(),
                                    "aggregated",
                                    delay.aggregated(),
                                    "complete",
                                    delay.complete()));
                }
                all.put(curve.name(), entry);
            }
            json.put("predictions", all);
        }
        if (ensemble != null) {
            Map<String, Object> outcomes = Json.object("extinction", byVariable(model, v -> {
                Map<String, Object> entry =
                        probability(ensemble.extinctions().get(v).probability());
                entry.put("median_time", ensemble.extinctions().get(v).medianTime());
                if (predictions != null) {
                    entry.put(
                            "kept",
                            predictions
                                    .keeps(model.observables().get(v))
                                    .<Object>map(known -> known)
                                    .orElse(Double.NaN));
                }
                if (comparison != null && comparison.exactLosses().length > 0) {
                    entry.put("exact", Numbers.significant(comparison.exactLosses()[v], 6));
                }
                return entry;
            }));
            if (comparison != null) {
                outcomes.put(
                        "attractors",
                        comparison.attractors().shares().stream()
                                .map(share -> {
                                    Map<String, Object> entry = Json.object(
                                            "state",
                                            state(model, share.state()),
                                            "stability",
                                            share.stability().word());
                                    entry.putAll(probability(share.probability()));
                                    return entry;
                                })
                                .toList());
                outcomes.put("unsettled", probability(comparison.attractors().unsettled()));
            }
            outcomes.put("over_limit", ensemble.overLimit());
            json.put("outcomes", outcomes);
        }
        if (comparison != null) {
            LinearNoise noise = comparison.noise();
            json.put(
                    "noise",
                    byVariable(
                            model,
                            v -> Json.object(
                                    "predicted_sd",
                                    noise == null ? Double.NaN : noise.deviation(v),
                                    "observed_sd",
                                    comparison.fluctuations().sd()[v],
                                    "predicted_period",
                                    noise == null ? Double.NaN : noise.period(v),
                                    "observed_period",
                                    comparison.fluctuations().period()[v])));
        }
        return json;
    }

    static Map<String, Object> work(Stream<Work> parts) {
        Work total = parts.reduce(Work.NONE, Work::plus);
        return Json.object("revisions", total.revisions(), "events", total.events());
    }

    static Map<String, Object> unavailability(Curve curve) {
        return curve.failure() == null
                ? Json.object()
                : Json.object("verdict", Judgement.Kind.UNAVAILABLE.word(), "reason", curve.failure());
    }

    private static Map<String, Object> judgement(Judgement judgement) {
        Estimate distance = judgement.estimate();
        Map<String, Object> entry = Json.object(
                "verdict",
                judgement.verdict().word(),
                "reason",
                judgement.reason().isEmpty() ? "The whole interval is below the tolerance." : judgement.reason());
        entry.putAll(distance(distance));
        judgement.deciding().ifPresent(aspect -> {
            Map<String, Object> aspects = new LinkedHashMap<>();
            judgement.aspects().forEach((each, estimate) -> aspects.put(each.word(), distance(estimate)));
            entry.putAll(Json.object("aspect", aspect.word(), "aspects", aspects));
        });
        if (judgement.cause() != null) {
            entry.put("cause", judgement.cause().word());
        }
        return entry;
    }

    private static Map<String, Object> distance(Estimate distance) {
        return Json.object("distance", distance.value(), "low", distance.low(), "high", distance.high());
    }

    private static Map<String, Object> attractor(Model model, Attractor attractor) {
        Occupancy range = attractor.occupancy();
        Function<double[], Object> values = all -> state(
                model,
                Arrays.stream(all)
                        .map(value -> AttractorWords.value(attractor, value))
                        .toArray());
        Map<String, Object> entry = Json.object(
                "kind",
                attractor.kind().word(),
                "period",
                Numbers.significant(attractor.period(), AttractorWords.PERIOD_DIGITS),
                "lyapunov",
                AttractorWords.lyapunov(attractor),
                "min",
                values.apply(range.min()),
                "max",
                values.apply(range.max()),
                "mean",
                values.apply(range.mean()));
        if (!attractor.reason().isEmpty()) {
            entry.put("reason", attractor.reason());
        }
        return entry;
    }

    private static Map<String, Object> equilibrium(Model model, Equilibrium equilibrium) {
        Map<String, Object> entry = Json.object(
                "state",
                state(model, equilibrium.state()),
                "stability",
                equilibrium.stability().word(),
                "eigenvalues",
                equilibrium.linearization().eigenvalues().stream()
                        .map(value -> List.of(value.getReal(), value.getImaginary()))
                        .toList(),
                "dimension",
                equilibrium.dimension());
        if (!equilibrium.linearization().remark().isEmpty()) {
            entry.put("remark", equilibrium.linearization().remark());
        }
        if (equilibrium.dimension() == 1) {
            entry.put(
                    "line",
                    Json.object(
                            "from",
                            state(model, equilibrium.line().get(0)),
                            "to",
                            state(
                                    model,
                                    equilibrium.line().get(equilibrium.line().size() - 1))));
        }
        return entry;
    }

    private static Map<String, Object> probability(Estimate share) {
        return Json.object("probability", share.value(), "low", share.low(), "high", share.high());
    }

    static Map<String, Object> state(Model model, double[] state) {
        Map<String, Object> values = byVariable(model, v -> Numbers.significant(state[v], CsvFiles.SOLVED_DIGITS));
        values.values().removeIf(value -> ((Double) value).isNaN());
        return values;
    }

    private static Map<String, Object> byVariable(Model model, IntFunction<Object> value) {
        Map<String, Object> values = new LinkedHashMap<>();
        model.observables().forEach(each -> values.put(each.name(), value.apply(each.index())));
        return values;
    }
}
