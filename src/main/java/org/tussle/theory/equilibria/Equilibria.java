package org.tussle.theory.equilibria;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.tussle.support.Worded;

/**
 * What a search found, those with the most variables present first.
 *
 * @param reason for a partial search, a clause that says what cut it short
 */
public record Equilibria(List<Equilibrium> all, Search search, String reason) {
    public enum Search implements Worded {
        /** Interval bounds have shown that there is no other. */
        EXHAUSTIVE,
        /** Every combination of variables was searched from many starts, but another could have been missed. */
        SAMPLED,
        /** Some combinations were not searched. */
        PARTIAL,
        /** The equations depend on time, so there are none to list. */
        FORCED;

        /** A search in two parts is as good as its worse part. */
        Search and(Search other) {
            return compareTo(other) >= 0 ? this : other;
        }
    }

    public static final Equilibria FORCED = new Equilibria(List.of(), Search.FORCED, "");

    public static Equilibria none(String reason) {
        return new Equilibria(List.of(), Search.PARTIAL, reason);
    }

    public Equilibria with(List<Equilibrium> others) {
        return new Equilibria(others, search, reason);
    }

    public Equilibria mapped(UnaryOperator<double[]> variables) {
        return with(all.stream().map(each -> each.mapped(variables)).toList());
    }

    /** The same with a change to those that pass a test. */
    public Equilibria revised(Predicate<Equilibrium> which, UnaryOperator<Equilibrium> change) {
        return with(all.stream()
                .map(each -> which.test(each) ? change.apply(each) : each)
                .toList());
    }

    public List<Equilibrium> of(Stability stability) {
        return all.stream().filter(each -> each.stability() == stability).toList();
    }
}
