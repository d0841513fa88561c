package org.tussle.theory.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.tussle.model.Model;
import org.tussle.numerics.Lyapunov;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.Pivots;
import org.tussle.theory.equations.Total;
import org.tussle.theory.equilibria.Linearization;
import org.tussle.theory.equilibria.Linearizer;
import org.tussle.theory.equilibria.Stability;

/** Van Kampen's linear noise approximation: the fluctuations about a stable equilibrium of the complete model. */
public final class LinearNoise {
    /** The covariance must solve its equation to this fraction of the terms in it. */
    private static final double RESIDUAL = 1e-6;

    /** A peak must stand this far above the power at the lowest frequency. */
    private static final double PEAK = 1.0001;

    private final boolean discrete;
    private final double[][] jacobian;
    /** The covariance that is added in a unit of time, or in a generation. */
    private final double[][] noise;
    /** Each variable in the free classes, which are measured by their own Poisson noise. */
    private final double[][] sums;

    private final double[] deviations;
    private final double[] periods;
    private final double memory;

    private LinearNoise(
            Dynamics dynamics, double[][] sums, double[][] jacobian, double[][] noise, List<Complex> eigenvalues) {
        discrete = dynamics == Dynamics.MAP;
        this.jacobian = jacobian;
        this.noise = noise;
        this.sums = sums;
        double slowest = eigenvalues.stream()
                .mapToDouble(value -> discrete ? 1 - value.abs() : value.abs())
                .min()
                .orElseThrow();
        double fastest = eigenvalues.stream().mapToDouble(Complex::abs).max().orElseThrow();
        memory = 1 / eigenvalues.stream().mapToDouble(dynamics::decayRate).min().orElseThrow();
        double[][] covariance = discrete
                ? Lyapunov.ofMap(jacobian, noise)
                : Lyapunov.ofFlow(jacobian, noise, Math.sqrt(slowest * fastest));
        double[][] moved = Matrices.times(jacobian, covariance);
        double[][] change = discrete
                ? Matrices.plus(Matrices.carried(jacobian, covariance), -1, covariance)
                : Matrices.plus(moved, 1, Matrices.transposed(moved));
        double size = Matrices.columnNorm(noise) + Matrices.columnNorm(discrete ? covariance : moved);
        if (!(Matrices.columnNorm(Matrices.plus(change, 1, noise)) <= RESIDUAL * size)) {
            throw new Unsolvable("the covariance does not solve its equation");
        }
        deviations = Arrays.stream(quadratic(sums, covariance))
                .map(variance -> Math.sqrt(Math.max(0, variance)))
                .toArray();
        periods = periods(slowest / 100 / (2 * Math.PI), discrete ? 0.5 : 3 * fastest / (2 * Math.PI));
    }

    /** Within the conserved totals. There is none unless the state is smooth, and stable among the classes that are present. */
    public static Optional<LinearNoise> at(Model model, EquationSystem system, double[] state) {
        BitSet present = Vectors.positive(state);
        Linearizer linearizer = new Linearizer(system);
        Linearization modes = linearizer.at(state, 0, present);
        if (modes.stability() != Stability.STABLE || modes.eigenvalues().isEmpty()) {
            return Optional.empty();
        }
        List<Total> conserved =
                system.totals().stream().filter(Total::conserved).toList();
        Pivots pivots = Pivots.choose(conserved, present, c -> state[c]);
        int[] free = pivots.free(present);
        double[][] solved = pivots.solved(conserved, free);
        double[] units = Vectors.of(free.length, j -> Math.sqrt(state[free[j]]));
        int[] members = present.stream().toArray();
        // How each class that is present moves with each free one.
        double[][] spread = Matrices.of(members.length, free.length, (i, j) -> {
            int pivot = pivots.variables().indexOf(members[i]);
            return units[j] * (pivot >= 0 ? solved[pivot][pivots.count() + j] : members[i] == free[j] ? 1 : 0);
        });
        double[][] measure =
                Matrices.of(free.length, members.length, (j, i) -> members[i] == free[j] ? 1 / units[j] : 0);
        double[][] slopes = Matrices.select(linearizer.jacobian(state), members, members);
        List<Group> variables = model.layout().variables();
        double[][] sums = Matrices.of(
                variables.size(), members.length, (v, i) -> variables.get(v).contains(members[i]) ? 1 : 0);
        double[][] sources = new NoiseSources(MeanField.of(model.lastRegime()), members).at(state);
        double[][] jacobian = Matrices.times(Matrices.times(measure, slopes), spread);
        double[][] noise = Matrices.times(1 / model.wholeSize(), Matrices.carried(measure, sources));
        try {
            return Optional.of(new LinearNoise(
                    system.dynamics(), Matrices.times(sums, spread), jacobian, noise, modes.eigenvalues()));
        } catch (Unsolvable unchecked) {
            return Optional.empty();
        }
    }

    /** The time in which the slowest disturbance fades by a factor of e. */
    public double memory() {
        return memory;
    }

    public double deviation(int variable) {
        return deviations[variable];
    }

    /** The period of the spectrum's peak, or NaN if the spectrum only falls. */
    public double period(int variable) {
        return periods[variable];
    }

    /** Each variable's one-sided power at a frequency in cycles per unit time. Its integral is the variance. */
    public double[] power(double frequency) {
        int n = jacobian.length;
        double omega = 2 * Math.PI * frequency;
        double real = discrete ? StrictMath.cos(omega) : 0;
        double imaginary = discrete ? StrictMath.sin(omega) : omega;
        // The complex matrix z I - J, transposed and written out in real blocks.
        double[][] system = Matrices.of(
                2 * n,
                2 * n,
                (i, j) -> i / n == j / n
                        ? (i == j ? real : 0) - jacobian[j % n][i % n]
                        : i % n == j % n ? (i > j ? imaginary : -imaginary) : 0);
        double[][] response = Matrices.solve(system, Matrices.of(2 * n, sums.length, (i, v) -> i < n ? sums[v][i] : 0));
        double[] inPhase = quadratic(Matrices.of(sums.length, n, (v, i) -> response[i][v]), noise);
        double[] outOfPhase = quadratic(Matrices.of(sums.length, n, (v, i) -> response[n + i][v]), noise);
        return Vectors.of(inPhase.length, v -> 2 * (inPhase[v] + outOfPhase[v]));
    }

    private double[] periods(double lowest, double highest) {
        int points = jacobian.length <= 40 ? 1200 : 120;
        double spacing = StrictMath.log(highest / lowest) / (points - 1);
        double[][] power = IntStream.range(0, points)
                .mapToObj(i -> power(lowest * StrictMath.exp(i * spacing)))
                .toArray(double[][]::new);
        return Vectors.of(deviations.length, v -> {
            int top = IntStream.range(0, points)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> power[i][v]))
                    .orElseThrow();
            if (!(power[top][v] > PEAK * power[0][v])) {
                return Double.NaN;
            }
            double offset = top == points - 1 ? 0 : vertex(power[top - 1][v], power[top][v], power[top + 1][v]);
            return 1 / (lowest * StrictMath.exp((top + offset) * spacing));
        });
    }

    /** Where the parabola through three equally spaced values peaks, counted from the middle one. */
    public static double vertex(double before, double middle, double after) {
        double curvature = before - 2 * middle + after;
        return curvature < 0 ? (before - after) / (2 * curvature) : 0;
    }

    private static double[] quadratic(double[][] rows, double[][] form) {
        double[][] product = Matrices.times(rows, form);
        return Vectors.of(rows.length, r -> Vectors.dot(product[r], rows[r]));
    }
}
