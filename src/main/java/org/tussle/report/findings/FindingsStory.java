package org.tussle.report.findings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.Moments;
import org.tussle.comparison.States;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Ensemble;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Predictions;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.words.AttractorWords;
import org.tussle.report.words.Glossary;
import org.tussle.report.words.Phrases;
import org.tussle.support.Numbers;
import org.tussle.theory.Curve;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Stability;

/** Tells what {@code run} or {@code predict} found, in a biologist's words. */
final class FindingsStory {
    private static final int MAX_LISTED = 5;

    private FindingsStory() {}

    static Story of(Findings findings, long seed) {
        Model model = findings.model();
        Ensemble ensemble = findings.ensemble();
        Predictions predictions = findings.predictions();
        Comparison comparison = findings.comparison();
        if (ensemble == null) {
            return predicted(model, requireNonNull(predictions));
        }
        Story story = comparison == null
                ? simulated(model, ensemble)
                : new ComparisonStory(model, ensemble, requireNonNull(predictions), comparison).story();
        List<String> support = new ArrayList<>(story.support());
        SamplingCaveat.caveat(findings).ifPresent(support::add);
        if (ensemble.overLimit() > 0) {
            support.add(Phrases.overLimit(model, ensemble.overLimit()));
        }
        return new Story(story.answer(), story.heading() + ", seed " + seed, story.table(), story.key(), support);
    }

    static String means(Model model, Moments moments) {
        int left = moments.runs()[moments.runs().length - 1];
        return "At time " + Numbers.exact(model.times()[moments.runs().length - 1])
                + (left < moments.runs()[0]
                        ? ", the mean densities in the runs that stayed below the limit (" + left + " of "
                                + moments.runs()[0] + ") are "
                        : left == 1 ? ", the densities in the run are " : ", the mean densities in the runs are ")
                + States.describe(model, moments.lastMeans()) + ".";
    }

    private static Story simulated(Model model, Ensemble ensemble) {
        Moments moments = ensemble.moments();
        int last = moments.runs().length - 1;
        Table table = Table.of(
                "variable",
                "mean at time " + Numbers.exact(model.times()[last]),
                "standard deviation",
                "90% of runs",
                "absent at the end");
        List<Observable> variables = model.observables();
        List<String> absent = new ArrayList<>();
        for (int v = 0; v < variables.size(); v++) {
            double share = ensemble.extinctions().get(v).probability().value();
            table.add(
                    variables.get(v).name(),
                    Phrases.number(moments.mean()[v][last]),
                    Phrases.rough(moments.sd()[v][last]),
                    Phrases.number(ensemble.quantiles().low()[v][last]) + " to "
                            + Phrases.number(ensemble.quantiles().high()[v][last]),
                    Numbers.percent(share));
            if (share > 0) {
                absent.add("no " + variables.get(v).name() + " in " + Numbers.percent(share)
                        + (absent.isEmpty() ? " of runs" : ""));
            }
        }
        String key = "density: the number of individuals" + (model.isSpatial() ? " in an average patch," : "")
                + " divided by the size, " + Phrases.size(model) + ".";
        String ends = absent.isEmpty()
                ? "Every run ends with all of them present."
                : "At the end there are " + Phrases.few(absent) + ".";
        return new Story(means(model, moments), Phrases.heading(model, true), table, List.of(key), List.of(ends));
    }

    private static Story predicted(Model model, Predictions predictions) {

        Table table = Table.of("prediction", "what", "densities");
        List<String> support = new ArrayList<>();
        for (Predictions.Solved solved : predictions.distinct()) {
            Curve curve = solved.curve();
            table.add(
                    curve.name(),
                    "at time " + Numbers.exact(model.until()),
                    curve.isWhole() ? States.describe(model, curve.last()) : Judgement.Kind.UNAVAILABLE.word());
            if (!curve.values().isEmpty()) {
                stable(model, solved.equilibria()).forEach(text -> table.add("", "stable equilibrium", text));
            }
            if (!curve.isWhole() && !curve.prediction().isReference()) {
                support.add(Glossary.unavailable(curve));
            }
        }
        support.addAll(EquilibriaSection.remarks(model, predictions));
        List<String> key = new ArrayList<>(Glossary.predictions(model));
        key.add("stable equilibrium: densities that do not change, and that return after a small disturbance.");
        return new Story(
                predictions.reference().curve().isWhole()
                        ? AttractorWords.sentence(model, predictions)
                        : Glossary.unavailable(predictions.reference().curve()),
                Phrases.heading(model, false),
                table,
                key,
                support);
    }

    private static List<String> stable(Model model, Equilibria equilibria) {
        List<String> stable = equilibria.of(Stability.STABLE).stream()
                .map(each -> EquilibriaSection.describe(model, each))
                .toList();
        if (stable.size() > MAX_LISTED) {
            return Stream.concat(
                            stable.stream().limit(MAX_LISTED - 1),
                            Stream.of("and " + (stable.size() - MAX_LISTED + 1) + " more"))
                    .toList();
        }
        // Eigenvalues cannot tell whether a neutral point attracts.
        boolean settled = equilibria.all().stream().allMatch(each -> each.stability() == Stability.UNSTABLE);
        return !stable.isEmpty()
                ? stable
                : List.of(
                        switch (equilibria.search()) {
                            case EXHAUSTIVE -> settled ? "none" : "none shown to be stable";
                            case FORCED -> "not looked for, because the rates change with time";
                            case SAMPLED, PARTIAL -> "none found";
                        });
    }
}
