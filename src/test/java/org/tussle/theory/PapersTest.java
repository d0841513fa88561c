package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.engine.RandomStream;
import org.tussle.expression.Parser;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.report.ModelListing;
import org.tussle.theory.equations.MeanField;

/** Holds each bundled scenario's mean field to its paper's equations, written out here by hand, at 50 states. */
class PapersTest {
    @Test
    void zhangEquation10() {
        assertField("rps", "r=3 K=5 a=0.7 alpha=0.9 mu=0.4 C=1.1 epsilon=0.03", s -> {
            double g = 0.7 * s[0];
            double tie = (g - 1.1) / 2;
            return contested(s, 3, 5, 0.7, 0.9, 0.4, 0.03, new double[][] {{tie, 0, g}, {g, tie, 0}, {0, g, tie}});
        });
    }

    @Test
    void haAndNguyenEquation12() {
        assertField("pack-hunting", "a=0.7 alpha=0.9 C=1.1 q=4", s -> {
            double g = 0.7 * s[0];
            return contested(s, 1, 14, 0.7, 0.9, 1.5, 0.05, new double[][] {{(g - 1.1) / 8, g / 4}, {0, (g - 1.1) / 2}
            });
        });
    }

    @Test
    void hawksAndDoves() {
        assertField(
                "hawk-dove",
                "a=0.7 alpha=0.9",
                s -> contested(s, 2, 6, 0.7, 0.9, 0.5, 0.02, new double[][] {
                    {(0.7 * s[0] - 8) / 2, 0.7 * s[0]}, {0, 0.35 * s[0]}
                }));
    }

    @Test
    void zhangEquation15() {
        assertField("lotka-volterra", "a=0.7", s ->
                new double[] {s[0] * (1 - s[0] / 10) - 0.7 * s[0] * s[1], (0.5 * 0.7 * s[0] - 0.5) * s[1]});
    }

    @Test
    void rosenzweigAndMacArthur() {
        assertField("refuges", "", s -> {
            double eaten = 3 * s[0] / (1 + 1.5 * s[0]) * s[1];
            return new double[] {s[0] * (1 - s[0] / 4) - eaten, 0.8 * eaten - 0.5 * s[1]};
        });
    }

    @Test
    void khanSystem21() {
        assertField("tanganyika", "a=1.3 b=0.7 alpha=0.4", s -> {
            double young = 0.7 * s[0] * s[0] / (s[0] + s[1]);
            double adults = 10 * s[2] * s[3] * s[1] / (s[2] + s[3]);
            return new double[] {
                1.3 * s[1] - 0.6 * s[0] - young * (s[2] + s[3]),
                0.5 * s[0] - 0.1 * s[1] - 2 * adults,
                (young - 0.4) * s[2] + adults,
                (young - 0.4) * s[3] + adults
            };
        });
    }

    @Test
    void tansky() {
        assertField("prey-switching", "n=2.5", s -> {
            double first = s[0] / (1 + Math.pow(s[1] / s[0], 2.5));
            double second = 2 * s[1] / (1 + Math.pow(s[0] / s[1], 2.5));
            return new double[] {s[0] - first * s[2], 0.5 * s[1] - second * s[2], (first + second - 1) * s[2]};
        });
    }

