package org.tussle.theory;

/** A solution that is followed forward in time. */
interface Orbit {
    /** Hears of each state that the solution passes through. */
    interface Follower {
        void reached(double time, double[] state);
    }

    /** Throws {@link Unsolvable} if it cannot get there. */
    void advanceTo(double time);

    double time();

    Point point();
}
