package org.tussle.theory.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Term;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.support.Bits;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.orbit.Orbit;
import org.tussle.theory.orbit.Orbits;

/** One regime's aggregated model, whose states are densities of the classes. It is for one thread. */
public final class AggregatedModel {
    /** States that differ by less than this fraction are one equilibrium. */
    private static final double SAME = 1e-7;

    /** The error allowed in following one generation, and how near its start that must end. */
    private static final double TOLERANCE = 1e-7;

    private static final double COMES_BACK = Math.sqrt(TOLERANCE);

    private final MeanField field;
    private final Reduction reduction;
    private final int classes;
    private final Orbits orbits;

    public AggregatedModel(MeanField complete) {
        field = complete.resting();
        reduction = new Reduction(field);
        classes = field.slow().size();
        orbits = field.dynamics() == Dynamics.MAP
                ? new AggregatedMap(reduction)::orbit
                : Orbits.of(new AggregatedPieces(reduction));
    }

    public Orbits orbits() {
        return orbits;
    }

    /** Replaces the density of each class that the fast process moves by the total that it conserves. */
    public UnaryOperator<double[]> slowVariables(BitSet live) {
        return ShareVariables.of(field, field.fast(), live, 0)::slowOnly;
    }

    public Equilibria equilibria(RestProblem problem) {
        Equilibria found =
                problem.equilibria(new Budget(problem.survey().depth().steps() / 3));
        return found.with(merged(found.all()));
    }

    /**
     * The fast and the slow conditions together. A solution is valid where the fast process is stable.
     *
     * @param reachable the classes that can be present. A population that cannot is still judged as an invader.
     */
    public RestProblem restProblem(Survey survey, BitSet reachable, Predicate<double[]> valid) {
        BitSet allowed = (BitSet) survey.allowed().clone();
        BitSet live = (BitSet) reachable.clone();
        List<BitSet> pools =
                ShareVariables.of(field, field.fast(), reachable, 0).pools();
        for (BitSet population : field.populations()) {
            if (population.intersects(reachable)) {
                population.stream()
                        .filter(c -> !reachable.get(c) && isRevised(population))
                        .forEach(allowed::clear);
            } else if (startsAGame(population, reachable, pools)) {
                allowed.andNot(population);
            } else {
                live.or(population);
            }
        }
        ShareVariables variables = ShareVariables.of(field, field.fast(), live, 0);

        List<Term> fast = Algebra.among(field.fast(), live::get);
        EquationSystem system = variables.system(field, field.slow(), fast, field.conserved(reachable));
        UnaryOperator<double[]> inShares =
                state -> variables.split(State.of(state)).values();
        UnaryOperator<double[]> densities =
                state -> variables.join(State.of(state)).values();
        BitSet shares = variables.shares();
        List<BitSet> own = variables.pools();
        double[] sizes = Vectors.of(
                variables.size(),
                i -> survey.sizes()[i < classes ? i : own.get(i - classes).nextSetBit(0)]);
        own.forEach(pool -> pool.stream().forEach(share -> sizes[share] = 0.5));
        double[] reference = inShares.apply(survey.reference());
        BitSet open = Vectors.where(
                variables.size(),
                i -> i >= classes ? own.get(i - classes).intersects(allowed) : shares.get(i) || allowed.get(i));
        BitSet invaders = Vectors.where(
                variables.size(), i -> open.get(i) || (survey.allowed().get(i) && !isRevised(i)));
        List<double[]> hints = survey.hints().stream().map(inShares).toList();
        Predicate<double[]> holds =
                state -> valid.test(densities.apply(state)) && isHeld(reduction.among(variables, live), state, live);
        FastModes modes = new FastModes(variables, field.dynamics(), fast, live);
        RestProblem.Frame frame = new RestProblem.Frame(inShares, densities, holds, modes);
        return new RestProblem(system, new Survey(reference, sizes, hints, open, survey.depth()), invaders, frame);
    }

    private boolean isRevised(BitSet population) {
        return field.moved().intersects(population);
    }

    private boolean isRevised(int klass) {
        return field.populations().stream().anyMatch(population -> population.get(klass) && isRevised(population));
    }

    /** Whether a population that never arises would change the others' fast process, or is a fast resource. */
    private boolean startsAGame(BitSet population, BitSet reachable, List<BitSet> played) {

        ShareVariables variables = ShareVariables.of(field, field.fast(), Bits.union(reachable, population), 0);
        return variables.loose().intersects(population)
                || variables.pools().stream().anyMatch(pool -> !played.contains(pool) && pool.intersects(reachable));
    }

    /** Whether the fast process stays at a solution. In discrete time it must also come back after the events. */
    private boolean isHeld(Reduction.Split split, double[] solution, BitSet live) {
        ShareVariables variables = split.variables();
        State state = State.of(solution).including(live);
        if (variables.shares().isEmpty() || !split.fast().holds(state)) {
            return variables.shares().isEmpty();
        }
        if (field.dynamics() == Dynamics.FLOW) {
            return true;
        }
        try {
            State densities = variables.join(state);
            Orbit.Effort effort = new Orbit.Effort(TOLERANCE, Survey.Depth.FULL.steps());
            State next = orbits.from(densities.including(live), 0, effort).at(1);
            return Vectors.relativeDistance(next.values(), densities.values()) < COMES_BACK;
        } catch (Unsolvable cycling) {
            return false;
        }
    }

    /** An absent population has a solution for each mix with which it could invade, and the most dangerous counts. */
    private List<Equilibrium> merged(List<Equilibrium> all) {
        Comparator<Equilibrium> danger = Comparator.comparing(Equilibrium::stability)
                .thenComparingDouble(each -> each.linearization().eigenvalues().stream()
                        .mapToDouble(field.dynamics()::growth)
                        .max()
                        .orElse(0));
        List<Equilibrium> merged = new ArrayList<>();
        for (Equilibrium each : all) {
            // A line along which only an absent population's mix changes is one state.
            boolean isPoint = each.dimension() == 1
                    && each.line().stream().allMatch(state -> Vectors.relativeDistance(state, each.state()) < SAME);
            Equilibrium own = isPoint ? Equilibrium.at(each.state(), each.linearization(), 0) : each;
            int twin = IntStream.range(0, merged.size())
                    .filter(k -> Vectors.relativeDistance(merged.get(k).state(), own.state()) < SAME)
                    .findFirst()
                    .orElse(-1);
            if (twin < 0) {
                merged.add(own);
            } else if (danger.compare(own, merged.get(twin)) > 0) {
                merged.set(twin, own);
            }
        }
        merged.sort(
                Comparator.comparingInt(each -> -Vectors.positive(each.state()).cardinality()));
        return merged;
    }
}
