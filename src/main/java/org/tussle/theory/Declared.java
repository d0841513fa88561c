package org.tussle.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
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
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.support.Bits;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.orbit.Orbits;
import org.tussle.theory.orbit.SystemPieces;

/** The user's own equations for the population totals. */
record Declared(Model model, String label, List<Group> populations, Dynamics dynamics) implements Equations {
    /** A value this little below 0, beside the largest, is a solver's error. */
    private static final double ROUNDING = 1e-9;

    static Declared of(Model model, String label) {
        Set<String> names =
                requireNonNull(model.scenario().predictions().get(label)).keySet();
        return new Declared(
                model, label, names.stream().map(model.layout()::group).toList(), Dynamics.of(model));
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
            double floor = -ROUNDING * Math.max(Vectors.norm(values), Vectors.norm(model.initialDensities()));
            boolean barelyNegative = Arrays.stream(values).anyMatch(value -> value < 0 && value > floor);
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
    public RestProblem restProblem(State reference, Survey survey) {
        return RestProblem.plain(system(model.lastRegime()), survey, state -> true);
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
        List<Term> changes = dynamics.changes(terms);

        List<Total> totals = new ArrayList<>();
        for (Total total :
                MeanField.of(regime).conserved(Bits.all(model.layout().classCount()))) {
            double[] weights = Vectors.of(
                    size,
                    p -> p == clock ? 0 : total.weights()[populations.get(p).from()]);
            Term change = Algebra.combination(weights, changes);
            Predicate<Group> carried = each -> {
                double weight = populations.contains(each) ? weights[populations.indexOf(each)] : 0;
                return each.classes().allMatch(c -> total.weights()[c] == weight);
            };
            if (model.layout().populations().stream().allMatch(carried)
                    && (change.is(0) || (size == clock && Jitter.vanishes(change, size)))) {
                totals.add(new Total(weights, true, Bits.all(size)));
                terms.add(Term.zero());
            }
        }
        double[] orders = Vectors.of(size, p -> Factoring.of(terms.get(p), p).order());
        BitSet emptiable = Vectors.where(size, p -> orders[p] < 1);
        BitSet signed = Vectors.where(size, p -> orders[p] <= 0);
        return new EquationSystem(dynamics, terms, totals, List.of(), emptiable, signed, new BitSet());
    }
}
