package org.tussle.experiment;

/** The outcome at one point of a sweep, as it is kept in the work folder and sent back from another machine. */
public sealed interface SweepPoint permits PointResult, OddsPoint {
    /** Why the point failed, or empty. */
    String error();
}
