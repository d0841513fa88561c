package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.tussle.Fixtures;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;

/** Short ways to write models, and to ask the theory of them. */
final class Models {
    private Models() {}

    /** Each event is "who | rate | then", perhaps with "| meets". In discrete time a fate's rate is its chance. */
    static String of(String head, String populations, String... events) {
        StringBuilder text = new StringBuilder(
                head + "\npopulations: {" + populations + "}\n" + (events.length > 0 ? "events:\n" : ""));
        for (int i = 0; i < events.length; i++) {
            String[] parts = events[i].split(" *\\| *", -1);
            boolean fate = head.contains("discrete") && (parts[2].contains("death") || parts[2].contains("become"));
            text.append("  e%d: {%s%s: \"%s\", then: %s%s}\n"
                    .formatted(
                            i,
                            parts[0].isEmpty() ? "" : "who: " + parts[0] + ", ",
                            fate ? "chance" : "rate",
                            parts[1],
                            parts[2],
                            parts.length > 3 ? ", meets: " + parts[3] : ""));
        }
        return text.toString();
    }

    /** A population p of two strategies, a and b. */
    static String game(double a, double b, String payoffOfA, String payoffOfB, String rule) {
        return "p: {strategies: [a, b], initial: {a: %s, b: %s}, game: {payoff: {a: [%s], b: [%s]}, revision: {rule: %s}}}"
                .formatted(a, b, payoffOfA, payoffOfB, rule);
    }

    static Curve curve(String name, String scenario, String overrides) {
        return new Theory(Fixtures.model(scenario, overrides)).curve(name);
    }

    static Equilibria equilibria(String name, String scenario, String overrides) {
        return Fixtures.solved(Fixtures.model(scenario, overrides)).named(name).equilibria();
    }

    /** The one equilibrium whose first variables have these values. */
    static Equilibrium at(Equilibria equilibria, double... state) {
        List<Equilibrium> near = equilibria.all().stream()
                .filter(each -> Vectors.relativeDistance(Arrays.copyOf(each.state(), state.length), state) < 1e-6)
                .toList();
        assertThat(near)
                .as(
                        "equilibria at %s among %s",
                        Arrays.toString(state),
                        equilibria.all().stream()
                                .map(each -> Arrays.toString(each.state()))
                                .toList())
                .hasSize(1);
        return near.get(0);
    }

    static double[] realParts(Equilibrium equilibrium) {
        return equilibrium.linearization().eigenvalues().stream()
                .mapToDouble(Complex::getReal)
                .toArray();
    }
}
