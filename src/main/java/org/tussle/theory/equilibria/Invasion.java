package org.tussle.theory.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.tussle.expression.Algebra;
import org.tussle.expression.ExtendedRange;
import org.tussle.expression.Factoring;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Surfaces;
import org.tussle.theory.equations.Total;

/**
 * Judges absent variables whose growth depends on their mix, as that of a population with strategies does. They have no
 * Jacobian at 0. But there are mixes that a rare population keeps as it grows or shrinks, and the most dangerous counts.
 */
record Invasion(EquationSystem system, double[] equilibrium, BitSet block) {
    /** A density so low that only the leading power of it matters. */
    private static final double RARE = 1e-100;

    /** Growth this many times that at a density of {@code sqrt(RARE)} has no limit, as with a rate of x^-0.3 per head. */
    private static final double DIVERGING = 1.01;

    /** Growth is in doubt by this fraction of what is added up in it. */
    private static final double DOUBT = 1e-11;

    private static final int SAMPLED_MIXES = 64;

    /** Its one eigenvalue is the fastest growth, or there is none if that has no finite value or the mix is of populations. */
    Linearization judge() {
        Dynamics dynamics = system.dynamics();
        int size = system.size();
        List<Term> rates = perDensity(RARE);
        Term growth = total(rates);
        List<Term> terms = IntStream.range(0, size)
                .mapToObj(i -> block.get(i) ? dynamics.onSimplex(rates.get(i), new Term.Input(i), growth) : Term.zero())
                .toList();
        EquationSystem mixes = EquationSystem.conserving(dynamics, terms, List.of(Total.ofMembers(size, block::get)));
        double[] even = Vectors.of(size, i -> block.get(i) ? 1.0 / block.cardinality() : 0);
        Equilibria kept = kept(mixes, even);
        Program program = new Program(List.of(growth));
        ExtendedRange range = new ExtendedRange(program);
        ToDoubleFunction<double[]> growthOf = mix -> State.of(mix).evaluate(range)[0];
        List<double[]> candidates =
                kept.all().stream().flatMap(each -> each.line().stream()).toList();
        double[] worst =
                candidates.stream().max(Comparator.comparingDouble(growthOf)).orElse(even);
        Complex rate = new Complex(growthOf.applyAsDouble(worst));
        double doubt = DOUBT * Jitter.magnitudes(program, worst)[0];
        Mode mode = new Mode(rate, dynamics.growth(rate), Double.isFinite(doubt) ? doubt : 0, block);
        Stability stability = candidates.isEmpty() ? Stability.STABLE : Stability.of(mode.growth(), mode.error());
        if (stability != Stability.UNSTABLE && someMixGrows(growthOf) && !settles(mixes, kept)) {
            return Linearization.unknown("");
        }
        double lessRare = State.of(worst).evaluate(List.of(total(perDensity(Math.sqrt(RARE)))))[0];
        boolean finite = Double.isFinite(rate.getReal()) && rate.abs() <= DIVERGING * Math.abs(lessRare) + doubt;
        boolean known = finite && !candidates.isEmpty();
        Complex value = stability == Stability.NEUTRAL ? new Complex(dynamics.neutral()) : rate;
        List<Complex> eigenvalues = known && hasShares() ? List.of(value) : List.of();
        return new Linearization(eigenvalues, stability, "", known ? List.of(mode) : List.of());
    }

    /** The mixes that a rare population keeps. */
    private Equilibria kept(EquationSystem mixes, double[] even) {
        Linearization unjudged = Linearization.unknown("");
        if (block.cardinality() == 1) {
            return new Equilibria(List.of(Equilibrium.at(even, unjudged, 0)), Equilibria.Search.EXHAUSTIVE, "");
        }
        double[] sizes = Vectors.of(even.length, i -> 1.0 / block.cardinality());
        Survey survey = new Survey(even, sizes, List.of(), block, Survey.Depth.QUICK);
        return new EquilibriumSearch(
                        mixes,
                        new Surfaces(mixes),
                        survey,
                        new Budget(survey.depth().steps()))
                .equilibria((mix, error) -> unjudged, mix -> true);
    }

    /** Whether the mix comes to rest. Judging each one is costly, so it is asked last. */
    private boolean settles(EquationSystem mixes, Equilibria kept) {
        if (kept.search() == Equilibria.Search.PARTIAL || kept.all().isEmpty()) {
            return false;
        }
        Linearizer linearizer = new Linearizer(mixes);
        return block.cardinality() <= 2
                || kept.all().stream()
                        .anyMatch(each -> each.dimension() == 0
                                && linearizer.at(each.state(), 0, block).stability() == Stability.STABLE);
    }

    /** Where the mix keeps turning, the population is sure to shrink only if it does so in every mix. */
    private boolean someMixGrows(ToDoubleFunction<double[]> growthOf) {
        Jitter jitter = new Jitter();
        return IntStream.range(0, SAMPLED_MIXES).anyMatch(k -> {
            double[] parts = Vectors.of(system.size(), i -> block.get(i) ? StrictMath.exp(3 * jitter.next()) : 0);
            double sum = Arrays.stream(parts).sum();
            return !(growthOf.applyAsDouble(Vectors.of(parts.length, i -> parts[i] / sum))
                    < system.dynamics().neutral());
        });
    }

    private boolean hasShares() {
        return system.populations().stream()
                .anyMatch(population -> population.stream().filter(block::get).count() > 1);
    }

    /** The system's terms over the rare population's density, as terms of its mix. */
    private List<Term> perDensity(double density) {
        List<Term> terms =
                Algebra.substitute(system.terms(), i -> block.get(i) ? new Term.Input(i) : Term.of(equilibrium[i]));
        return Factoring.of(terms, Term.of(density), Term.Input::new).stream()
                .map(factored -> factored.over(1))
                .toList();
    }

    /** Uses the totals' own rates where it can, in which a fast process leaves no rounding error. */
    private Term total(List<Term> rates) {
        BitSet left = (BitSet) block.clone();
        List<Term> parts = new ArrayList<>();
        for (int t = 0; t < system.totals().size(); t++) {
            Total total = system.totals().get(t);
            if (!total.conserved() && total.members().stream().allMatch(left::get)) {
                parts.add(rates.get(system.size() + t));
                left.andNot(total.members());
            }
        }
        left.stream().forEach(i -> parts.add(rates.get(i)));
        return Term.sum(parts);
    }
}
