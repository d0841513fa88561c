package org.tussle.theory;

import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.tussle.expression.Forcing;
import org.tussle.model.Intervention;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.numerics.Budget;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Perturbation;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.orbit.Orbits;

/** A prediction as equations. Its own variables are the densities of the classes, unless it says otherwise. */
interface Equations extends Prediction {
    Model model();

    /** The equations' own variables, from the density of each class. */
    default double[] own(double[] densities) {
        return densities;
    }

    /** Every variable of the model, with NaN for those that these equations do not follow. */
    default double[] variables(double[] own) {
        return model().layout().variablesOf(own);
    }

    /** For orbits from states in which no more than this state's variables are present. */
    Orbits orbits(Regime regime, State start);

    /** Throws if a state on an orbit is one in which the equations make no sense. */
    ObjDoubleConsumer<State> inspector(Regime regime);

    /** The totals that are conserved under the last parameters, from the state in which those take over. */
    default List<Total> conserved(State reference) {
        MeanField field = MeanField.of(model().lastRegime());
        return field.conserved(field.reachable(reference.present())).stream()
                .map(total -> total.shortened(reference.size()))
                .toList();
    }

    /** What becomes of the dependence on time after the end, if the equations have any under the last parameters. */
    default Optional<Forcing> forcing() {
        return MeanField.of(model().lastRegime()).forcing();
    }

    /** The state after a harvest or a release. */
    default State after(Intervention intervention, State before) {
        return before.scaledPlus(intervention.survival(), intervention.densities());
    }

    /** The conditions for rest under the last parameters, given the state in which they take over. */
    RestProblem restProblem(State reference, Survey survey);

    /** Their solutions, each with the stability that can be shown. */
    default Equilibria equilibria(State reference, Survey survey) {
        RestProblem problem = restProblem(reference, survey);
        return judged(problem.equilibria(new Budget(survey.depth().steps())), problem, reference);
    }

    /** Pushes the equilibria whose stability is still unknown. */
    default Equilibria judged(Equilibria found, RestProblem problem, State reference) {
        Supplier<Orbits> orbits = () -> orbits(model().lastRegime(), reference);
        return new Perturbation(problem.survey(), problem.system().totals(), UnaryOperator.identity())
                .judge(found, orbits);
    }
}
