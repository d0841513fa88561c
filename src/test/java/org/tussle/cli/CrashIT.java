package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.storage.Journal;

/** Real processes, really killed. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it uses Unix signals and limits")
@Tag("slow")
class CrashIT {
    private static final String RUN = "run rps --replicates 150 --threads 1";
    private static final String SWEEP = "sweep rps --vary K=2:5:0.25 --replicates 12 --threads 1";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                RUN + "| KILL | replicates",
                "compare rps --replicates 150 --threads 1 | INT | replicates",
                SWEEP + "| KILL | point-2-of-seed-1",
                "converge rps --sizes 100,300,1000 --replicates 100 --threads 1 | TERM | rung-1"
            })
    void resumingGivesTheBytesOfAnUnbrokenRun(String command, String signal, String evidence) throws Exception {
        Shell broken = Shell.tussle(folder, command + " --out broken");
        Path saved = folder.resolve("broken/.tussle/work").resolve(evidence);
        await(broken, () -> saved.toFile().length() > 0);
        // A process that was started in the background ignores SIGINT, and TERM takes the same way out.
        String sent = signal.equals("INT") && ignoresInterrupts(broken) ? "TERM" : signal;
        Shell.start(
                        folder,
                        Map.of(),
                        List.of(
                                "sh",
                                "-c",
                                "kill -s " + sent + " " + broken.process().pid()))
                .finish()
                .succeeds();
        Cli stopped = broken.finish();
        assertThat(stopped.status()).isGreaterThan(128);
        assertThat(stopped.err().contains("--resume")).isEqualTo(!signal.equals("KILL"));
        assertThat(Results.files(folder.resolve("broken"))).isEmpty();
        if (!evidence.startsWith("point")) {
            Files.write(saved, new byte[] {0, 0, 0, 40, 1, 2, 3}, StandardOpenOption.APPEND);
        }

        Cli.run(command.replace("--threads 1", "--resume --out {}"), folder.resolve("broken"))
                .succeeds();
        Cli.run(command.replace("--threads 1", "--out {}"), folder.resolve("whole"))
                .succeeds();
        Results.assertSame(folder.resolve("broken"), folder.resolve("whole"));
    }

    /** A limit on the size of files fails writes as a full disk does: first in the journal, then in the results. */
    @ParameterizedTest
    @ValueSource(ints = {100, 300})
    void aFullDiskLosesNothing(int kilobytes) throws Exception {
        String command = "run rps --size 77 --replicates 60 --out ";
        Shell.start(
                        folder,
                        Map.of(),
                        List.of(
                                "bash",
                                "-c",
                                "ulimit -f " + kilobytes + "; exec \"$0\" -XX:-UsePerfData -jar \"$1\" " + command
                                        + "full",
                                Shell.JAVA,
                                Shell.JAR))
                .finish()
                .exits(3, "--resume");
        assertThat(Results.files(folder.resolve("full"))).isEmpty();
        try (Journal kept = Journal.open(folder.resolve("full/.tussle/work/replicates"))) {
            assertThat(kept.count()).isGreaterThan(20);
        }
        Cli.run(command + "{} --resume", folder.resolve("full")).succeeds();
        Cli.run(command + "{}", folder.resolve("whole")).succeeds();
        Results.assertSame(folder.resolve("full"), folder.resolve("whole"));
    }

    @Test
    void aSecondCommandIsTurnedAwayFromAFolderInUse() throws Exception {
        Shell first = Shell.tussle(folder, "run rps --replicates 100000 --threads 1 --out busy");
        try {
            await(first, () -> Files.exists(folder.resolve("busy/.tussle/work/plan")));
            for (String second : List.of(RUN + " --overwrite", RUN + " --resume", SWEEP + " --shard 0/2")) {
                Cli.run(second + " --out {}", folder.resolve("busy")).exits(2, "another tussle command");
            }
        } finally {
            first.process().destroyForcibly().waitFor();
        }
    }

    @Test
    void shardsRunSideBySide() throws Exception {
        List<Shell> shards = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            shards.add(Shell.tussle(folder, SWEEP + " --size 100 --out shared --shard " + i + "/3"));
        }
        for (Shell shard : shards) {
            shard.finish().succeeds();
        }
        assertThat(folder.resolve("shared/.tussle/work").toFile().list((directory, name) -> name.startsWith("point-")))
                .hasSize(13);
        Cli.run(SWEEP + " --size 100 --resume --out {}", folder.resolve("shared"))
                .succeeds();
        Cli.run(SWEEP + " --size 100 --out {}", folder.resolve("whole")).succeeds();
        Results.assertSame(folder.resolve("shared"), folder.resolve("whole"));
    }

    @Test
    void aRunThatWouldTakeHoursSaysSoAtTheStart() throws Exception {
        Shell slow = Shell.tussle(folder, "run rps --size 1e6 --replicates 2000 --threads 1 --out slow");
        try {
            // The folder is made before the warning is given, and the journal after it, before the first run.
            await(slow, () -> Files.exists(folder.resolve("slow/.tussle/work/replicates")));
            assertThat(slow.err())
                    .content()
                    .containsPattern("may take about \\d+ hours")
                    .contains("--engine leap");
        } finally {
            slow.process().destroyForcibly().waitFor();
        }
    }

    private static boolean ignoresInterrupts(Shell shell) throws IOException {
        Path status = Path.of("/proc/" + shell.process().pid() + "/status");
        return !Files.exists(status)
                || Files.readAllLines(status).stream().anyMatch(line -> line.matches("SigIgn:.*[2367abef]"));
    }

    private static void await(Shell shell, BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            assertThat(shell.process().waitFor(5, TimeUnit.MILLISECONDS))
                    .as("it ended early")
                    .isFalse();
        }
    }
}
