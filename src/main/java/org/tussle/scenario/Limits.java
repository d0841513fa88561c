package org.tussle.scenario;

/** The largest inputs that are accepted. They are well above real use, and keep a mistake from filling the memory. */
public final class Limits {
    public static final int FILE_BYTES = 2_000_000;
    public static final int NESTING = 32;
    /** Counted with every alias written out. */
    public static final int VALUES = 200_000;

    public static final int POPULATIONS = 64;
    public static final int STRATEGIES = 64;
    public static final int CLASSES = 256;
    public static final int EVENTS = 1000;
    public static final int LETS = 1000;
    public static final int CHANGES = 1000;
    public static final int ENDINGS = 64;
    public static final int PREDICTIONS = 32;
    /** Each birth with a chance doubles an event's outcomes. */
    public static final int CHANCES_PER_EVENT = 6;
    /** Events, counted once for each pair of classes and each outcome. */
    public static final int OUTCOMES = 100_000;

    public static final int PLAYERS = 50;

    /** The possible groups of co-players that one game lists, summed over its rows. */
    public static final int COMPOSITIONS = 6000;

    public static final int SAMPLES = 200_000;
    /** Sample times multiplied by variables. */
    public static final int SAMPLED_VALUES = 4_000_000;

    public static final int PATCHES = 250_000;
    public static final int REPLICATES = 10_000_000;
    public static final int ROUNDS = 1_000_000;
    /** Counts are exact in a 64-bit real up to about here. */
    public static final long INDIVIDUALS = 9_000_000_000_000_000L;

    /** As a fraction of the run. A shorter step would be lost in rounding when it is added to the time. */
    public static final double LEAST_STEP = 1e-12;

    private Limits() {}
}
