package org.tussle.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tussle.experiment.Convergence;
import org.tussle.experiment.Execution;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Ladders;
import org.tussle.experiment.Odds;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.model.Model;
import org.tussle.report.convergence.ConvergenceReport;
import org.tussle.report.document.Report;
import org.tussle.report.findings.FindingsReport;
import org.tussle.report.odds.OddsReport;
import org.tussle.scenario.ScenarioWriter;
import org.tussle.storage.Journal;
import org.tussle.storage.Journals;
import org.tussle.support.Numbers;
import org.tussle.theory.symbolic.ClosedForm;

/**
 * A command's work on a scenario, once it is known to be a good call. The command line, the API and the GUI all do it this way.
 *
 * @param command its name, and the options that bear on its results but are no part of the scenario
 * @param settings the run settings to record, apart from the seed
 * @param seconds a rough time for it on one core
 */
public record Job(List<String> command, Model model, Map<String, String> settings, double seconds, Task task) {
    public static final double DEFAULT_ALGEBRA_SECONDS = 20;

    public interface Task {
        /** The report reads its runs from the journals, which must stay open while it is written. */
        Report perform(Execution execution, Journals journals);
    }

    public static Job predict(Setup setup) {
        Model model = setup.model();
        return of(
                List.of("predict"),
                model,
                (how, journals) -> new FindingsReport(Findings.predict(model, how.progress()), null, how.seed()));
    }

    /** {@code run} or {@code compare}. */
    public static Job simulate(Setup setup, Plan plan, List<String> command) {
        return new Job(command, plan.model(), plan.model().recordedSettings(), plan.seconds(), (how, journals) -> {
            Journal journal = journals.open("replicates");
            Findings findings = command.get(0).equals("compare")
                    ? Findings.compare(setup, plan, journal, how)
                    : Findings.run(plan, journal, how);
            return new FindingsReport(findings, journal, how.seed());
        });
    }

    /** An empty ladder is the default one. Each rung has a limit of its own, so none is recorded. */
    public static Job converge(Setup setup, List<String> sizes, List<String> speeds) {
        Ladders ladders = new Ladders(setup, sizes, speeds);
        Model model = ladders.model();
        List<String> command = new ArrayList<>(List.of("converge"));
        if (!sizes.isEmpty()) {
            command.addAll(List.of("--sizes", String.join(",", sizes)));
        }
        if (!speeds.isEmpty()) {
            command.addAll(
                    List.of(model.scenario().isDiscrete() ? "--rounds" : "--epsilons", String.join(",", speeds)));
        }
        double seconds = ladders.sizes().stream().mapToDouble(Plan::seconds).sum();
        Task task = (how, journals) ->
                new ConvergenceReport(Convergence.of(ladders, rung -> journals.open("rung-" + rung), how), how.seed());
        return new Job(command, model, model.settings().asText(), seconds, task);
    }

    public static Job odds(Setup setup, Odds.Request request) {
        Model model = setup.model();
        Odds.endings(setup);
        List<String> command = Stream.concat(Stream.of("odds"), request.options(model).stream())
                .toList();
        return of(
                command,
                model,
                (how, journals) -> new OddsReport(
                        Odds.of(setup.with("seed", Long.toString(how.seed())), request, how), how.seed()));
    }

    public static Job reduce(Setup setup, double seconds) {
        Model model = setup.model();
        Duration limit = Duration.ofMillis((long) Math.ceil(1000 * seconds));
        List<String> command = seconds == DEFAULT_ALGEBRA_SECONDS
                ? List.of("reduce")
                : List.of("reduce", "--seconds", Numbers.exact(seconds));
        return of(command, model, (how, journals) -> ReductionReport.of(model, ClosedForm.of(model, limit)));
    }

    /** Whether it saves runs or points as it goes, so that it can go on from them. */
    public boolean keepsWork() {
        return !List.of("predict", "odds", "reduce").contains(command.get(0));
    }

    /** The text of {@code scenario.yaml}. */
    public String scenario(long seed) {
        Map<String, String> seeded = new HashMap<>(settings);
        seeded.put("seed", Long.toString(seed));
        return ScenarioWriter.write(model.scenario(), seeded);
    }

    private static Job of(List<String> command, Model model, Task task) {
        return new Job(command, model, model.recordedSettings(), 0, task);
    }
}
