package org.tussle.report.findings;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Fluctuations;
import org.tussle.comparison.Gap;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.Judgement.Kind;
import org.tussle.comparison.Outcomes;
import org.tussle.comparison.States;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Ensemble;
import org.tussle.experiment.Predictions;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.words.AttractorWords;
import org.tussle.report.words.Glossary;
import org.tussle.report.words.Phrases;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.noise.LinearNoise;

/** Tells what {@code compare} found. */
record ComparisonStory(Model model, Ensemble ensemble, Predictions predictions, Comparison comparison) {
    private static final int MAX_LISTED = 4;

    /** A population with fewer individuals than this is easily lost. */
    private static final int HANDFUL = 30;

    /** A smaller chance of loss is not worth a word. */
    private static final double NOTABLE = 1e-4;

    /** Two periods within this fraction of each other are the same cycle. */
    private static final double SAME_PERIOD = 0.25;

    Story story() {
        List<String> support = new ArrayList<>(reasons());
        totalsOnly().ifPresent(support::add);
        support.add(FindingsStory.means(model, ensemble.moments()));
        if (predictions.reference().curve().isWhole() && !AttractorWords.hasArrived(model, predictions)) {
            support.add(AttractorWords.sentence(model, predictions));
        }
        Stream.of(destinations(), losses(), exactLosses(), cycles())
                .flatMap(Optional::stream)
                .forEach(support::add);
        support.addAll(EquilibriaSection.remarks(model, predictions));
        List<String> key = new ArrayList<>(Glossary.predictions(model));
        key.add(Glossary.distance(model, "the runs' mean and a prediction"));
        key.add("largest gap: where the two differ most, which sets the distance.");
        if (!comparison.longRuns().isEmpty()) {
            key.add(Glossary.TIMING_IGNORED);
        }
        return new Story(answer(), Phrases.heading(model, true), table(), key, support);
    }

    private Table table() {
        Table table = Table.of("prediction", "verdict", "distance", "95% interval", "largest gap", "timing ignored");
        for (Prediction prediction : Prediction.distinct(model)) {
            String name = prediction.name();
            Estimate distance = comparison.judgement(name).distance();
            Gap gap = comparison.gaps().get(name);
            table.add(
                    name,
                    comparison.judgement(name).verdict().word(),
                    distance == null ? Phrases.NONE : Phrases.rough(distance.value()),
                    distance == null ? Phrases.NONE : Phrases.interval(distance),
                    gap == null ? Phrases.NONE : gap.variable().name() + ", " + Glossary.aspect(gap.aspect()),
                    comparison.longRun(name).map(each -> each.verdict().word()).orElse(Phrases.NONE));
        }
        return comparison.longRuns().isEmpty()
                ? table.firstColumns(table.headings().size() - 1)
                : table;
    }

    private List<Prediction> with(Kind verdict) {
        return Prediction.distinct(model).stream()
                .filter(each ->
                        comparison.judgement(each.name()).verdict() == verdict && !comparison.isOutOfPhase(each.name()))
                .toList();
    }

    private String answer() {
        List<String> sentences = new ArrayList<>();
        List<Prediction> dephased = Prediction.distinct(model).stream()
                .filter(each -> comparison.isOutOfPhase(each.name()))
                .toList();
        if (!dephased.isEmpty()) {
            sentences.add("The runs swing through the same densities as " + Glossary.names(dephased)
                    + (predictions.reference().attractor().kind() == Attractor.Kind.CHAOS
                            ? ", but under chaos each takes its own path."
                            : ", but they drift out of step."));
        }
        List<Prediction> agreeing = with(Kind.AGREES);
        List<Prediction> disagreeing = with(Kind.DISAGREES);
        if (!agreeing.isEmpty()) {
            sentences.add("On average the individuals follow " + Glossary.names(agreeing)
                    + (disagreeing.isEmpty() ? "." : ", but not " + Glossary.names(disagreeing, "or") + "."));
        } else if (!disagreeing.isEmpty()) {
            sentences.add("On average the individuals do not follow " + Glossary.names(disagreeing, "or") + ".");
        }
        if (!with(Kind.UNDECIDED).isEmpty()) {
            sentences.add((ensemble.overLimit() > 0 ? "Runs ended too soon" : "Too few runs")
                    + " to tell whether the individuals follow " + Glossary.names(with(Kind.UNDECIDED), "or") + ".");
        }
        return sentences.isEmpty()
                ? "No prediction could be compared with the individuals."
                : String.join(" ", sentences);
    }

