package org.tussle.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Conditioning;
import org.tussle.expression.ExtendedRange;
import org.tussle.expression.Factoring;
import org.tussle.expression.Forcing;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Intervention;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.model.Regime;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Perturbation;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.orbit.Orbits;
import org.tussle.theory.orbit.SystemPieces;

/** The user's own equations for the population totals. */
final class Declared implements Equations {
    /** A value this little below 0, beside the largest, is a solver's error. */
    private static final double ROUNDING = 1e-9;

    private final Model model;
    private final String label;
    private final List<Group> populations;
    private final Dynamics dynamics;

    Declared(Model model, String label) {
        this.model = model;
        this.label = label;
        populations = requireNonNull(model.scenario().predictions().get(label)).keySet().stream()
                .map(model.layout()::group)
                .toList();
        dynamics = Dynamics.of(model);
    }

    @Override
    public String name() {
        return label;
    }

    @Override
    public String title() {
        return "'" + label + "'";
    }

    @Override
    public String meaning() {
        return "equations written in the scenario file.";
    }

    @Override
    public boolean isDerived() {
        return false;
    }

    @Override
    public boolean observes(Observable observable) {
        return populations.contains(observable.group());
    }

    @Override
    public boolean hasSampledStrategies() {
        return false;
    }

    @Override
    public double[] own(double[] densities) {
        return Vectors.of(populations.size(), p -> populations.get(p).sum(densities));
    }

    @Override
    public double[] variables(double[] own) {
        return model.layout().variables().stream()
                .mapToDouble(group -> populations.contains(group) ? own[populations.indexOf(group)] : Double.NaN)
                .toArray();
    }

    @Override
    public Orbits orbits(Regime regime, State start) {
        EquationSystem system = system(regime);
        Orbits orbits = dynamics == Dynamics.MAP
                ? Orbits.ofMap(List.of(), 0, system.rates(), true)
                : Orbits.of(new SystemPieces(system));
        return orbits.clocked(isForced(regime));
    }

    @Override
    public ObjDoubleConsumer<State> inspector(Regime regime) {
        ExtendedRange rates = new ExtendedRange(new Program(terms(regime)));
        return (state, time) -> {
            double[] values = state.values();
            double[] found = state.evaluate(rates, time);
            boolean barelyNegative = Arrays.stream(values)
                    .anyMatch(value -> value < 0
                            && value
                                    > -ROUNDING
                                            * Math.max(Vectors.norm(values), Vectors.norm(model.initialDensities())));
            if (!barelyNegative && state.present().stream().anyMatch(p -> Double.isNaN(found[p]))) {
                throw new Unsolvable("its formula is not a number (as from 0/0, or the root of a negative)");
            }
        };
    }

    @Override
    public List<Total> conserved(State reference) {
        return system(model.lastRegime()).totals().stream()
                .map(total -> total.shortened(populations.size()))
                .toList();
    }

    @Override
    public Optional<Forcing> forcing() {
        return isForced(model.lastRegime())
                ? Optional.of(Forcing.of(terms(model.lastRegime()), populations.size(), model.until()))
                : Optional.empty();
    }

    @Override
    public State after(Intervention intervention, State before) {
        double[] survival = intervention.survival();
        for (Group population : populations) {
            if (population.classes().anyMatch(c -> survival[c] != survival[population.from()])) {
                throw new Unsolvable("a change removes some strategies of " + population.name()
                        + " more than others, which equations for totals cannot follow");
            }
        }
        return before.scaledPlus(
                Vectors.of(populations.size(), p -> survival[populations.get(p).from()]),
                own(intervention.densities()));
    }

    @Override
    public RestProblem restProblem(State reference, double[] sizes, List<double[]> hints, Survey.Depth depth) {
        EquationSystem system = system(model.lastRegime());
        BitSet possible = system.possible(reference.values());
        return new RestProblem(
                system,
                new Survey(reference.values(), sizes, hints, possible, depth),
                possible,
                RestProblem.Frame.plain(state -> true));
    }

    @Override
    public Equilibria equilibria(State reference, double[] sizes, List<double[]> hints, Survey.Depth depth) {
        RestProblem problem = restProblem(reference, sizes, hints, depth);
        return Perturbation.judge(
                problem.equilibria(new Budget(depth.steps())),
                problem.survey(),
                problem.system().totals(),
                UnaryOperator.identity(),
                () -> orbits(model.lastRegime(), reference));
    }

    private boolean isForced(Regime regime) {
        return regime.densities().readsTime(regime.densities().declared(label).values());
    }

    /** The time is the input after the populations. */
    private List<Term> terms(Regime regime) {
        return Conditioning.improve(Algebra.substitute(
                List.copyOf(regime.densities().declared(label).values()), c -> {
                    if (c == model.layout().classCount()) {
                        return new Term.Input(populations.size());
                    }
                    Group population = model.layout().populationOf(c);
                    return c == population.from() && populations.contains(population)
                            ? new Term.Input(populations.indexOf(population))
                            : Term.zero();
                }));
    }

    /** Formulas have no stoichiometry, so they are given those of the model's conserved totals that they keep too. */
    private EquationSystem system(Regime regime) {
        int clock = populations.size();
        List<Term> terms = new ArrayList<>(terms(regime));
        if (isForced(regime)) {
            terms.add(dynamics.ofChange(Term.one(), new Term.Input(clock)));
        }
        int size = terms.size();
        List<Term> changes = IntStream.range(0, size)
                .mapToObj(p -> dynamics.change(terms.get(p), new Term.Input(p)))
                .toList();
        BitSet all = Vectors.where(size, p -> true);
        List<Total> totals = new ArrayList<>();
        for (Total total :
                MeanField.of(regime).conserved(Vectors.where(model.layout().classCount(), c -> true))) {
            double[] weights = Vectors.of(
                    size,
                    p -> p == clock ? 0 : total.weights()[populations.get(p).from()]);
            Term change = Algebra.combination(weights, changes);
            if (model.layout().populations().stream()
                            .allMatch(each -> each.classes()
                                    .allMatch(c -> total.weights()[c]
                                            == (populations.contains(each) ? weights[populations.indexOf(each)] : 0)))
                    && (change.is(0)
                            || (size == clock
                                    && Jitter.vanishing(new Program(List.of(change)), Vectors.of(size, p -> 1))
                                            .get(0)))) {
                totals.add(new Total(weights, true, all));
                terms.add(Term.zero());
            }
        }
        return new EquationSystem(
                dynamics,
                terms,
                totals,
                List.of(),
                Vectors.where(size, p -> Factoring.of(terms.get(p), p).order() < 1),
                Vectors.where(size, p -> Factoring.of(terms.get(p), p).order() <= 0),
                new BitSet());
    }
}
