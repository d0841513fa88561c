package org.tussle.theory.equilibria;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.tussle.expression.Program;
import org.tussle.expression.Switches.Side;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Newton;
import org.tussle.numerics.Unsolvable;
import org.tussle.support.Lazy;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.Surfaces;
import org.tussle.theory.equations.Total;

/** The conditions for rest of one prediction, to be searched as a whole or solved near a known solution. It is for one thread. */
public final class RestProblem {
    /**
     * How a system's states stand to those of its prediction.
     *
     * @param inward gives the system's variables
     * @param outward gives the prediction's
     * @param valid whether a solution is an equilibrium of the prediction
     * @param fastModes at a solution, those of the fast process that the system takes to be at rest
     */
    public record Frame(
            UnaryOperator<double[]> inward,
            UnaryOperator<double[]> outward,
            Predicate<double[]> valid,
            Function<double[], List<Mode>> fastModes) {}

    private record Where(List<Side> sides, BitSet support) {}

    private final EquationSystem system;
    private final Survey survey;
    private final BitSet invaders;
    private final Frame frame;
    private final Surfaces surfaces;
    private final Map<Where, Face> faces = new HashMap<>();
    private final Lazy<Linearizer> linearizer;

    /** {@code invaders} are the variables whose arrival counts as a disturbance. */
    public RestProblem(EquationSystem system, Survey survey, BitSet invaders, Frame frame) {
        this.system = system;
        this.survey = survey;
        this.invaders = invaders;
        this.frame = frame;
        surfaces = new Surfaces(system);
        linearizer = new Lazy<>(() -> new Linearizer(system, surfaces));
    }

    /** For a system in the prediction's own variables, any of which may invade unless a conserved total forbids it. */
    public static RestProblem plain(EquationSystem system, Survey survey, Predicate<double[]> valid) {
        BitSet possible = Total.possible(system.totals(), survey.reference());
        Frame frame = new Frame(UnaryOperator.identity(), UnaryOperator.identity(), valid, state -> List.of());
        return new RestProblem(system, survey.allowing(possible), possible, frame);
    }

    public EquationSystem system() {
        return system;
    }

    public Survey survey() {
        return survey;
    }

    public Frame frame() {
        return frame;
    }

    /** The equilibria with their stability, in the prediction's variables. */
    public Equilibria equilibria(Budget budget) {
        return new EquilibriumSearch(system, surfaces, survey, budget)
                .equilibria((state, error) -> linearizer.get().at(state, error, invaders), frame.valid())
                .mapped(frame.outward());
    }

    /** The isolated solutions, valid or not, from hints in the system's variables. */
    public List<Rest> solutions(List<double[]> hints, Survey.Depth depth, Budget budget) {
        return new EquilibriumSearch(system, surfaces, survey.from(hints, depth), budget).points();
    }

    /** The equations of a solution's face, in a form that keeps its digits there. Throws if this system has no such face. */
    public Newton equations(Rest near) {
        return face(near).near(near.unknowns());
    }

    /** How far a solution is within each bound of its face. One is negative past a switch. */
    public double[] margins(Rest rest) {
        return face(rest).margins(rest.unknowns());
    }

    /** The variables that are present, or arise, where just these are on a solution's sides. */
    public BitSet closure(Rest rest, BitSet present) {
        return Faces.reachability(system, rest.sides(), Faces.locked(system, surfaces, rest.sides()))
                .closure(present, surfaces.emptied(rest.sides()));
    }

    /** {@code error} is how well the solution is known, as a fraction of each variable. */
    public Linearization linearize(Rest rest, double error) {
        return rest.sides().contains(Side.ON)
                ? Linearization.unknown(Linearizer.ON_A_SWITCH)
                : linearizer.get().at(rest.state(system.size()), error, invaders);
    }

    private Face face(Rest rest) {
        if (!rest.sides().isEmpty()
                && rest.sides().size() != surfaces.switches().count()) {
            throw new Unsolvable("its switches change with the parameter");
        }
        return faces.computeIfAbsent(new Where(rest.sides(), rest.support()), where -> {
            Program program = Faces.program(Faces.locked(system, surfaces, rest.sides()));
            return new Face(system, surfaces, new Faces.Place(rest.sides(), program, rest.support()), survey);
        });
    }
}
