package org.tussle.theory;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.tussle.expression.Forcing;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unbounded;
import org.tussle.numerics.Unsolvable;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.AttractorSearch;
import org.tussle.theory.attractors.ForcedSearch;
import org.tussle.theory.attractors.Setting;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.orbit.Orbit;
import org.tussle.theory.orbit.Orbits;

/**
 * Sets up the search for one prediction's attractor, with or without forcing.
 *
 * @param view gives the prediction's equations for a model
 */
record AttractorFinder(Model model, Function<Model, Equations> view, double[] sizes) {
    /** The steps of work in waiting for forcing to pass. */
    private static final long WAITING_EFFORT = 2_000_000_000;

    /** {@code equilibria} are given in the model's variables. */
    Attractor attractor(State reference, State end, Equilibria equilibria) {
        Equations equations = view.apply(model);
        int variables = model.layout().variables().size();
        try {
            Optional<Forcing> forcing = equations.forcing();
            if (forcing.isPresent()) {
                return forced(equations, forcing.get(), reference, end);
            }
            Equilibria own =
                    equilibria.mapped(state -> equations.own(model.layout().classesOf(state)));
            return AttractorSearch.from(setting(equations, reference, own.all()), end);
        } catch (RunFailure badRate) {
            return Attractor.unknown(variables, "after the end a rate or a chance goes out of its range");
        } catch (Unbounded runaway) {
            return Attractor.unbounded(variables);
        } catch (Unsolvable stuck) {
            return Attractor.unknown(variables, "after the end " + stuck.reason());
        }
    }

    private Attractor forced(Equations equations, Forcing forcing, State reference, State end) {
        if (forcing.drifts()) {
            return Attractor.unknown(
                    model.layout().variables().size(), "its dependence on time was not shown to repeat or to end");
        }
        ForcedSearch.Starter orbits = starter(equations, reference);
        State start =
                orbits.from(end, model.until(), new Budget(WAITING_EFFORT)).at(forcing.from());
        if (!forcing.periods().isEmpty()) {
            return ForcedSearch.from(setting(equations, start, List.of()), orbits, forcing, start);
        }
        Equations still = view.apply(new Model(model.scenario().frozenAt(forcing.from())));
        Equilibria found =
                still.equilibria(start, new Survey(start, sizes, List.of(start.values()), Survey.Depth.BRISK));
        return AttractorSearch.from(setting(still, start, found.all()), start);
    }

    private Setting setting(Equations equations, State reference, List<Equilibrium> equilibria) {
        ForcedSearch.Starter orbits = starter(equations, reference);
        List<Total> conserved = equations.conserved(reference);
        return new Setting(
                Dynamics.of(model),
                (start, budget) -> orbits.from(start, 0, budget),
                state -> Total.onLevels(conserved, state, reference.values()),
                sizes,
                reference,
                equilibria,
                state -> Solution.shown(equations, state));
    }

    private static ForcedSearch.Starter starter(Equations equations, State reference) {
        Regime last = equations.model().lastRegime();
        Orbits orbits = equations.orbits(last, reference);
        ObjDoubleConsumer<State> inspector = equations.inspector(last);
        return (start, time, budget) ->
                orbits.from(start, time, new Orbit.Effort(Solution.TOLERANCE, budget, inspector));
    }
}
