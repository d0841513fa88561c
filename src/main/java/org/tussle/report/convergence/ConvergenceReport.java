package org.tussle.report.convergence;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.tussle.comparison.ConvergenceVerdict;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Judgement;
import org.tussle.experiment.Convergence;
import org.tussle.experiment.Convergence.SizeRung;
import org.tussle.experiment.Convergence.SpeedRung;
import org.tussle.experiment.SizeFit;
import org.tussle.model.Model;
import org.tussle.report.document.Csv;
import org.tussle.report.document.Json;
import org.tussle.report.document.Report;
import org.tussle.report.document.Section;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.findings.CsvFiles;
import org.tussle.report.findings.FindingsJson;
import org.tussle.report.words.Glossary;
import org.tussle.report.words.Phrases;
import org.tussle.scenario.EngineKind;
import org.tussle.storage.AtomicFiles;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;

/** The report of {@code converge}. */
public record ConvergenceReport(Convergence convergence, long seed) implements Report {

    @Override
    public Model model() {
        return convergence.model();
    }

    @Override
    public Story story() {
        Table table = Table.of("prediction", "limit", "distance left");
        List<Prediction> limits = new ArrayList<>();
        List<String> sentences = new ArrayList<>();
        List<Prediction> names = Prediction.distinct(model());
        for (Prediction prediction : names) {
            String name = prediction.name();
            Convergence.Limit limit = convergence.limit(name);
            table.add(name, limit.verdict().word(), Phrases.rough(limit.gap()));
            boolean converges = limit.verdict() == ConvergenceVerdict.CONVERGES;
            if (converges) {
                limits.add(prediction);
            }
            // A limit that leaves a large gap needs its explanation too.
            if (!converges
                    || (prediction.isReference()
                            ? !convergence.fit().horizon().isWhole()
                            : limit.gap() > model().settings().tolerance())) {
                sentences.add("About " + prediction.title() + ": " + limit.reason());
            }
        }
        List<Prediction> others = names.stream()
                .filter(each -> convergence.limit(each.name()).verdict() == ConvergenceVerdict.LEVELS_OFF)
                .toList();
        String answer = limits.isEmpty()
                ? "As the population grows, the individuals were not seen to close in on " + Glossary.names(names, "or")
                        + "."
                : "As the population grows"
                        + (model().hasFastProcess() && limits.size() > 1
                                ? " and the " + model().fastName() + " speeds up"
                                : "")
                        + ", the individuals close in on " + Glossary.names(limits)
                        + (others.isEmpty() ? "." : ", but not on " + Glossary.names(others, "or") + ".");
        List<String> key = new ArrayList<>(Glossary.predictions(model()));
        key.add(Glossary.distance(model(), "two sets of densities"));
        key.add("distance left: for the complete model, that of a typical run at the largest size"
                + (names.size() == 1
                        ? "."
                        : "; for the others, that of the complete model"
                                + (model().hasFastProcess() ? " at the highest speed." : ".")));
        Estimate size = convergence.fit().exponent();
        if (!Double.isNaN(size.value())) {
            sentences.add("A single run's distance from the complete model" + ConvergencePlots.upTo(convergence)
                    + " is proportional to size^" + Phrases.rough(size.value())
                    + (Double.isNaN(size.low()) ? "" : " (95% interval " + Phrases.interval(size) + ")")
                    + ". Theory says -0.5: four times the size halves the distance.");
        }
        // Over rounds the distance usually falls geometrically, so a power would mislead.
        if (!Double.isNaN(convergence.epsilonExponent()) && !model().scenario().isDiscrete()) {
            sentences.add(String.format(
                    Locale.ROOT,
                    "The distance between the complete and aggregated models is proportional to epsilon^%.2f. Where aggregation works, the power is usually 1: half the epsilon halves the distance.",
                    Math.round(100 * convergence.epsilonExponent()) / 100.0));
        }
        convergence.sizes().stream()
                .filter(rung -> rung.engine() != model().settings().engine())
                .findFirst()
                .ifPresent(rung -> sentences.add("From size " + Numbers.grouped(rung.size())
                        + " up, the runs used the leap engine to save time."));
        if (overLimit() > 0) {
            sentences.add(Words.count(overLimit(), "run")
                    + " passed the limit on individuals, and their sizes are left out of the fit.");
        }
        sentences.add(advice());
        return new Story(answer, heading(), table, key, sentences);
    }

    private String heading() {
        int sizes = convergence.sizes().size();
        String runs = Words.count(model().settings().replicates(), "run");
        String speeds = !model().hasFastProcess()
                ? ""
                : " at " + Phrases.speed(model()) + ", and "
                        + Words.count(convergence.speeds().size(), "speed") + " of the " + model().fastName();
        return model().scenario().name() + ": " + runs + (sizes == 1 ? " at " : " at each of ")
                + Words.count(sizes, "size") + speeds + ", seed " + seed;
    }

    @Override
    public long overLimit() {
        return convergence.sizes().stream().mapToLong(SizeRung::overLimit).sum();
    }

