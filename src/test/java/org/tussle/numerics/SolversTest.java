package org.tussle.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.expression.Parser;
import org.tussle.expression.Term;
import org.tussle.support.Numbers;

class SolversTest {
    private static Newton system(String... equations) {
        return new Newton(
                Arrays.stream(equations)
                        .map(text -> Parser.parse(text).bind(name -> new Term.Input("xy".indexOf(name.name()))))
                        .toList(),
                equations.length);
    }

    /** The first unknown of each root, from a search that must finish. */
    private static double[] roots(Newton system) {
        Budget budget = new Budget(50_000_000);
        Set<Double> roots = new TreeSet<>();
        double[] ones = Vectors.of(system.unknowns, i -> 1);
        assertThat(new BranchAndPrune(system, List.of(), ones, Vectors.of(ones.length, i -> Double.POSITIVE_INFINITY))
                        .search(
                                budget,
                                start -> Optional.ofNullable(system.solve(start, budget))
                                        .ifPresent(root -> roots.add(Numbers.significant(root.point()[0], 7)))))
                .isTrue();
        return roots.stream().mapToDouble(root -> root).toArray();
    }

    @Test
    void everyRootIsEnclosedAtAnyScale() {
        assertThat(roots(system("(x - 1e-40) * (x - 1) * (x - 1.0001) * (x - 3e21)")))
                .containsExactly(1e-40, 1, 1.0001, 3e21);
        assertThat(roots(system("x^2 + y^2 - 25e12", "x * y - 12e12"))).containsExactly(3e6, 4e6);
        assertThat(roots(system("x - y + 1", "x^2 + y^2 - 0.9"))).isEmpty();
    }

    @Test
    void newtonTellsALineOfRootsAndRefusesANearMiss() {
        Budget budget = new Budget(1_000_000);
        assertThat(system("1 - x - y", "2 - 2 * x - 2 * y")
                        .solve(new double[] {2, 3}, budget)
                        .flat())
                .hasSize(1);
        assertThat(system("1 - x - y", "2 - 2 * x - 2 * y + 1e-9").solve(new double[] {2, 3}, budget))
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e9, 1e-18})
    void eigenvaluesDoNotDependOnUnits(double unit) {
        assertThat(Eigenvalues.of(new double[][] {{-0.25, -0.25 * unit}, {1.5 / unit, 0}}))
                .hasSize(2)
                .allSatisfy(value -> {
                    assertThat(value.getReal()).isCloseTo(-0.125, within(1e-14));
                    assertThat(Math.abs(value.getImaginary())).isCloseTo(Math.sqrt(0.375 - 1 / 64.0), within(1e-14));
                });
    }

    /** With the first two fast and at rest, the third decays at 1e-20 times det / (det of the fast block) = 4/3. */
    @Test
    void aSlowEigenvalueKeepsItsDigitsBesideFastOnes() {
        assertThat(Eigenvalues.of(new double[][] {{-2, 1, 0}, {1, -2, 1}, {0, 1e-20, -2e-20}}).stream()
                        .mapToDouble(Complex::getReal)
                        .max()
                        .orElseThrow())
                .isCloseTo(-4e-20 / 3, withinPercentage(1e-9));
    }

    @Test
    void lyapunovsEquationForAFlowAndAMap() {
        double[][] noise = {{2, -0.45}, {-0.45, 0.9}};
        assertThat(Lyapunov.ofFlow(new double[][] {{-0.1, -1}, {0.45, 0}}, noise, 0.7)[0][0])
                .isCloseTo(20, within(1e-10));
        assertThat(Lyapunov.ofMap(new double[][] {{0.5, 0}, {0, -0.9}}, noise)[0][1])
                .isCloseTo(-0.45 / 1.45, within(1e-12));
    }
}