    /** Predictions that share a reason share a sentence. */
    private List<String> reasons() {
        Map<Map.Entry<String, String>, List<Prediction>> byReason = new LinkedHashMap<>();
        List<String> unavailable = new ArrayList<>();
        for (Prediction prediction : Prediction.distinct(model)) {
            String name = prediction.name();
            Judgement judgement = comparison.judgement(name);
            BiConsumer<String, String> note =
                    (lead, reason) -> byReason.computeIfAbsent(Map.entry(lead, reason), key -> new ArrayList<>())
                            .add(prediction);
            switch (judgement.verdict()) {
                case AGREES -> {}
                case DISAGREES -> note.accept("Why the runs' mean differs from ", judgement.reason());
                case UNDECIDED -> note.accept("Why there is no verdict on ", judgement.reason());
                case UNAVAILABLE ->
                    unavailable.add(Glossary.unavailable(predictions.named(name).curve()));
            }
            comparison
                    .longRun(name)
                    .filter(each -> each.verdict() == Kind.UNDECIDED)
                    .ifPresent(each -> note.accept("Why there is no verdict with timing ignored on ", each.reason()));
        }
        return Stream.concat(
                        byReason.entrySet().stream()
                                .map(each -> each.getKey().getKey() + Glossary.names(each.getValue()) + ": "
                                        + each.getKey().getValue()),
                        unavailable.stream())
                .toList();
    }

    /** Agreement says nothing of strategies that were not compared. */
    private Optional<String> totalsOnly() {
        List<Prediction> names = with(Kind.AGREES).stream()
                .filter(each -> !each.hasSampledStrategies())
                .toList();
        return names.isEmpty() || model.layout().populations().stream().allMatch(each -> each.width() == 1)
                ? Optional.empty()
                : Optional.of("For " + Glossary.names(names)
                        + ", only the populations' totals were compared, and not their strategies.");
    }

    /** Says so too if the equations themselves take the most often lost down to a handful. */
    private Optional<String> losses() {
        return comparison.losses().stream().findFirst().map(worst -> {
            double[] series = predictions.reference().curve().series(worst.variable());
            // One that starts absent is rare at first whatever the size.
            double fewest = Arrays.stream(series)
                            .dropWhile(density -> density == 0)
                            .skip(series[0] > 0 ? 0 : 1)
                            .min()
                            .orElse(Double.NaN)
                    * model.wholeSize();
            return "Some runs lose for good what the complete model keeps: "
                    + Phrases.few(comparison.losses().stream()
                            .map(loss -> loss.variable().name() + " in " + Numbers.percent(loss.share()))
                            .toList())
                    + " of runs."
                    + (fewest < HANDFUL
                            ? " At this size, the complete model has "
                                    + worst.variable().name() + " as low as "
                                    + (fewest < 1
                                            ? "less than one individual"
                                            : "about " + Words.count(Math.round(fewest), "individual"))
                                    + " at one point."
                            : "");
        });
    }

    /** The exact chances beside the observed ones, for those that runs could have shown. */
    private Optional<String> exactLosses() {
        double[] exact = comparison.exactLosses();
        List<String> parts = IntStream.range(0, exact.length)
                .filter(v -> exact[v] >= NOTABLE
                        && model.observables().get(v).group().sum(model.initialCounts()) > 0)
                .mapToObj(v -> Numbers.percent(exact[v]) + " for " + name(v) + " ("
                        + Numbers.percent(
                                ensemble.extinctions().get(v).probability().value()) + " in these runs)")
                .toList();
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of("The exact chance of being absent at the end is " + Phrases.few(parts) + ".");
    }

    private Optional<String> destinations() {
        List<Outcomes.Share> resting = comparison.attractors().shares().stream()
                .filter(share -> share.stability() == Stability.STABLE
                        || (share.stability() == Stability.NEUTRAL
                                && share.equilibrium().dimension() > 0))
                .toList();
        if (resting.stream().allMatch(Outcomes.Share::expected)) {
            return Optional.empty();
        }
        String told = resting.stream().limit(MAX_LISTED).map(this::destination).collect(joining("; "));
        String end = resting.size() > MAX_LISTED ? "; and others elsewhere." : ".";
        return Optional.of("Left to the equations from where they end, " + told + end);
    }

    private String destination(Outcomes.Share share) {
        boolean point = share.equilibrium().dimension() == 0;
        return Numbers.percent(share.probability().value()) + " of runs would come to rest at "
                + (!point && share.runs().cardinality() > 1 ? "states that average " : "")
                + States.describe(model, share.state())
                + (share.expected() && point ? ", as the complete model does" : "");
    }

    /** Told only if theory and runs show the same cycle. */
    private Optional<String> cycles() {
        LinearNoise noise = comparison.noise();
        if (noise == null) {
            return Optional.empty();
        }
        Fluctuations seen = comparison.fluctuations();
        return model.totals().stream()
                .map(Observable::index)
                .filter(v -> Math.abs(seen.period()[v] / noise.period(v) - 1) < SAME_PERIOD)
                .findFirst()
                .map(v ->
                        "The complete model settles to a point, but chance keeps the runs there swinging around it. For "
                                + name(v)
                                + " a swing takes " + model.time().duration(Phrases.rough(seen.period()[v]))
                                + " (theory: " + Phrases.rough(noise.period(v))
                                + "), and the standard deviation is " + Phrases.rough(seen.sd()[v]) + " (theory: "
                                + Phrases.rough(noise.deviation(v)) + ").");
    }

    private String name(int variable) {
        return model.observables().get(variable).name();
    }
}
