package org.tussle.engine.agents;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.tussle.engine.GenerationSampler;
import org.tussle.model.Model;
import org.tussle.model.Regime;

/** A step is one generation: its rounds, then its events, and then its hops. */
record DiscreteTime(World world) implements Timetable {
    @Override
    public OptionalDouble step() {
        return OptionalDouble.of(1);
    }

    @Override
    public Clock clockAt(Model model, double time) {
        return new FixedClock(model, 1, time);
    }

    @Override
    public List<Slot> enter(Regime regime) {
        Model model = regime.model();
        List<Phase> phases = new ArrayList<>();
        if (model.hasRevision() || model.hasFastEvents()) {
            phases.add(new Rounds(world, regime));
        }
        phases.add(new AgentGeneration(world, GenerationSampler.ofEvents(regime), (double) model.limit()));
        if (model.isSpatial()) {
            phases.add(new Movement(world, regime));
        }
        return phases.stream().map(phase -> new Slot(phase, 0, 1)).toList();
    }
}