    private String advice() {
        if (!model().hasFastProcess()) {
            return sizeAdvice(Prediction.COMPLETE);
        }
        if (!convergence
                .curves()
                .get(convergence.names().indexOf(Prediction.AGGREGATED))
                .isWhole()) {
            return "The aggregated model is not available here. " + sizeAdvice(Prediction.COMPLETE);
        }
        String tolerance = Numbers.exact(model().settings().tolerance());
        return convergence
                        .slowestWithin(Prediction.AGGREGATED)
                        .map(rung -> "The aggregated model is within " + tolerance + " of the complete model at "
                                + Phrases.speed(rung.model()) + ", and at every higher speed tried. ")
                        .orElse("The aggregated model was not shown to be within " + tolerance
                                + " of the complete model, even at the highest speed tried. ")
                + sizeAdvice(Prediction.AGGREGATED);
    }

    private String sizeAdvice(String prediction) {
        Function<SizeRung, String> from = rung -> Numbers.grouped(rung.size()) + " up";
        boolean ever = convergence.sizes().stream().anyMatch(rung -> rung.verdict(prediction) == Judgement.Kind.AGREES);
        String where = convergence
                .smallestAgreeing(prediction)
                .map(rung -> "at every size tried from " + from.apply(rung))
                .orElse(ever ? "at some sizes, but not at the largest" : "at none of the sizes tried");
        String single = convergence
                .smallestWithCloseRuns()
                .map(from)
                .map(size ->
                        " A typical single run is within the tolerance of the complete model from size " + size + ".")
                .orElse("");
        String start = model().hasFastProcess() ? "At " + Phrases.speed(model()) + " the" : "The";
        return start + " verdict on " + Prediction.named(model(), prediction).title() + " was 'agrees' " + where + "."
                + single;
    }

    @Override
    public Map<String, AtomicFiles.Text> tables() {
        return Map.of(
                "ladder.csv",
                this::ladder,
                "predictions.csv",
                out -> CsvFiles.predictions(out, model(), convergence.curves()));
    }

    private void ladder(Writer out) {
        Csv csv = new Csv(
                out,
                "ladder",
                "size",
                "epsilon",
                "rounds",
                "prediction",
                "distance",
                "low",
                "high",
                "verdict",
                "single_run_error",
                "engine",
                "step",
                "over_limit");
        for (SizeRung rung : convergence.sizes()) {
            OptionalDouble step =
                    rung.engine() == EngineKind.AGENTS ? rung.plan().step() : OptionalDouble.empty();
            for (Judgement judgement : rung.judgements()) {
                boolean reference = judgement.prediction().equals(Prediction.COMPLETE);
                speedCells(csv.text("size").number(rung.size()), rung.plan().model())
                        .text(judgement.prediction());
                Estimate distance = judgement.estimate();
                csv.number(distance.value()).number(distance.low()).number(distance.high());
                csv.text(judgement.verdict().word()).number(reference ? rung.error() : Double.NaN);
                csv.text(rung.engine().word())
                        .number(step.orElse(Double.NaN))
                        .number(rung.overLimit())
                        .end();
            }
        }
        for (SpeedRung rung : convergence.speeds()) {
            for (int i = 0; i < convergence.names().size(); i++) {
                speedCells(csv.text(model().time().speedSetting).text(""), rung.model())
                        .text(convergence.names().get(i))
                        .number(i == 0 ? 0 : rung.gaps()[i])
                        .blanks(7)
                        .end();
            }
        }
    }

    private static Csv speedCells(Csv csv, Model model) {
        return model.scenario().isDiscrete()
                ? csv.text("").number(model.settings().rounds())
                : csv.number(model.settings().epsilon()).text("");
    }

    @Override
    public Json json() {
        Json predictions = Json.of(convergence.curves(), Curve::name, curve -> {
            Convergence.Limit limit = convergence.limit(curve.name());
            return FindingsJson.unavailability(curve)
                    .put("limit", limit.verdict().word())
                    .put("gap", limit.gap())
                    .put("reason", limit.reason());
        });
        SizeFit fit = convergence.fit();
        Optional<SizeRung> size = convergence.smallestAgreeing(Prediction.AGGREGATED);
        Optional<SpeedRung> speed = convergence.slowestWithin(Prediction.AGGREGATED);
        Json advice = Json.of("size", size.map(SizeRung::size).orElse(Double.NaN))
                .put("epsilon", speed.map(SpeedRung::epsilon).orElse(Double.NaN));
        Json bySize = new Json()
                .estimate("exponent", fit.exponent())
                .put("until", fit.horizon().time());
        Json bySpeed = Json.of("exponent", convergence.epsilonExponent());
        return Json.of("work", FindingsJson.work(convergence.sizes().stream().map(SizeRung::work)))
                .put("predictions", predictions)
                .put(
                        "convergence",
                        Json.of("size", bySize).put("epsilon", bySpeed).put("advice", advice));
    }

    @Override
    public List<Section> sections() {
        List<String> names =
                Prediction.distinct(model()).stream().map(Prediction::name).toList();
        Table table = Table.of(List.of("size", "engine", "a single run's distance"), names);
        for (SizeRung rung : convergence.sizes()) {

            table.add(
                    List.of(Numbers.grouped(rung.size()), rung.engine().word(), Phrases.rough(rung.error())),
                    names.stream().map(name -> rung.verdict(name).word()).toList());
        }
        Section verdicts = Section.of("The verdicts at each size").add(table);
        if (!model().scenario().isDiscrete() && model().settings().engine() == EngineKind.AGENTS) {
            verdicts.say(
                    "The agents engine's step shrinks as the size grows, so that its bias stays below the noise that is being measured.");
        }
        return List.of(Section.of("Convergence").add(new ConvergencePlots(convergence).all()), verdicts);
    }
}
