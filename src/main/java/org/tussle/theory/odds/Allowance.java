package org.tussle.theory.odds;

import org.tussle.scenario.InputException;
import org.tussle.support.Numbers;

/**
 * How much the master equation may take. Past any of it, {@link Unsolvable} is thrown. The limits are the same
 * on every machine, so the heap never chooses a method: work that it cannot hold is refused.
 *
 * @param states the most states
 * @param entries the most transitions, and the most entries of a factor
 * @param work the most multiplications in all, of which about a billion take a second
 */
public record Allowance(int states, int entries, long work) {
    /** For {@code odds}. */
    public static final Allowance FULL = new Allowance(2_200_000, 40_000_000, 40_000_000_000L);

    /** For a figure that is only worth having if it comes at once. */
    public static final Allowance QUICK = new Allowance(20_000, 400_000, 600_000_000);

    /** The bytes for a state and for a transition while they are listed. Growing arrays are held twice for a moment. */
    private static final double LISTED_STATE = 90;

    private static final double LISTED_COUNT = 12;
    private static final double LISTED_TRANSITION = 26;

    /** The same while the equation is solved, under two cut-offs at once, and for an entry of a factor. */
    private static final double SOLVED_STATE = 500;

    private static final double SOLVED_ENTRY = 70;

    private static final double HEAP = (double) Runtime.getRuntime().maxMemory();

    static void checkListing(int states, int classes, int transitions) {
        check(states * (LISTED_STATE + classes * LISTED_COUNT) + transitions * LISTED_TRANSITION);
    }

    static void checkSolving(int states, int entries) {
        check(states * SOLVED_STATE + entries * SOLVED_ENTRY);
    }

    private static void check(double bytes) {
        if (bytes > HEAP) {
            throw new InputException(
                    "the master equation needs more memory than Java's " + Numbers.rounded(HEAP / 1e9, 2)
                            + " GB. Give it more, as with JAVA_OPTS=-Xmx8g, or use --method runs");
        }
    }
}
