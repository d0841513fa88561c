package org.tussle.theory;

import java.util.BitSet;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import org.tussle.model.Model;
import org.tussle.model.RateValidator;
import org.tussle.model.Regime;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Linearizer;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.orbit.Orbits;

/** The mean field of all classes, at the scenario's epsilon or rounds. */
record Complete(Model model) implements Equations {
    /** An equilibrium on several switches at once is found to about a tenth of this. */
    private static final double SAME = 1e-5;

    @Override
    public String name() {
        return COMPLETE;
    }

    @Override
    public String meaning() {
        return "the equations for an infinitely large population" + (model.isSpatial() ? " with no patches" : "")
                + ", in which chance plays no part.";
    }

    @Override
    public boolean isReference() {
        return true;
    }

    @Override
    public Orbits orbits(Regime regime, State start) {
        return Orbits.of(MeanField.of(regime), start.present());
    }

    @Override
    public ObjDoubleConsumer<State> inspector(Regime regime) {
        RateValidator.PathInspector inspector = regime.densities().validator().pathInspector();
        return (state, time) -> inspector
                .find(state.values(), state.logs(), time)
                .ifPresent(failure -> {
                    throw failure;
                });
    }

    @Override
    public RestProblem restProblem(State reference, Survey survey) {
        MeanField field = MeanField.of(model.lastRegime());
        EquationSystem system = field.system(field.reachable(reference.present()))
                .orElseThrow(
                        () -> new Unsolvable(
                                "a generation has too many rounds to be written as one formula; those of aggregated are their limit"));
        return RestProblem.plain(system, survey, isValid());
    }

    @Override
    public Equilibria equilibria(State reference, Survey survey) {
        MeanField field = MeanField.of(model.lastRegime());
        RestProblem problem = restProblem(reference, survey);
        Equilibria found = problem.equilibria(new Budget(survey.depth().steps()));
        found = withStrictNash(found, field, reference, problem.survey().allowed());
        return judged(withContractive(found, field, reference, survey), problem, reference);
    }

    /** With no slow events the model is its fast process, whose stable Nash equilibria need no derivative. */
    private Equilibria withContractive(Equilibria found, MeanField field, State reference, Survey survey) {
        if (field.resting().nashPlayers().isEmpty()
                || !field.slow().stream().allMatch(term -> term.is(0))
                || found.of(Stability.UNKNOWN).isEmpty()) {
            return found;
        }
        Survey beside = survey.from(found.all().stream().map(Equilibrium::state).toList(), Survey.Depth.BRISK);
        List<Equilibrium> stable =
                new Aggregated(model).equilibria(reference, beside).of(Stability.STABLE);
        return found.revised(
                each -> each.stability() == Stability.UNKNOWN && each.dimension() == 0,
                each -> stable.stream()
                        .filter(rest ->
                                rest.dimension() == 0 && Vectors.relativeDistance(rest.state(), each.state()) < SAME)
                        .findFirst()
                        .map(rest -> rest.with(each.linearization().judged(Stability.STABLE)))
                        .orElse(each));
    }

    /** Under the rule of Brown, von Neumann and Nash, a strict equilibrium attracts too slowly for eigenvalues to show. */
    private static Equilibria withStrictNash(Equilibria found, MeanField field, State reference, BitSet possible) {
        List<BitSet> players = field.resting().nashPlayers();
        Predicate<Equilibrium> doubtful = each -> !players.isEmpty()
                && each.stability() == Stability.NEUTRAL
                && each.dimension() == 0
                && players.stream()
                        .allMatch(own ->
                                own.stream().filter(c -> each.state()[c] > 0).count() <= 1);
        if (found.all().stream().noneMatch(doubtful)) {
            return found;
        }
        Linearizer replicator = new Linearizer(
                field.resting().system(field.reachable(reference.present())).orElseThrow());
        String remark = "it is a strict Nash equilibrium, which attracts only slowly";
        return found.revised(
                doubtful.and(each -> replicator.at(each.state(), 0, possible).stability() == Stability.STABLE),
                each -> each.with(each.linearization().judged(Stability.STABLE).remarking(remark)));
    }

    /** Whether no rate is bad in a state, under the last parameters. */
    Predicate<double[]> isValid() {
        RateValidator.PathInspector inspector =
                model.lastRegime().densities().validator().pathInspector();
        return state -> inspector.find(state, State.of(state).logs(), 0).isEmpty();
    }
}
