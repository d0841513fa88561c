package org.tussle.gui.run;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tussle.experiment.Ensemble;
import org.tussle.experiment.Execution;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.report.Job;
import org.tussle.report.ResultFiles;
import org.tussle.report.document.Report;
import org.tussle.report.document.Story;
import org.tussle.report.findings.FindingsReport;
import org.tussle.scenario.Document;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Overrides;
import org.tussle.storage.Journals;
import org.tussle.storage.Workspace;
import org.tussle.support.Progress;

/** What Compare found for a scenario, and where its report is. */
public record CompareResult(Ensemble ensemble, Story story, Optional<Path> report, String trouble) {
    /** Does what {@code tussle compare} does, with the results in a new folder under {@code parent}. A folder that cannot be written loses only the report. */
    public static CompareResult of(String scenario, Path parent, int threads, Progress progress) {
        Setup setup = new Setup(Document.of("scenario", scenario), Overrides.NONE);
        Job job = Job.simulate(setup, new Plan(setup.model()), List.of("compare"));
        long seed = requireNonNull(job.model().settings().seed());
        try (Journals journals = Journals.temporary()) {
            Report report = job.task().perform(new Execution(seed, threads, progress), journals);
            Ensemble ensemble =
                    requireNonNull(((FindingsReport) report).findings().ensemble());
            try {
                Path folder = Workspace.newFolder(parent, job.model().scenario().name() + "-compare");
                ResultFiles.write(folder, job, seed, () -> report);
                Path page = folder.resolve("report.html").toAbsolutePath();
                return new CompareResult(ensemble, report.story(), Optional.of(page), "");
            } catch (InputException | UncheckedIOException unwritable) {
                return new CompareResult(
                        ensemble,
                        report.story(),
                        Optional.empty(),
                        "There is no report, because it could not be written under " + parent.toAbsolutePath() + ".");
            }
        }
    }
}
