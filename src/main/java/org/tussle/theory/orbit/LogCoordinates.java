package org.tussle.theory.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Ceiling;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.Pivots;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;

/**
 * The coordinates in which a flow is solved. Totals are coordinates, and each replaces its largest variable. A density
 * that cannot run out is followed in logarithms, so that its error is relative, and a strategy as rare as e^-10000
 * comes back on time. One that cannot pass a ceiling K is followed as log(x / (K - x)).
 *
 * <p>As inputs, the coordinates come first and then the free algebraic variables.
 *
 * @param logged the free variables in logarithms, and past the last variable, the totals
 */
record LogCoordinates(
        Pivots pivots, List<Integer> free, List<Integer> algebraic, BitSet logged, Map<Integer, Double> ceilings) {
    /** The variable that a total replaces may fall to this fraction of the mean of the others. */
    private static final double MIN_PIVOT = 0.05;

    /** {@code ceilings} gives each variable's, from low to high. */
    static LogCoordinates at(EquationSystem system, BitSet live, State state, IntFunction<double[]> ceilings) {
        Pivots pivots = Pivots.choose(
                system.totals(), live, i -> Double.isNaN(state.logs()[i]) ? Double.NEGATIVE_INFINITY : state.logs()[i]);
        List<Integer> others = Arrays.stream(pivots.free(live)).boxed().toList();
        List<Integer> free =
                others.stream().filter(i -> !system.algebraic().get(i)).toList();
        BitSet logged = new BitSet();
        Map<Integer, Double> below = new TreeMap<>();
        for (int i : free) {
            if (!system.emptiable().get(i) && Double.isFinite(state.logs()[i])) {
                logged.set(i);
                Arrays.stream(ceilings.apply(i))
                        .filter(level -> level > state.values()[i])
                        .findFirst()
                        .ifPresent(level -> below.put(i, level));
            }
        }
        for (int t : pivots.totals()) {
            Total total = system.totals().get(t);
            logged.set(
                    system.size() + t,
                    !total.conserved()
                            && !total.members().intersects(system.emptiable())
                            && Double.isFinite(state.logSum(total.weights())));
        }
        return new LogCoordinates(
                pivots, free, others.stream().filter(system.algebraic()::get).toList(), logged, below);
    }

    int count() {
        return pivots.count() + free.size();
    }

    /** The place among the system's terms of what a coordinate follows. */
    int row(EquationSystem system, int coordinate) {
        return coordinate < pivots.count()
                ? system.size() + pivots.totals().get(coordinate)
                : free.get(coordinate - pivots.count());
    }

    /** The coordinates of a state. */
    double[] of(EquationSystem system, State state) {
        return Vectors.of(count(), k -> {
            int row = row(system, k);
            if (row >= system.size()) {
                Total total = system.totals().get(row - system.size());
                return logged.get(row) ? state.logSum(total.weights()) : total.of(state.values());
            }
            Double ceiling = ceilings.get(row);
            return !logged.get(row)
                    ? state.values()[row]
                    : state.logs()[row] - (ceiling == null ? 0 : StrictMath.log(ceiling - state.values()[row]));
        });
    }

    /** Each variable as a term of the inputs. */
    List<Term> variables(EquationSystem system) {
        List<Term> parts = new ArrayList<>(
                IntStream.range(0, count()).mapToObj(k -> value(system, k)).toList());
        IntStream.range(0, algebraic.size()).forEach(a -> parts.add(new Term.Input(count() + a)));
        int[] others = others();
        Term[] variables = Collections.nCopies(system.size(), Term.zero()).toArray(Term[]::new);
        for (int j = 0; j < others.length; j++) {
            variables[others[j]] = parts.get(pivots.count() + j);
        }
        double[][] solved = pivots.solved(system.totals(), others);
        for (int p = 0; p < solved.length; p++) {
            variables[pivots.variables().get(p)] = Algebra.combination(solved[p], parts);
        }
        return List.of(variables);
    }

    /** How fast each coordinate changes. {@code inputs} gives a meaning to each input of the system's terms. */
    List<Term> rates(EquationSystem system, List<Term> inputs) {
        List<Term> rows = IntStream.range(0, count())
                .mapToObj(k -> system.terms().get(row(system, k)))
                .toList();
        List<Term> meanings = new ArrayList<>(inputs);
        Map<Integer, Term> rooms = new HashMap<>();
        for (Map.Entry<Integer, Double> ceiling : ceilings.entrySet()) {
            Term odds = new Term.Input(pivots.count() + free.indexOf(ceiling.getKey()));
            rows = Ceiling.withRoom(rows, ceiling.getKey(), ceiling.getValue(), meanings.size());
            meanings.add(Term.of(ceiling.getValue()).over(Term.one().plus(Term.apply(Op.EXP, odds))));
            rooms.put(ceiling.getKey(), meanings.get(meanings.size() - 1).over(Term.of(ceiling.getValue())));
        }
        List<Term> rates = Algebra.substitute(rows, meanings::get);
        return IntStream.range(0, count())
                .mapToObj(k -> logged.get(row(system, k))
                        ? Algebra.over(
                                rates.get(k), value(system, k).times(rooms.getOrDefault(row(system, k), Term.one())))
                        : rates.get(k))
                .toList();
    }

    /** Terms that turn negative when a variable that is found by subtraction has become too small for that. */
    List<Term> guards(EquationSystem system, List<Term> variables) {
        int[] others = others();
        double[][] solved = pivots.solved(system.totals(), others);
        List<Term> guards = new ArrayList<>();
        for (int p = 0; p < solved.length; p++) {
            double[] weights = solved[p];
            List<Term> rivals = IntStream.range(0, others.length)
                    .filter(j -> weights[pivots.count() + j] != 0)
                    .mapToObj(j -> variables.get(others[j]))
                    .toList();
            if (!rivals.isEmpty() && system.signed().isEmpty()) {
                Term pivot = variables.get(pivots.variables().get(p));
                guards.add(pivot.over(Term.apply(Op.ABS, Term.sum(rivals)).plus(Term.apply(Op.ABS, pivot)))
                        .minus(Term.of(MIN_PIVOT / (rivals.size() + 1))));
            }
        }
        return guards;
    }

    private int[] others() {
        return Stream.concat(free.stream(), algebraic.stream()).mapToInt(i -> i).toArray();
    }

    private Term value(EquationSystem system, int coordinate) {
        int row = row(system, coordinate);
        Term input = new Term.Input(coordinate);
        Double ceiling = ceilings.get(row);
        if (ceiling != null) {
            Term odds = Term.apply(Op.EXP, input);
            return Term.of(ceiling).times(odds.over(Term.one().plus(odds)));
        }
        return logged.get(row) ? Term.apply(Op.EXP, input) : input;
    }
}
