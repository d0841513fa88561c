package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.tussle.experiment.Backend;

/** What a command did. */
public record Cli(int status, String out, String err) {
    /** Runs a command in this JVM. Each {} in it is the next path. */
    public static Cli run(String command, Path... paths) {
        Iterator<Path> next = List.of(paths).iterator();
        return run(words(command).stream()
                .map(word -> word.equals("{}") ? next.next().toString() : word)
                .toList());
    }

    public static Cli run(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Terminal(new PrintWriter(out), new PrintWriter(err), false),
                Backend::local,
                arguments.toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    public static List<String> words(String command) {
        return Arrays.stream(command.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    public Cli succeeds() {
        return exits(0);
    }

    /** Also checks that standard error has the phrases, and no stack trace of ours. */
    public Cli exits(int expected, String... phrases) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat org.tussle").doesNotContain("should not");
        Stream.of(phrases).forEach(phrase -> assertThat(err).contains(phrase));
        return this;
    }

    /** The summary with its line breaks undone. */
    public String prose() {
        return out.replaceAll("\\s+", " ");
    }
}