    @ParameterizedTest
    @CsvSource({"mobility,h=0.4 inherited=0", "mobility,h=0.4 inherited=1", "mobility-logit,h=0.4"})
    void xuCressmanAndKrivan(String scenario, String overrides) {
        assertField(scenario, overrides, s -> {
            double x = s[0] + s[1];
            double y = s[2] + s[3];
            double p = s[0] / x;
            double q = s[2] / y;
            double mm = holling(0.2, s[0]);
            double ms = holling(1.2, s[1]);
            double sm = holling(0.8, s[0]);
            double ss = holling(0.1, s[1]);
            double eaten = q * (mm + ms) + (1 - q) * (sm + ss);
            double preyLead = -y * ((q * mm + (1 - q) * sm) / s[0] - (q * ms + (1 - q) * ss) / s[1]);
            double predatorLead = 0.5 * (mm + ms - sm - ss);
            boolean replicator = scenario.equals("mobility");
            double dp = replicator ? 2 * p * (1 - p) * preyLead : p / (p + (1 - p) * Math.exp(-2 * preyLead)) - p;
            double dq =
                    replicator ? 3 * q * (1 - q) * predatorLead : q / (q + (1 - q) * Math.exp(-3 * predatorLead)) - q;
            double dx = x * (1 - x / 4) - y * eaten;
            double dy = y * (0.5 * eaten - 0.4);
            return new double[] {p * dx + x * dp, (1 - p) * dx - x * dp, q * dy + y * dq, (1 - q) * dy - y * dq};
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void marvaEquation6(int threshold) {
        DoubleUnaryOperator fecundity = gain -> threshold == 0
                ? gain / (0.8 + gain)
                : ((gain - 0.1) / Math.hypot(1, gain - 0.1) + 0.1 / Math.hypot(1, 0.1))
                        / (1 + 0.1 / Math.hypot(1, 0.1));
        assertField("hawk-dove-ages", "rounds=3 q=0.3 SH=0.6 threshold=" + threshold, s -> {
            double adults = s[1] + s[2];
            double hawks = s[1] / adults;
            for (int round = 0; round < 3; round++) {
                hawks = (-12 * hawks * hawks + 16 * hawks) / (-8 * hawks * hawks + 12);
            }
            double recruits = 0.7 * s[0] / (1 + s[0]);
            return new double[] {
                adults
                        * (hawks * fecundity.applyAsDouble(2 * hawks + 4 * (1 - hawks))
                                + (1 - hawks) * fecundity.applyAsDouble(2 * (1 - hawks))),
                0.3 * recruits + 0.6 * Math.exp(-0.05 * 4 * hawks) * hawks * adults,
                0.7 * recruits + 0.8 * (1 - hawks) * adults
            };
        });
    }

    /** What {@code check} prints must be what is solved. */
    @Test
    void thePrintedEquationsAreTheSolvedOnes() {
        Model model = Fixtures.model("mobility", "h=0.4");
        Map<String, Double> values = new HashMap<>(model.scenario().parameters());
        model.layout().variables().forEach(group -> values.put(group.name(), group.sum(model.initialDensities())));
        values.put("epsilon", 1.0);
        ToDoubleFunction<String> value = line -> ((Term.Constant)
                        Parser.parse(line.split(" = ", 2)[1]).bind(name -> Term.of(values.get(name.name()))))
                .value();
        String[] parts = ModelListing.of(model, false)
                .replace("\n      ", " ")
                .split("mean field\\)\n|\nwhere\n|\nThe aggregated model", -1);
        parts[2].lines().forEach(line -> values.put(line.split(" = ", 2)[0].strip(), value.applyAsDouble(line)));
        assertThat(parts[1].lines().mapToDouble(value).toArray())
                .containsExactly(complete(model).apply(model.initialDensities()), within(1e-12));
    }

    private static UnaryOperator<double[]> complete(Model model) {
        BitSet all = Vectors.where(model.layout().classCount(), c -> true);
        return new Program(MeanField.of(model.lastRegime())
                        .system(all)
                        .orElseThrow()
                        .rates())
                .interpreter()::evaluate;
    }

    private static double holling(double attack, double prey) {
        return attack * prey / (1 + 0.4 * attack * prey);
    }

    /** Logistic prey, and predators that grow with their payoff and follow the replicator equation. */
    private static double[] contested(
            double[] s, double r, double k, double a, double alpha, double mu, double epsilon, double[][] payoff) {
        double p = Arrays.stream(s).skip(1).sum();
        double[] gains = Arrays.stream(payoff)
                .mapToDouble(row -> IntStream.range(0, row.length)
                        .mapToDouble(j -> row[j] * s[j + 1] / p)
                        .sum())
                .toArray();
        double mean = IntStream.range(0, gains.length)
                .mapToDouble(i -> gains[i] * s[i + 1] / p)
                .sum();
        return Vectors.of(
                s.length,
                c -> c == 0
                        ? r * s[0] * (1 - s[0] / k) - a * s[0] * p
                        : s[c] * (alpha * gains[c - 1] - mu + (gains[c - 1] - mean) / epsilon));
    }

    private static void assertField(String scenario, String overrides, UnaryOperator<double[]> paper) {
        Model model = Fixtures.model(scenario, overrides);
        UnaryOperator<double[]> ours = complete(model);
        RandomStream random = new RandomStream(1, 0, 0);
        for (int i = 0; i < 50; i++) {
            double[] state = Vectors.of(model.layout().classCount(), c -> 0.01 + 3 * random.uniform());
            assertThat(ours.apply(state)).containsExactly(paper.apply(state), within(1e-11));
        }
    }
}
