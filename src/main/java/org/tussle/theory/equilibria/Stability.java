package org.tussle.theory.equilibria;

import org.tussle.support.Worded;

/** How an equilibrium answers a small push. */
public enum Stability implements Worded {
    STABLE,
    NEUTRAL,
    UNKNOWN,
    UNSTABLE;

    /** From the growth of a disturbance, and how far that is in doubt. */
    static Stability of(double growth, double doubt) {
        return Double.isNaN(growth) ? UNKNOWN : Math.abs(growth) <= doubt ? NEUTRAL : growth < 0 ? STABLE : UNSTABLE;
    }

    /** A state with two kinds of disturbance is as stable as the worse one leaves it. */
    Stability and(Stability other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
