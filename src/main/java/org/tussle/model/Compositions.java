package org.tussle.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tussle.expression.Op;
import org.tussle.expression.Term;

/**
 * The ways of filling a game's other seats, with opposing classes lumped together where a payoff cannot tell them apart.
 * They are numbered in order of the first lump's count, then the second's, and so on.
 */
final class Compositions {
    private final int seats;
    private final int[] lumpOf;
    private final int lumps;

    /** {@code ways[k][n]} is the number of ways to seat n from k lumps. */
    private final double[][] ways;

    /** Classes with equal keys are one lump. */
    Compositions(int seats, List<?> keys) {
        this.seats = seats;
        List<?> distinct = keys.stream().distinct().toList();
        lumpOf = keys.stream().mapToInt(distinct::indexOf).toArray();
        lumps = distinct.size();
        ways = new double[lumps + 1][seats + 1];
        ways[0][0] = 1;
        for (int k = 1; k <= lumps; k++) {
            for (int n = 0; n <= seats; n++) {
                ways[k][n] = ways[k - 1][n] + (n > 0 ? ways[k][n - 1] : 0);
            }
        }
    }

    double count() {
        return ways[lumps][seats];
    }

    /** Each composition, as a count for each class. A lump's whole count stands with its first class. */
    List<int[]> all() {
        List<int[]> all = new ArrayList<>();
        fill(0, seats, new int[lumpOf.length], all);
        return all;
    }

    /** The number of the composition that these co-players' classes make. */
    int indexOf(int[] coPlayers) {
        double index = 0;
        int left = seats;
        for (int lump = 0; lump < lumps - 1; lump++) {
            for (int klass : coPlayers) {
                index += lumpOf[klass] == lump ? ways[lumps - lump - 1][left--] : 0;
            }
        }
        return (int) index;
    }

    /** The chance of each composition: multinomial with replacement, and hypergeometric without. */
    List<Term> chances(Opponents opponents) {
        Term each = Term.apply(Op.INVERSE, opponents.total());
        List<List<Term>> draws = IntStream.range(0, lumps)
                .mapToObj(lump -> opponents.replaced()
                        ? products(drawn -> sum(opponents.shares(), lump))
                        : products(drawn ->
                                remaining(sum(opponents.amounts(), lump), drawn).times(each)))
                .toList();
        Term scale = opponents.replaced()
                ? Term.one()
                : Term.apply(
                        Op.INVERSE,
                        products(drawn -> remaining(opponents.total(), drawn).times(each))
                                .get(seats));
        return all().stream()
                .map(composition -> chance(composition, draws).times(scale))
                .toList();
    }

    private Term chance(int[] composition, List<List<Term>> draws) {
        double orders = 1;
        int seated = 0;
        Term product = Term.one();
        for (int c = 0; c < composition.length; c++) {
            for (int k = 1; k <= composition[c]; k++) {
                orders = orders * ++seated / k;
            }
            product = product.times(draws.get(lumpOf[c]).get(composition[c]));
        }
        return Term.of(Math.rint(orders)).times(product);
    }

    /** The product of none, one, two and so on of some factors. */
    private List<Term> products(IntFunction<Term> factor) {
        List<Term> products = new ArrayList<>(List.of(Term.one()));
        for (int drawn = 0; drawn < seats; drawn++) {
            products.add(products.get(drawn).times(factor.apply(drawn)));
        }
        return products;
    }

    private static Term remaining(Term amount, int drawn) {
        return Term.apply(Op.POSITIVE_PART, amount.minus(Term.of(drawn)));
    }

    private Term sum(List<Term> byClass, int lump) {
        return Term.sum(IntStream.range(0, lumpOf.length)
                .filter(c -> lumpOf[c] == lump)
                .mapToObj(byClass::get)
                .toList());
    }

    private void fill(int lump, int left, int[] composition, List<int[]> all) {
        int first = IntStream.range(0, lumpOf.length)
                .filter(c -> lumpOf[c] == lump)
                .findFirst()
                .orElseThrow();
        if (lump == lumps - 1) {
            composition[first] = left;
            all.add(composition.clone());
            return;
        }
        for (composition[first] = 0; composition[first] <= left; composition[first]++) {
            fill(lump + 1, left - composition[first], composition, all);
        }
    }
}
