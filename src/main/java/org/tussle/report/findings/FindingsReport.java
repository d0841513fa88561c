package org.tussle.report.findings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Extinction;
import org.tussle.comparison.Fluctuations;
import org.tussle.comparison.Outcomes;
import org.tussle.comparison.Runs;
import org.tussle.comparison.States;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Ensemble;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Predictions;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.report.document.Json;
import org.tussle.report.document.Report;
import org.tussle.report.document.Section;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.plot.Plot;
import org.tussle.report.words.OddsWords;
import org.tussle.report.words.Phrases;
import org.tussle.storage.AtomicFiles;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Curve;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.noise.LinearNoise;

/** The report of {@code run}, {@code predict} or {@code compare}. {@code runs} is null for {@code predict}. */
public record FindingsReport(Findings findings, @Nullable Runs runs, long seed) implements Report {
    /** The page shows this many populations at most, which keeps it small. The CSV files have them all. */
    private static final int MAX_POPULATIONS = 8;

    private static final int MAX_EQUILIBRIA = 40;
    private static final String SHARE = "share of runs (95% interval)";

    @Override
    public Model model() {
        return findings.model();
    }

    @Override
    public Story story() {
        return FindingsStory.of(findings, seed);
    }

    @Override
    public Map<String, AtomicFiles.Text> tables() {
        Map<String, AtomicFiles.Text> tables = new LinkedHashMap<>();
        Ensemble ensemble = findings.ensemble();
        if (ensemble != null && runs != null) {
            tables.put("trajectories.csv", out -> CsvFiles.trajectories(out, model(), runs));
            tables.put("summary.csv", out -> CsvFiles.summary(out, model(), ensemble));
            if (model().isSpatial()) {
                tables.put(
                        "patches.csv",
                        out -> CsvFiles.patches(
                                out, model(), ensemble.examples().get(0)));
            }
        }
        if (findings.predictions() != null) {
            tables.put("predictions.csv", out -> CsvFiles.predictions(out, model(), findings.curves()));
        }
        return tables;
    }

    @Override
    public Json json() {
        return FindingsJson.of(findings);
    }

    @Override
    public List<Section> sections() {
        Ensemble ensemble = findings.ensemble();
        Predictions predictions = findings.predictions();
        Comparison comparison = findings.comparison();
        List<Section> sections = new ArrayList<>(List.of(course()));
        if (predictions != null
                && predictions.all().stream().anyMatch(each -> each.attractor().kind() != Attractor.Kind.POINT)) {
            // Where runs drift apart, this section tells more than their mean does.
            sections.add(
                    comparison != null
                                    && comparison.isOutOfPhase(
                                            predictions.reference().name())
                            ? 0
                            : 1,
                    LongRunSection.of(model(), predictions, comparison, populations()));
        }
        if (ensemble != null && model().isSpatial()) {
            sections.add(maps(ensemble.examples().get(0)));
        }
        if (ensemble != null) {
            sections.add(outcomes(ensemble, comparison));
        }
        if (comparison != null && predictions != null) {
            sections.add(noise(comparison));
        }
        if (predictions != null) {
            sections.add(EquilibriaSection.of(model(), predictions));
        }
        return sections;
    }

    /** A forced model has no equilibria for runs to reach, or to fluctuate around. */
    private boolean isForced() {
        Predictions predictions = findings.predictions();
        return predictions != null && predictions.reference().equilibria().search() == Equilibria.Search.FORCED;
    }

    private List<Observable> populations() {
        return model().totals().stream().limit(MAX_POPULATIONS).toList();
    }

    private Section course() {
        Ensemble ensemble = findings.ensemble();
        CoursePlots course =
                new CoursePlots(model(), ensemble == null ? null : Observed.of(model(), ensemble), findings.curves());
        List<Observable> populations = populations();
        Section section = Section.of("Densities and strategies");
        populations.forEach(population -> section.add(course.density(population)));
        List<List<Equilibrium>> equilibria = findings.solved().stream()
                .map(each -> each.prediction().repeatsReference()
                        ? List.<Equilibrium>of()
                        : each.equilibria().all())
                .toList();
        for (int p = 0; p < Math.min(2, populations.size() - 1); p++) {
            section.add(course.phasePlane(populations.get(p), populations.get(populations.size() - 1), equilibria));
        }
        for (Observable population : populations) {
            if (population.group().width() > 1) {
                section.add(course.shares(population));
            }
            if (population.group().width() == 3) {
                section.add(course.triangle(population));
            }
        }
        if (model().isSpatial()) {
            section.say(
                    "The individuals' densities are averages over the patches. Predictions are those of one well-mixed population.");
        }
        if (populations.size() < model().totals().size()) {
            section.say("The first " + MAX_POPULATIONS + " populations are shown.");
        }
        return section;
    }

    private Section maps(Trajectory run) {
        List<Plot> maps = new ArrayList<>();
        for (Observable population : populations()) {
            maps.add(NoisePlots.densityMap(model(), run, population));
            if (population.group().width() > 1) {
                maps.add(NoisePlots.strategyMap(model(), run, population));
            }
        }
        return Section.of("Space").add(maps.stream().limit(MAX_POPULATIONS).toList());
    }

