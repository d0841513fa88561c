package org.tussle;

/** Whether the individuals bear a prediction out. */
public enum Verdict {
    /** The distance's whole interval is below the tolerance. */
    AGREES,
    /** The whole interval is above it. */
    DISAGREES,
    /** More replicates are needed. */
    UNDECIDED,
    /** The prediction could not be worked out. */
    UNAVAILABLE
}
