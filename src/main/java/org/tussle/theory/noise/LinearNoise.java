package org.tussle.theory.noise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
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
    /** The covariance must solve its equation to this part of the terms in it. */
    private static final double RESIDUAL = 1e-6;

    /** A peak must stand this far above the power at the lowest frequency. */
    private static final double PEAK = 1.0001;

    private final boolean discrete;
    private final RealMatrix jacobian;
    /** The covariance that is added in a unit of time, or in a generation. */
    private final RealMatrix noise;
    /** Each variable in the free classes, which are measured by their own Poisson noise. */
    private final RealMatrix sums;

    private final double[] deviations;
    private final double[] periods;
    private final double memory;

    private LinearNoise(
            Dynamics dynamics, RealMatrix sums, RealMatrix jacobian, RealMatrix noise, List<Complex> eigenvalues) {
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
        RealMatrix covariance = discrete
                ? Lyapunov.ofMap(jacobian, noise)
                : Lyapunov.ofFlow(jacobian, noise, Math.sqrt(slowest * fastest));
        RealMatrix moved = jacobian.multiply(covariance);
        RealMatrix residual = (discrete
                        ? moved.multiply(jacobian.transpose()).subtract(covariance)
                        : moved.add(moved.transpose()))
                .add(noise);
        if (!(residual.getNorm()
                <= RESIDUAL * (noise.getNorm() + (discrete ? covariance.getNorm() : moved.getNorm())))) {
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
        RealMatrix spread = matrix(members.length, free.length, (i, j) -> {
            int pivot = pivots.variables().indexOf(members[i]);
            return units[j] * (pivot >= 0 ? solved[pivot][pivots.count() + j] : members[i] == free[j] ? 1 : 0);
        });
        RealMatrix measure = matrix(free.length, members.length, (j, i) -> members[i] == free[j] ? 1 / units[j] : 0);
        double[][] slopes = linearizer.jacobian(state);
        List<Group> variables = model.layout().variables();
        RealMatrix sources = new NoiseSources(MeanField.of(model.lastRegime()), members).at(state);
        try {
            return Optional.of(new LinearNoise(
                    system.dynamics(),
                    matrix(
                                    variables.size(),
                                    members.length,
                                    (v, i) -> variables.get(v).contains(members[i]) ? 1 : 0)
                            .multiply(spread),
                    measure.multiply(matrix(members.length, members.length, (i, j) -> slopes[members[i]][members[j]]))
                            .multiply(spread),
                    measure.multiply(sources).multiply(measure.transpose()).scalarMultiply(1 / model.wholeSize()),
                    modes.eigenvalues()));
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
        int n = jacobian.getRowDimension();
        double omega = 2 * Math.PI * frequency;
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(n);
        // The complex matrix z I - J, transposed and written out in real blocks.
        double[][] real = identity.scalarMultiply(discrete ? StrictMath.cos(omega) : 0)
                .subtract(jacobian)
                .transpose()
                .getData();
        RealMatrix imaginary = identity.scalarMultiply(discrete ? StrictMath.sin(omega) : omega);
        RealMatrix system = new Array2DRowRealMatrix(2 * n, 2 * n);
        system.setSubMatrix(real, 0, 0);
        system.setSubMatrix(real, n, n);
        system.setSubMatrix(imaginary.getData(), n, 0);
        system.setSubMatrix(imaginary.scalarMultiply(-1).getData(), 0, n);
        RealMatrix targets = new Array2DRowRealMatrix(2 * n, sums.getRowDimension());
        targets.setSubMatrix(sums.transpose().getData(), 0, 0);
        RealMatrix response =
                new LUDecomposition(system, 0).getSolver().solve(targets).transpose();
        int last = sums.getRowDimension() - 1;
        double[] inPhase = quadratic(response.getSubMatrix(0, last, 0, n - 1), noise);
        double[] outOfPhase = quadratic(response.getSubMatrix(0, last, n, 2 * n - 1), noise);
        return Vectors.of(inPhase.length, v -> 2 * (inPhase[v] + outOfPhase[v]));
    }

    private double[] periods(double lowest, double highest) {
        int points = jacobian.getRowDimension() <= 40 ? 1200 : 120;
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

    private static RealMatrix matrix(int rows, int columns, Matrices.Entry entry) {
        return new Array2DRowRealMatrix(Matrices.of(rows, columns, entry), false);
    }

    private static double[] quadratic(RealMatrix rows, RealMatrix form) {
        RealMatrix product = rows.multiply(form);
        return Vectors.of(rows.getRowDimension(), r -> product.getRowVector(r).dotProduct(rows.getRowVector(r)));
    }
}
