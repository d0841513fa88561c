package org.tussle.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.tussle.scenario.Problem;

/**
 * Where a command speaks: the summary on standard output, and all else on standard error.
 *
 * @param interactive whether someone is watching standard error, so that a progress bar is of use
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    /** The launcher can see whether standard error alone is a terminal, which Java cannot. */
    @SuppressWarnings("SystemConsoleNull") // On the JDKs where it is never null, the launcher's property decides.
    static Terminal system() {
        String told = System.getProperty("tussle.terminal");
        return new Terminal(
                writer(System.out),
                writer(System.err),
                told != null ? Boolean.parseBoolean(told) : System.console() != null);
    }

    void print(String text) {
        out.print(printable(text));
        out.flush();
    }

    void warn(Problem warning) {
        error(warning.asWarning());
    }

    void error(String line) {
        err.println(printable(line));
        err.flush();
    }

    /** A scenario's text must not be able to send the terminal commands. */
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
