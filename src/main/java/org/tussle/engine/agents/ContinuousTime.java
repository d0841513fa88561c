package org.tussle.engine.agents;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.ReactionTable;
import org.tussle.engine.agents.Demography.Dating;
import org.tussle.model.Derived;
import org.tussle.model.Model;
import org.tussle.model.Regime;

/**
 * A step has its slow events in the middle, between two halves of everything else. This is Strang splitting, which leaves a bias of
 * second order in the step's length.
 */
final class ContinuousTime implements Timetable {
    private final World world;
    private final OptionalDouble step;
    private @Nullable StepControl control;

    ContinuousTime(World world, OptionalDouble step) {
        this.world = world;
        this.step = step;
    }

    @Override
    public OptionalDouble step() {
        return step;
    }

    @Override
    public Clock clockAt(Model model, double time) {
        return step.isPresent()
                ? new FixedClock(model, step.getAsDouble(), time)
                : new AdaptiveClock(model, time, this::suitableStep);
    }

    @Override
    public List<Slot> enter(Regime regime) {
        Model model = regime.model();
        control = step.isPresent() ? null : new StepControl(regime, true);
        // Hops need no phase of their own, and so no splitting, unless a step was asked for.
        boolean hopsAreEvents = model.isSpatial() && step.isEmpty();
        Derived<ReactionTable> slow = hopsAreEvents ? ReactionTable.EVENTS_AND_HOPS : ReactionTable.EVENTS;
        Deque<Slot> slots = new ArrayDeque<>(List.of(new Slot(events(regime, slow, Dating.EXACT), 0, 1)));
        if (model.isSpatial() && !hopsAreEvents) {
            Phase hops = new Movement(world, regime);
            surround(slots, hops, hops);
        }
        if (model.hasFastEvents()) {
            surround(
                    slots,
                    events(regime, ReactionTable.FAST_EVENTS, Dating.START_OF_STEP),
                    events(regime, ReactionTable.FAST_EVENTS, Dating.END_OF_STEP));
        }
        if (model.hasRevision()) {
            Phase revision = new Revision(world, regime);
            surround(slots, revision, revision);
        }
        return List.copyOf(slots);
    }

    private static void surround(Deque<Slot> slots, Phase before, Phase after) {
        slots.addFirst(new Slot(before, 0, 0.5));
        slots.addLast(new Slot(after, 0.5, 0.5));
    }

    private Phase events(Regime regime, Derived<ReactionTable> table, Dating dating) {
        Model model = regime.model();
        boolean alone = step.isEmpty() && !model.hasRevision() && !model.hasFastEvents();
        return model.isSpatial()
                ? new SpatialDemography(world, model, table.of(regime), dating, alone)
                : new Demography(world, model, table.of(regime), dating);
    }

    private double suitableStep(double now, double interval) {
        return requireNonNull(control).step(world::occupied, world.patches.length, now, interval);
    }
}
