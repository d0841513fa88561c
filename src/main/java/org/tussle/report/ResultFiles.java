package org.tussle.report;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tussle.report.document.Json;
import org.tussle.report.document.Report;
import org.tussle.report.document.Story;
import org.tussle.scenario.InputException;
import org.tussle.storage.Workspace;

/** Drafts all of a result's files. */
public final class ResultFiles {
    private static final int FORMAT = 1;

    private ResultFiles() {}

    /** Drafts the files in the workspace, ready to be published. */
    public static void draft(Workspace workspace, Report report, Story story, Job job, boolean withPage) {
        List<String> command = job.command();
        String scenario = job.scenario(workspace.seed());
        workspace.draft("scenario.yaml", out -> out.write(scenario));
        report.tables().forEach(workspace::draft);
        if (withPage) {
            String repeat = Stream.concat(
                            Stream.of("tussle", command.get(0), "scenario.yaml"),
                            command.stream().skip(1))
                    .map(ResultFiles::quoted)
                    .collect(joining(" "));
            HtmlPage page = new HtmlPage(report, story, repeat, scenario);
            page.plots().forEach((name, svg) -> workspace.draft(name, out -> out.write(svg)));
            workspace.draft("report.html", out -> out.write(page.text()));
        }
        Json json =
                Json.of("format", FORMAT).put("version", Resources.version()).put("command", command.get(0));
        workspace.draft(
                Workspace.RESULT, out -> out.write(json.putAll(report.json()).text()));
    }

    /** Takes a folder that holds no results yet, does some work, and writes its report as the command would have. */
    public static Report write(Path folder, Job job, long seed, Supplier<Report> work) {

        if (Workspace.isTaken(folder)) {
            throw new InputException(folder + " already holds results or unfinished work; name another folder");
        }
        try (Workspace workspace = Workspace.open(folder, Workspace.Mode.FRESH, null, seed, job::scenario)) {
            try {
                Report report = work.get();
                draft(workspace, report, report.story(), job, true);
                workspace.publish("");
                return report;
            } catch (RuntimeException failure) {
                workspace.abandon();
                throw failure;
            }
        }
    }

    private static String quoted(String word) {
        return word.matches("[\\p{L}0-9_.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
