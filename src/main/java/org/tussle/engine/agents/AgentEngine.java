package org.tussle.engine.agents;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.Engine;
import org.tussle.engine.Trajectory;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import sim.engine.Schedule;

/** The {@code agents} engine: runs a {@link Simulation}'s schedule to its end. */
public final class AgentEngine implements Engine {
    private final Model model;
    private final OptionalDouble step;

    /** With no fixed step, each is chosen from the state. */
    public AgentEngine(Model model, OptionalDouble step) {
        this.model = model;
        this.step = step;
    }

    @Override
    public Trajectory run(long seed, int replicate) {
        return finish(seed, replicate, null).result();
    }

    /** Runs a replicate and tells every individual's story: the dead as they die, and then the survivors. */
    public Trajectory chronicle(long seed, int replicate, Consumer<Life.Story> stories) {
        Simulation simulation = finish(seed, replicate, new AgentListener() {
            @Override
            public void died(Life dead, boolean killed, int patch) {
                stories.accept(dead.story());
            }
        });
        for (int patch = 0; patch < model.places().count(); patch++) {
            for (Group population : model.layout().populations()) {
                simulation.members(patch, population).forEach(life -> stories.accept(life.story()));
            }
        }
        return simulation.trajectory();
    }

    private Simulation finish(long seed, int replicate, @Nullable AgentListener listener) {
        Simulation simulation = new Simulation(new Schedule(), model, step, seed, replicate, listener);
        simulation.start();
        while (!simulation.isOver()) {
            simulation.advance();
        }
        return simulation;
    }
}
