package org.tussle.theory.orbit;

import java.util.function.ObjDoubleConsumer;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;
import org.tussle.theory.equations.State;

/** A solution that is followed forward in time. Its methods throw {@link Unsolvable} if it cannot go on. */
public interface Orbit {
    /** An orbit that has come to rest takes ever longer steps. Nothing is left to see after this time. */
    double FOREVER = 1e100;

    /**
     * How an orbit is followed.
     *
     * @param tolerance the error allowed in a step, as a fraction of each variable
     * @param observer hears of each state before the orbit goes on from it
     */
    record Effort(double tolerance, Budget budget, ObjDoubleConsumer<State> observer) {
        public Effort(double tolerance, long steps) {
            this(tolerance, new Budget(steps));
        }

        public Effort(double tolerance, Budget budget) {
            this(tolerance, budget, (state, time) -> {});
        }

        void check() {
            if (budget.isSpent()) {
                throw new Unsolvable("it changes too fast to be followed in reasonable time");
            }
        }
    }

    /** Takes one step, whose length the orbit chooses. */
    void step();

    /** The time at the end of the last step. */
    double time();

    /** The state at the end of the last step. */
    State state();

    /** The state at a time no earlier than the start of the last step. Asking does not change the steps. */
    State at(double time);
}
