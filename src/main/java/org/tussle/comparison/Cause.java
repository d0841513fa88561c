package org.tussle.comparison;

import org.tussle.support.Worded;

/** Why runs disagree with a prediction. */
public enum Cause implements Worded {
    /** The game is not fast enough for it. */
    EPSILON,
    /** The complete model itself is far from it. */
    OTHER_MODEL,
    EXTINCTION,
    /** Runs head for different attractors. */
    SPLIT,
    /** Runs follow a cycle or torus, each at its own phase. */
    DEPHASING,
    CHAOS,
    SPACE,
    /** A much larger population does not have the gap. */
    SMALL_POPULATION,
    /** None of the others was shown to account for the gap. */
    UNKNOWN;

    /** A cause, with its evidence in a sentence or two. */
    record Finding(Cause cause, String reason) {}

    Finding because(String reason) {
        return new Finding(this, reason);
    }
}
