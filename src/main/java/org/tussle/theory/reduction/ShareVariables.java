package org.tussle.theory.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Factoring;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;

/**
 * Splits densities into slow variables and shares. A pool is a weighted sum of classes that the fast process conserves.
 * The variables are the classes, each divided by the totals of its pools, and then those totals.
 *
 * <p>Usually each class is in one pool at most, with a weight of 1, and a pool's shares lie on a simplex. The others that
 * the fast process changes are loose: a resource, which is in no pool, and the members of pairs and complexes.
 */
record ShareVariables(int classes, List<NavigableMap<Integer, Double>> weights, BitSet loose) {
    /** A loose share this small is one that vanishes with a total, as pairs do among the very rare. */
    private static final double VANISHING = 1e-30;

    /** What the fast process moves while just these classes are present. */
    static ShareVariables of(MeanField field, List<Term> fast, BitSet live, int otherInputs) {
        int classes = fast.size();
        List<Term> changes = Algebra.among(field.dynamics().changes(fast), i -> i >= classes || live.get(i));
        BitSet idle = Jitter.vanishing(new Program(changes), Vectors.of(classes + otherInputs, i -> 1));
        // What is idle at a few moments may not be so at others.
        IntPredicate timed = c -> field.isForced() && field.kinetics().readsTime(List.of(changes.get(c)));
        BitSet moved =
                Vectors.where(classes, c -> live.get(c) && !changes.get(c).is(0) && (!idle.get(c) || timed.test(c)));
        List<double[]> pools = field.pools(live).stream()
                .filter(pool -> moved.stream().anyMatch(c -> pool[c] != 0))
                .toList();
        if (pools.stream().flatMapToDouble(Arrays::stream).anyMatch(weight -> weight < 0)) {
            throw new Unsolvable(
                    "the fast process conserves a difference between classes, which cannot be a slow variable");
        }
        BitSet loose = (BitSet) moved.clone();
        for (double[] pool : pools) {
            BitSet members = Vectors.positive(pool);
            boolean simplex = members.stream()
                    .allMatch(c -> pools.stream().mapToDouble(each -> each[c]).sum() == 1);
            members.stream().forEach(c -> loose.set(c, !simplex));
        }
        return new ShareVariables(
                classes, pools.stream().map(ShareVariables::sparse).toList(), loose);
    }

    int size() {
        return classes + weights.size();
    }

    /** Each pool's members. */
    List<BitSet> pools() {
        return weights.stream()
                .map(pool -> Vectors.where(classes, pool::containsKey))
                .toList();
    }

    /** The variables that the fast process puts at rest. */
    BitSet shares() {
        BitSet shares = (BitSet) loose.clone();
        pools().forEach(shares::or);
        return shares;
    }

    /** The pools whose shares add up to 1. */
    List<Total> simplices() {
        return pools().stream()
                .filter(pool -> !pool.intersects(loose))
                .map(pool -> Total.ofMembers(size(), pool::get))
                .toList();
    }

    /** How far apart two states' shares are. A loose one has units, so its gap is a part of its value. */
    double distance(double[] a, double[] b) {
        return shares().stream()
                .filter(c -> a[c] != b[c])
                .mapToDouble(c -> Math.abs(a[c] - b[c])
                        / (loose.get(c) ? Math.max(VANISHING, Math.max(Math.abs(a[c]), Math.abs(b[c]))) : 1))
                .max()
                .orElse(0);
    }

    /** Terms of the densities as terms of these variables. Any further inputs move up behind them. */
    List<Term> express(List<Term> terms) {
        List<Term> expressed = Algebra.substitute(terms, i -> new Term.Input(i < classes ? i : i + weights.size()));
        for (int p = 0; p < weights.size(); p++) {
            NavigableMap<Integer, Double> pool = weights.get(p);
            expressed = Factoring.cancelled(
                    expressed, new Term.Input(classes + p), i -> pool.containsKey(i) ? new Term.Input(i) : null);
        }
        return expressed;
    }

    /** How the fast process changes each share, in fast time or in one round. It is 0 for the other variables. */
    List<Term> shareMotion(List<Term> fast, Dynamics dynamics) {
        List<Term> expressed = express(fast);
        List<Term> changes = new ArrayList<>(Collections.nCopies(size(), Term.zero()));
        shares().stream().forEach(c -> {
            Term change = expressed.get(c);
            for (int total : totalsOf(c)) {
                change = Factoring.of(change, total).over(1);
            }
            changes.set(c, dynamics.change(change, new Term.Input(c)));
        });
        return changes;
    }

    /** The same with one member of each loose pool pulled toward the pool's total, which fixes the rest point and leaves its stability. */
    List<Term> shareChanges(List<Term> fast, Dynamics dynamics) {
        List<Term> changes = shareMotion(fast, dynamics);
        for (int p = 0; p < weights.size(); p++) {
            int own = ownMember(p);
            if (loose.get(own)) {
                Term whole = express(List.of(Algebra.combination(dense(p), Algebra.inputs(classes))))
                        .get(0);
                changes.set(
                        own,
                        changes.get(own)
                                .plus(Term.one()
                                        .minus(Factoring.of(whole, classes + p).over(1))));
            }
        }
        return changes;
    }

