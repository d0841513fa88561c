package org.tussle.theory;

import java.util.BitSet;
import java.util.function.ObjDoubleConsumer;
import org.tussle.model.Model;
import org.tussle.model.RateValidator;
import org.tussle.model.Regime;
import org.tussle.numerics.Unsolvable;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Perturbation;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.orbit.Orbits;
import org.tussle.theory.reduction.AggregatedModel;

/** The slow variables, with the fast process at a stable rest point. Its states are densities, as the complete model's are. */
record Aggregated(Model model) implements Equations {

    @Override
    public String name() {
        return AGGREGATED;
    }

    @Override
    public String meaning() {
        return "shorter equations, which assume that the " + model.fastName() + " settles at once.";
    }

    @Override
    public boolean repeatsReference() {
        return !model.hasFastProcess();
    }

    /** In discrete time it shows them after the rounds, where runs are sampled before them. */
    @Override
    public boolean hasSampledStrategies() {
        return repeatsReference() || Dynamics.of(model) == Dynamics.FLOW;
    }

    @Override
    public Orbits orbits(Regime regime, State start) {
        MeanField field = MeanField.of(regime);
        return new AggregatedModel(field).orbits().clocked(field.isForced());
    }

    /** The complete model need not pass through these states, so a bad rate here ends this prediction alone. */
    @Override
    public ObjDoubleConsumer<State> inspector(Regime regime) {
        RateValidator.PathInspector inspector = regime.densities().validator().pathInspector();
        return (state, time) -> {
            if (inspector.find(state.values(), state.logs(), time).isPresent()) {
                throw new Unsolvable("it reaches a state in which a rate or a chance is out of its range");
            }
        };
    }

    @Override
    public RestProblem restProblem(State reference, Survey survey) {
        MeanField field = MeanField.of(model.lastRegime());
        BitSet reachable = field.reachable(reference.present());
        // Hints say nothing of an absent population's shares, on which its invasion rate depends.
        Survey.Depth depth = survey.depth() == Survey.Depth.LOCAL ? Survey.Depth.QUICK : survey.depth();
        Survey own = survey.from(survey.hints(), depth)
                .allowing(Total.possible(field.conserved(reachable), reference.values()));
        return new AggregatedModel(field).restProblem(own, reachable, new Complete(model).isValid());
    }

    @Override
    public Equilibria equilibria(State reference, Survey survey) {
        MeanField field = MeanField.of(model.lastRegime());
        BitSet reachable = field.reachable(reference.present());
        AggregatedModel aggregated = new AggregatedModel(field);
        Equilibria found = aggregated.equilibria(restProblem(reference, survey));
        return new Perturbation(
                        survey.allowing(reachable), field.conserved(reachable), aggregated.slowVariables(reachable))
                .judge(found, aggregated::orbits);
    }
}