    private Section outcomes(Ensemble ensemble, @Nullable Comparison comparison) {
        Curve complete = findings.curves().isEmpty() ? null : Curve.reference(findings.curves());
        Table losses =
                Table.of("absent at the end", SHARE, "median time of loss", "final density in the complete model");
        Table exact = Table.of("absent at the end", "exact chance", SHARE);
        double[] chances = comparison == null ? new double[0] : comparison.exactLosses();
        for (Observable each : model().observables()) {
            Extinction extinction = ensemble.extinctions().get(each.index());
            String share = Phrases.share(extinction.probability());
            if (extinction.probability().value() > 0) {
                double median = extinction.medianTime();
                String last = Phrases.rough(
                        complete == null || !complete.isWhole() ? Double.NaN : complete.last()[each.index()]);
                losses.add(
                        each.name(), share, Double.isNaN(median) ? "most runs keep it" : Phrases.number(median), last);
            }
            if (chances.length > 0 && chances[each.index()] > 0) {
                exact.add(each.name(), OddsWords.number(chances[each.index()], 3), share);
            }
        }
        Section section = Section.of("Extinction and outcomes")
                .add(losses.firstColumns(complete == null ? 3 : 4))
                .add(exact);
        if (comparison != null && !isForced()) {
            section.add(destinations(comparison.attractors()));
        }
        if (!losses.rows().isEmpty()) {
            return section.add(NoisePlots.survival(model(), ensemble));
        }
        return section.say("Every run ended with every population and strategy present. With "
                + Words.count(model().settings().replicates(), "run")
                + ", that puts the chance of each one being absent below "
                + Numbers.percent(ensemble.extinctions().get(0).probability().high()) + ".");
    }

    private Table destinations(Outcomes attractors) {
        Table table = Table.of("where the equations would carry the runs from their last states", "stability", SHARE);
        for (Outcomes.Share share :
                attractors.shares().stream().limit(MAX_EQUILIBRIA).toList()) {
            String state = States.describe(model(), share.state());
            String where = switch (share.equilibrium().dimension()) {
                case 0 -> state + (share.expected() ? ", like the complete model itself" : "");
                case 1 -> "on average " + state + ", on a line of equilibria";
                default -> "on average " + state + ", on a surface of equilibria";
            };
            table.add(where, share.stability().word(), Phrases.share(share.probability()));
        }
        if (attractors.unsettled().value() > 0) {
            table.add("to no equilibrium that was found", Phrases.NONE, Phrases.share(attractors.unsettled()));
        }
        return table;
    }

    private Section noise(Comparison comparison) {
        LinearNoise noise = comparison.noise();
        Fluctuations seen = comparison.fluctuations();
        List<Observable> variables = model().observables();
        Table table = Table.of(
                "variable",
                "observed standard deviation",
                "observed period",
                "predicted standard deviation",
                "predicted period");
        for (int v = 0; v < variables.size(); v++) {
            table.add(
                    variables.get(v).name(),
                    Phrases.rough(seen.sd()[v]),
                    Phrases.rough(seen.period()[v]),
                    noise == null ? Phrases.NONE : Phrases.rough(noise.deviation(v)),
                    noise == null ? Phrases.NONE : Phrases.rough(noise.period(v)));
        }
        Section section = Section.of("Fluctuations").add(noise == null ? table.firstColumns(3) : table);
        section.say("Observed values come from the second half of the " + Words.count(seen.survivors(), "run")
                + (noise == null ? " that kept every population" : " that stayed near the equilibrium")
                + ". A dash for a period means that no regular swing could be made out.");
        Equilibrium reached = comparison.attractors().deterministic();
        if (isForced()) {
            section.say(
                    "The rates change with time, so there is no equilibrium at which to predict fluctuations. These figures show how runs differ from their mean at the same moment, and so leave out the swing that they share.");
        } else if (noise == null || reached == null) {
            section.say(
                    "Fluctuations are predicted only where the complete model reaches a stable equilibrium at which its rates are smooth, and the runs spend their second half there. That is not so here.");
        } else {
            section.say(
                    "Predicted values come from the linear noise approximation, the theory of small fluctuations, at "
                            + States.describe(model(), reached.state()) + "."
                            + (model().isSpatial() ? " It is for a population with no patches." : ""));
            if (noise.memory() > model().until() / 3) {
                section.say("Disturbances take " + model().time().duration(Phrases.rough(noise.memory()))
                        + " to fade, so runs this short may not have built up their full spread. Raise --until.");
            }
        }
        populations().stream()
                .filter(population -> seen.frequencies().length > 0 && seen.sd()[population.index()] > 0)
                .forEach(population -> section.add(NoisePlots.spectrum(model(), comparison, population)));
        return section;
    }

    @Override
    public long overLimit() {
        return findings.ensemble() == null ? 0 : findings.ensemble().overLimit();
    }
}
