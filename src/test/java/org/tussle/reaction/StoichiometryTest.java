package org.tussle.reaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.expression.Parser;
import org.tussle.expression.Term;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Svd;
import org.tussle.numerics.Vectors;

/** Exact properties, so there are no false alarms. */
class StoichiometryTest {
    @Test
    void anEnzymeAndItsSubstrateAreEachConserved() {
        // E + S <-> C -> E + 2 P
        assertThat(Stoichiometry.conserved(
                        List.of(new TreeMap<>(Map.of(0, -1, 1, -1, 2, 1)), new TreeMap<>(Map.of(2, -1, 0, 1, 3, 2))),
                        Vectors.where(4, c -> true),
                        4))
                .containsExactlyInAnyOrder(new double[] {1, 0, 1, 0}, new double[] {0, 2, 2, 1});
    }

    @Test
    void theTotalsOfRandomReactionsSpanTheLeftNullSpace() {
        SplitMix64 random = new SplitMix64(3L);
        for (int trial = 0; trial < 300; trial++) {
            double[][] changes =
                    Matrices.of(1 + random.nextInt(7), 6, (r, c) -> random.nextInt(3) == 0 ? random.nextInt(7) - 3 : 0);
            List<double[]> totals = Stoichiometry.conserved(
                    Arrays.stream(changes)
                            .<SortedMap<Integer, Integer>>map(row -> new TreeMap<>(
                                    IntStream.range(0, 6).boxed().collect(Collectors.toMap(c -> c, c -> (int) row[c]))))
                            .toList(),
                    Vectors.where(6, c -> true),
                    6);
            assertThat(totals).allMatch(weights -> Vectors.norm(Matrices.times(changes, weights)) == 0);
            assertThat(rank(totals.toArray(double[][]::new)))
                    .isEqualTo(totals.size())
                    .isEqualTo(6 - rank(changes));
        }
    }

    @Test
    void aClassIsReachedOnlyThroughRatesThatCanBePositive() {
        List<Term> inflows = Stream.of("0", "a * (1 - b)", "b * d", "if(b > 5, 1, 0) * a")
                .map(text -> Parser.parse(text).bind(name -> new Term.Input("abcd".indexOf(name.name()))))
                .toList();
        Reachability reachability = new Reachability(inflows, 4);
        assertThat(reachability.closure(Vectors.where(4, c -> c == 0)).stream()).containsExactly(0, 1, 2, 3);
        assertThat(reachability.closure(Vectors.where(4, c -> c == 1)).stream()).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a * (1 - exp(-2 * b))",
                "a * (1 - (0.7 * exp(-b) + 0.3))",
                "a * (1 - (1 + b / 3)^(-3))",
                "a * log(1 + b)"
            })
    void aRateThatIsZeroWithoutAClassDoesNotBringItBack(String rate) {
        Term inflow = Parser.parse(rate).bind(name -> new Term.Input("ab".indexOf(name.name())));
        Reachability reachability = new Reachability(List.of(Term.zero(), inflow), 2);
        assertThat(reachability.closure(Vectors.where(2, c -> c == 0)).stream()).containsExactly(0);
        assertThat(reachability.active(Vectors.where(2, c -> true)).stream()).containsExactly(1);
    }

    private static int rank(double[][] matrix) {
        Svd svd = new Svd(matrix, 6);
        return (int) IntStream.range(0, 6).filter(k -> svd.value(k) > 1e-9).count();
    }
}
