package org.tussle.cli;

/** The {@code tussle} command under {@code spark-submit}: the same, except that a sweep's points go to the executors. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        System.exit(Main.run(Terminal.system(), threads -> new SparkBackend(), arguments));
    }
}
