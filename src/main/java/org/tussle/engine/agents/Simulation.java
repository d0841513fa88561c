package org.tussle.engine.agents;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.RandomStream;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;
import sim.engine.Schedule;
import sim.engine.SimState;

/**
 * One replicate of the {@code agents} engine, as a MASON simulation.
 *
 * <p>The schedule counts whole steps. In each, the phases of the {@link Timetable} act in turn, and then the state is observed.
 */
final class Simulation extends SimState implements WatchedRun {

    private final int replicate;
    private final @Nullable AgentListener listener;
    private Model model;
    private World world;
    private Timetable timetable;
    private Clock clock;
    private List<Timetable.Slot> slots = List.of();
    private double regimeEnd;
    private boolean overLimit;

    /** MASON's own generator is left out, since all randomness comes from the world's streams. */
    Simulation(
            Schedule schedule,
            Model model,
            OptionalDouble step,
            long seed,
            int replicate,
            @Nullable AgentListener listener) {
        super(null, schedule);
        this.replicate = replicate;
        this.listener = listener;
        reset(model, step, seed);
    }

    private void reset(Model newModel, OptionalDouble step, long seed) {
        model = newModel;
        world = new World(model, seed, replicate, listener);
        world.populate(model.initialCounts());
        overLimit = false;
        intervene(0);
        world.recorder.sample(world.totals());
        timetable = Timetable.of(model.time(), world, step);
        clock = timetable.clockAt(model, 0);
    }

    @Override
    public void restart(Model newModel, OptionalDouble step, long seed) {
        reset(newModel, step, seed);
        start();
    }

    @Override
    public SimState state() {
        return this;
    }

    @Override
    public void advance() {
        schedule.step(this);
    }

    /** Puts the phases on an empty schedule. The individuals stay as they are. */
    @Override
    public void start() {
        schedule.reset();
        if (isOver()) {
            return;
        }
        enterRegime();
        for (int i = 0; i < slots.size(); i++) {
            int slot = i;
            schedule.scheduleRepeating(Schedule.EPOCH, slot, state -> act(slots.get(slot)));
        }
        schedule.scheduleRepeating(Schedule.EPOCH, slots.size(), state -> observe());
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public OptionalDouble step() {
        return timetable.step();
    }

    @Override
    public double time() {
        return clock.time();
    }

    @Override
    public boolean isOver() {
        return overLimit || clock.time() >= model.until();
    }

    @Override
    public void continueWith(Model changed, double now) {
        model = changed;
        clock = timetable.clockAt(model, now);
        enterRegime();
    }

    @Override
    public double[] totals() {
        return world.totals();
    }

    @Override
    public double count(int patch, Group group) {
        return group.sum(world.patches[patch].counts);
    }

    @Override
    public List<Life> members(int patch, Group population, int first, int stride) {
        Roster roster = world.patches[patch].roster(population);
        return IntStream.iterate(first, member -> member < roster.size, member -> member + stride)
                .mapToObj(roster::life)
                .toList();
    }

    @Override
    public Trajectory trajectory() {
        return world.recorder.trajectory(overLimit);
    }

    /** The samples, and in the first replicate of a model with space the counts in each patch. */
    Trajectory result() {
        return world.recorder.result(overLimit, replicate, world.counts());
    }

    @Override
    public SavedRun save() {
        List<List<Life.Story>> patches = IntStream.range(0, world.patches.length)
                .mapToObj(patch -> model.layout().populations().stream()
                        .flatMap(population -> members(patch, population).stream())
                        .map(Life::story)
                        .toList())
                .toList();
        return new SavedRun(
                time(),
                world.nextId,
                world.streams().stream().map(RandomStream::state).toList(),
                trajectory(),
                patches);
    }

    @Override
    public void restore(SavedRun saved, OptionalDouble step) {
        World restored = new World(model, 0, 0, listener);
        for (int i = 0; i < restored.streams().size(); i++) {
            restored.streams().get(i).restore(saved.streams().get(i));
        }
        for (Patch patch : restored.patches) {
            for (Life.Story story : saved.patches().get(patch.index)) {
                patch.roster(model.layout().populationOf(story.klass())).add(story.klass(), new Life(story));
                patch.counts[story.klass()]++;
            }
        }
        restored.nextId = saved.nextId();
        world = restored;
        world.recorder.restore(saved.sofar());
        timetable = Timetable.of(model.time(), world, step);
        overLimit = saved.sofar().overLimit();
        clock = timetable.clockAt(model, saved.time());
    }

    private void act(Timetable.Slot slot) {
        overLimit =
                overLimit || !slot.phase().act(clock.time() + slot.start() * clock.span(), slot.share() * clock.span());
    }

    private void intervene(double time) {
        model.interventionAt(time).ifPresent(change -> {
            // A release that is too large by itself might not fit in memory.
            overLimit = DirectMethod.total(change.counts()) * world.patches.length > (double) model.limit();
            if (!overLimit) {
                Interventions.carryOut(change, world);
                overLimit = DirectMethod.total(world.totals()) > (double) model.limit();
            }
        });
    }

    private void observe() {
        if (!overLimit) {
            clock.tick();
            intervene(clock.time());
            if (!overLimit && clock.time() == model.times()[world.recorder.samples()]) {
                world.recorder.sample(world.totals());
            }
        }
        if (isOver()) {
            kill();
        } else if (clock.time() >= regimeEnd) {
            enterRegime();
        }
    }

    private void enterRegime() {
        Regime regime = model.regimeAt(clock.time());
        regimeEnd = regime.to();
        slots = timetable.enter(regime);
    }
}
