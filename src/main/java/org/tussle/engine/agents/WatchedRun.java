package org.tussle.engine.agents;

import java.util.List;
import java.util.OptionalDouble;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import sim.engine.Schedule;
import sim.engine.SimState;

/** A run whose individuals someone watches. It can be stepped, seen, edited and saved, and is for one thread at a time. */
public interface WatchedRun {
    /** Replicate 0 of a model, at time 0. With no fixed step, each is chosen from the state. */
    static WatchedRun of(Schedule schedule, Model model, OptionalDouble step, long seed, AgentListener listener) {
        return new Simulation(schedule, model, step, seed, 0, listener);
    }

    /** What MASON's console starts and steps. */
    SimState state();

    Model model();

    /** The fixed step, or nothing if each is chosen from the state. */
    OptionalDouble step();

    double time();

    boolean isOver();

    /** Takes one step of a run that has been started. */
    void advance();

    /** The count of each class, over all places. */
    double[] totals();

    double count(int place, Group group);

    /** Every {@code stride}th member from the {@code first} on, which is a fair sample however they are ordered. */
    List<Life> members(int place, Group population, int first, int stride);

    default List<Life> members(int place, Group population) {
        return members(place, population, 0, 1);
    }

    /** The samples so far. */
    Trajectory trajectory();

    /** Starts again at time 0, perhaps with another model or seed. */
    void restart(Model model, OptionalDouble step, long seed);

    /** Goes on under a model that differs only in its changes from {@code now}, the present time rounded, on. */
    void continueWith(Model changed, double now);

    SavedRun save();

    /** Takes up a saved run of this run's model. */
    void restore(SavedRun saved, OptionalDouble step);
}
