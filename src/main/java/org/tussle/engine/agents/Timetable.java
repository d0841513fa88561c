package org.tussle.engine.agents;

import java.util.List;
import java.util.OptionalDouble;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.scenario.Time;

/** What happens in each step of the agents engine, and how long a step is. Each kind of time has its own. */
sealed interface Timetable permits ContinuousTime, DiscreteTime {
    /** A phase, with the shares of the step after which it starts, and for which it acts. */
    record Slot(Phase phase, double start, double share) {}

    /** {@code step} is the one that was asked for, if any. */
    static Timetable of(Time time, World world, OptionalDouble step) {
        return switch (time) {
            case CONTINUOUS -> new ContinuousTime(world, step);
            case DISCRETE -> new DiscreteTime(world);
        };
    }

    /** The fixed step, or nothing if each is chosen from the state. */
    OptionalDouble step();

    /** A clock at a time that a step ends on. */
    Clock clockAt(Model model, double time);

    /** The phases in the order in which they act. Every regime of a model has the same number. */
    List<Slot> enter(Regime regime);
}
