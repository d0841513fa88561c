package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real process, with its output in files. */
public record Shell(Process process, Path out, Path err) {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    public static final String JAR =
            Path.of("target/tussle.jar").toAbsolutePath().toString();

    /** A variable whose value is empty is unset. */
    public static Shell start(Path directory, Map<String, String> environment, List<String> command)
            throws IOException {
        Path out = Files.createTempFile(directory, "out", ".log");
        Path err = Files.createTempFile(directory, "err", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        environment.forEach(
                (name, value) -> builder.environment().compute(name, (key, old) -> value.isEmpty() ? null : value));
        return new Shell(builder.start(), out, err);
    }

    /** Runs the packaged jar with no display. */
    public static Shell tussle(Path directory, String arguments, String... javaOptions) throws IOException {
        return start(
                directory,
                Map.of("DISPLAY", ""),
                Stream.of(
                                Stream.of(JAVA),
                                Stream.of(javaOptions),
                                Stream.of("-jar", JAR),
                                Cli.words(arguments).stream())
                        .flatMap(part -> part)
                        .toList());
    }

    public Cli finish() throws IOException, InterruptedException {
        return finish(300);
    }

    /** The limit only turns a hang into a failure. */
    public Cli finish(int seconds) throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(seconds, TimeUnit.SECONDS)).as("it ends").isTrue();
            return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
