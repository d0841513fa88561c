package org.tussle.theory;

import java.util.Arrays;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Budget;
import org.tussle.theory.orbit.Orbit;

/**
 * Follows as much of the complete model as can be had, for sizing up a run. It gives the nodes of the trapezoidal rule
 * on the solver's own steps, so a fast transient weighs what it lasts.
 */
public final class Pilot {
    /** The solver follows exponential growth in one step, so a step is halved until no density changes by more. */
    private static final double MAX_RATIO = 1.5;

    private static final int MAX_HALVINGS = 12;

    /** About a second's work. After that, the last state stands for the rest of the run. */
    private static final long EFFORT = 300_000_000;

    /** Runs stop at the limit, but some may be this far behind the equations. */
    private static final double PAST_LIMIT = 2;

    /** Hears of class densities, and of the time that they stand for. */
    public interface Visitor {
        void visit(Regime regime, double[] densities, double time, double span);
    }

    private record Node(double time, double[] densities) {}

    private final Model model;
    private final Visitor visitor;
    private Regime regime;
    private Node last;
    /** The time that the last node stands for so far. */
    private double owed;

    private boolean overLimit;

    private Pilot(Model model, Visitor visitor) {
        this.model = model;
        this.visitor = visitor;
        regime = model.regimeAt(0);
        last = new Node(0, model.initialDensities());
    }

    public static void follow(Model model, Visitor visitor) {
        Pilot pilot = new Pilot(model, visitor);
        double[] ends = {0, model.until()};
        try {
            Budget budget = new Budget(EFFORT);
            Solution.of(new Complete(model), ends, model.initialDensities(), pilot::stepped, budget);
            if (budget.isSpent() && !pilot.overLimit) {
                pilot.owed += model.until() - pilot.last.time();
            }
        } catch (RunFailure badRate) {
            // The path so far is enough to size up the run, which will meet the bad rate itself.
        }
        pilot.settle();
    }

    private void stepped(Orbit orbit, double from, double to) {
        if (to > from && !overLimit) {
            if (from >= regime.to()) {
                settle();
                regime = model.regimeAt(from);
            }
            reach(orbit, new Node(to, (to == orbit.time() ? orbit.state() : orbit.at(to)).values()), MAX_HALVINGS);
        }
    }

    private void reach(Orbit orbit, Node next, int halvings) {
        double span = next.time() - last.time();
        if (halvings > 0 && !model.scenario().isDiscrete() && isFar(next.densities())) {
            double middle = last.time() + span / 2;
            reach(orbit, new Node(middle, orbit.at(middle).values()), halvings - 1);
            if (!overLimit) {
                reach(orbit, next, halvings - 1);
            }
            return;
        }
        overLimit = !(Arrays.stream(next.densities()).sum() * model.wholeSize() <= PAST_LIMIT * (double) model.limit());
        if (!overLimit) {
            owed += span / 2;
            settle();
            last = next;
            owed = span / 2;
        }
    }

    /** Less than one individual counts as one. */
    private boolean isFar(double[] densities) {
        double one = 1 / model.wholeSize();
        for (int c = 0; c < densities.length; c++) {
            double ratio = Math.max(one, densities[c]) / Math.max(one, last.densities()[c]);
            if (!(Math.max(ratio, 1 / ratio) <= MAX_RATIO)) {
                return true;
            }
        }
        return false;
    }

    private void settle() {
        visitor.visit(regime, last.densities(), last.time(), owed);
        owed = 0;
    }
}