    /**
     * The aggregated model. A share's term is its change without any slow factor, which still picks a rest point where
     * the slow variable is 0.
     *
     * @param conserved the totals that the densities conserve
     */
    EquationSystem system(MeanField field, List<Term> slow, List<Term> fast, List<Total> conserved) {
        BitSet shares = shares();
        List<BitSet> pools = pools();
        List<Term> slowTerms = new ArrayList<>(slow);
        IntStream.range(0, pools.size()).forEach(p -> slowTerms.add(Algebra.combination(dense(p), slow)));
        List<Term> terms = new ArrayList<>(express(slowTerms));
        List<Term> changes = shareChanges(fast, field.dynamics());
        shares.stream().forEach(c -> {
            Term condition = changes.get(c);
            for (int read : condition.inputs().stream()
                    .filter(i -> i < size()
                            && !shares.get(i)
                            && !(field.isForced() && i == field.kinetics().clock()))
                    .toArray()) {
                condition = Factoring.of(condition, read).stripped();
            }
            terms.set(c, condition);
        });
        List<Total> totals = new ArrayList<>(simplices());
        conserved.forEach(total -> totals.add(inSlowVariables(total)));
        terms.addAll(Collections.nCopies(totals.size(), Term.zero()));
        BitSet emptiable = Vectors.where(
                size(),
                i -> i >= classes
                        ? pools.get(i - classes).intersects(field.emptiable())
                        : !shares.get(i) && field.emptiable().get(i));
        return new EquationSystem(
                field.dynamics(), terms, totals, field.populations(), emptiable, new BitSet(), shares);
    }

    /** A state of the densities in these variables. An empty pool is given even shares. */
    State split(State densities) {
        double[] logs = Arrays.copyOf(densities.logs(), size());
        double[] values = Arrays.copyOf(densities.values(), size());
        for (int p = 0; p < weights.size(); p++) {
            logs[classes + p] = densities.logSum(dense(p));
            values[classes + p] = Vectors.dot(dense(p), densities.values());
        }
        for (int p = 0; p < weights.size(); p++) {
            for (int c : weights.get(p).keySet()) {
                double totals = Arrays.stream(totalsOf(c))
                        .mapToDouble(total -> logs[total])
                        .sum();
                logs[c] = Double.isFinite(totals)
                        ? densities.logs()[c] - totals
                        : -StrictMath.log(weights.get(p).size());
                values[c] = StrictMath.exp(logs[c]);
            }
        }
        return State.of(values, logs);
    }

    /** The densities of a state in these variables. */
    State join(State state) {
        double[] logs = Arrays.copyOf(state.logs(), classes);
        double[] values = Arrays.copyOf(state.values(), classes);
        for (int p = 0; p < weights.size(); p++) {
            for (int c : weights.get(p).keySet()) {
                logs[c] += state.logs()[classes + p];
                values[c] *= state.values()[classes + p];
            }
        }
        return State.of(values, logs);
    }

    /** The first state's slow variables with the second one's shares. */
    State withShares(State slow, State mixed) {
        BitSet shares = shares();
        return State.of(
                Vectors.of(size(), i -> (shares.get(i) ? mixed : slow).values()[i]),
                Vectors.of(size(), i -> (shares.get(i) ? mixed : slow).logs()[i]));
    }

    /** Replaces each density that the fast process moves by the total of a pool that it is in, or by 0. */
    double[] slowOnly(double[] densities) {
        return Vectors.of(
                classes,
                c -> totalsOf(c).length > 0
                        ? Vectors.dot(dense(totalsOf(c)[0] - classes), densities)
                        : loose.get(c) ? 0 : densities[c]);
    }

    /** What all reactions conserve is a sum of the pools and of the classes that the fast process leaves alone. */
    private Total inSlowVariables(Total total) {
        BitSet shares = shares();
        List<BitSet> pools = pools();
        IntPredicate inDomain = i -> pools.get(i - classes).intersects(total.domain());
        IntToDoubleFunction ofPool = p -> total.weights()[ownMember(p)] / dense(p)[ownMember(p)];
        double[] own = Vectors.of(
                size(), i -> i >= classes ? ofPool.applyAsDouble(i - classes) : shares.get(i) ? 0 : total.weights()[i]);
        IntPredicate ofClass =
                c -> total.domain().get(c) || Arrays.stream(totalsOf(c)).anyMatch(inDomain.negate());
        return new Total(own, true, Vectors.where(size(), i -> (i >= classes ? inDomain : ofClass).test(i)));
    }

    /** The variables that are the totals of a class's pools. */
    private int[] totalsOf(int klass) {
        return IntStream.range(classes, size())
                .filter(total -> weights.get(total - classes).containsKey(klass))
                .toArray();
    }

    /** A member of no other pool. The elimination that finds the pools leaves one in each. */
    private int ownMember(int pool) {
        return weights.get(pool).keySet().stream()
                .filter(c -> totalsOf(c).length == 1)
                .findFirst()
                .orElseThrow();
    }

    private double[] dense(int pool) {
        return Vectors.of(classes, c -> weights.get(pool).getOrDefault(c, 0.0));
    }

    private static NavigableMap<Integer, Double> sparse(double[] weights) {
        NavigableMap<Integer, Double> sparse = new TreeMap<>();
        Vectors.positive(weights).stream().forEach(c -> sparse.put(c, weights[c]));
        return sparse;
    }
}
