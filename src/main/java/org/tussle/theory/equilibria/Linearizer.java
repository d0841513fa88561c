package org.tussle.theory.equilibria;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.tussle.expression.Algebra;
import org.tussle.expression.ExtendedRange;
import org.tussle.expression.Jacobian;
import org.tussle.expression.Program;
import org.tussle.expression.Switches.Side;
import org.tussle.expression.Term;
import org.tussle.numerics.Eigenvalues;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Lu;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.Pivots;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Surfaces;
import org.tussle.theory.equations.Total;

/**
 * Works out an equilibrium's eigenvalues from exact derivatives, within the conserved totals. An absent variable is
 * taken at a trace, which gives the rate at which it would invade. It is for one thread.
 */
public final class Linearizer {
    static final String ON_A_SWITCH = "it lies on a switch, where the equations have no derivative";
    static final String NO_DERIVATIVE = "the equations have no derivative there";

    /** A state this near a surface, as a fraction of what is compared, is on it. */
    private static final double ON_SURFACE = 1e-8;

    /** Derivatives that differ by less than this fraction are the same. */
    private static final double SAME = 1e-7;

    /** A slope between two absent variables below this fraction of their own slopes is rounding error. */
    private static final double NO_LINK = 1e-7;

    /** A rate above this fraction of what flows through its variable is not 0. */
    private static final double AT_REST = 1e-6;

    /** A share that moves a condition by less than this fraction of its size has no say in it. */
    private static final double TIED = 1e-12;

    /** Absent variables are tried in proportions up to twice this many e-folds apart. */
    private static final double TILT = 15;

    private static final int MAX_SURFACES = 4;
    private static final int TRIALS = 3;

    /** An eigenvalue is in doubt by this many times the most that jitter moved it. */
    private static final double DOUBT = 3;

    private final EquationSystem system;
    private final Surfaces surfaces;
    private final int size;
    private final Local natural;

    /** Terms with their derivatives, and the size of what is added up in each. */
    private final class Local {
        final ExtendedRange values;
        final Jacobian jacobian;
        final ExtendedRange slopes;

        Local(List<Term> terms) {
            values = new ExtendedRange(new Program(IntStream.range(0, 2 * size)
                    .mapToObj(i -> i < size ? terms.get(i) : Algebra.magnitude(terms.get(i - size)))
                    .toList()));
            jacobian = new Jacobian(new Program(terms), Vectors.range(0, size), size);
            slopes = new ExtendedRange(jacobian.program());
        }

        double[][] slopesAt(State state) {
            return jacobian.at(
                    inputs -> state.evaluate(slopes, Arrays.copyOfRange(inputs, size, inputs.length)), state.values());
        }
    }

    public Linearizer(EquationSystem system) {
        this(system, new Surfaces(system));
    }

    Linearizer(EquationSystem system, Surfaces surfaces) {
        this.system = system;
        this.surfaces = surfaces;
        size = system.size();
        natural = new Local(system.terms());
    }

    /**
     * Judges an equilibrium.
     *
     * @param error how well the state is known, as a fraction of each variable
     * @param invaders the absent variables whose arrival counts as a disturbance
     */
    public Linearization at(double[] equilibrium, double error, BitSet invaders) {
        BitSet present = Vectors.positive(equilibrium);
        BitSet absent = Vectors.where(
                size,
                i -> !present.get(i) && invaders.get(i) && !system.algebraic().get(i));
        Jitter jitter = new Jitter();
        State near = near(equilibrium, absent, 0, jitter);
        try {
            if (isOnSwitch(near)) {
                return Linearization.unknown(ON_A_SWITCH);
            }
            return isAtRest(near, present)
                    ? linearise(equilibrium, error, absent, near, jitter)
                    : Linearization.unknown("the equations jump when an absent class arrives");
        } catch (Unsolvable failed) {
            return Linearization.unknown(failed.reason());
        }
    }

    /** The derivatives of the variables' terms at a state. */
    public double[][] jacobian(double[] state) {
        return Arrays.copyOf(natural.slopesAt(State.of(state)), size);
    }

    private Linearization linearise(double[] equilibrium, double error, BitSet absent, State near, Jitter jitter) {
        BitSet present = Vectors.positive(equilibrium);
        double[][] direct = withTies(natural.slopesAt(near), near);
        Carriers carriers = new Carriers(system, direct, absent, present);
        double[][] slopes = carriers.through(direct);
        // Where the derivatives exist, they are the same whichever absent variables are the rarest.
        double[] tilt = Vectors.of(size, i -> TILT * jitter.next());
        DoubleFunction<State> tilted = sign ->
                State.of(equilibrium, Vectors.of(size, i -> near.logs()[i] + (absent.get(i) ? sign * tilt[i] : 0)));
        List<double[][]> elsewhere = (absent.isEmpty() ? DoubleStream.empty() : DoubleStream.of(1, -1))
                .mapToObj(sign -> carriers.through(withTies(natural.slopesAt(tilted.apply(sign)), near)))
                .toList();
        Predicate<BitSet> smooth = block ->
                agree(slopes, slopes, block) && elsewhere.stream().allMatch(other -> agree(slopes, other, block));
        double[] turnover = turnover(near);
        if (!smooth.test(present)) {
            return Linearization.unknown(NO_DERIVATIVE);
        }
        Predicate<BitSet> isRegular =
                block -> smooth.test(block) && block.stream().allMatch(i -> Double.isFinite(turnover[i]));
        Map<Boolean, List<BitSet>> byRegularity = blocks(slopes, absent, 0)
                .flatMap(block -> isRegular.test(block) ? Stream.of(block) : blocks(slopes, block, NO_LINK))
                .collect(Collectors.partitioningBy(isRegular));
        List<double[][]> shaken = Stream.generate(() ->
                        shaken(near(equilibrium, absent, Math.max(error, Jitter.SIZE), jitter), turnover, jitter))
                .map(carriers::through)
                .limit(TRIALS)
                .toList();
        // Nothing brings an absent variable in, so the matrix is triangular in these blocks.
        List<Mode> modes = new ArrayList<>(modes(slopes, shaken, equilibrium, new BitSet()));
        requireNonNull(byRegularity.get(true))
                .forEach(block -> modes.addAll(modes(slopes, shaken, equilibrium, block)));
        Dynamics dynamics = system.dynamics();
        List<Complex> eigenvalues = new ArrayList<>();
        Stability stability = Stability.STABLE;
        for (Mode mode : modes) {
            Complex value = mode.eigenvalue();
            double real = Math.abs(value.getReal() - dynamics.neutral()) <= mode.error()
                    ? dynamics.neutral()
                    : cleaned(value.getReal(), mode.error());
            eigenvalues.add(new Complex(real, cleaned(value.getImaginary(), mode.error())));
            stability = stability.and(Stability.of(mode.growth(), mode.error()));
        }
        String remark = "";
        for (BitSet block : requireNonNull(byRegularity.get(false))) {
            // A mix is judged with the carriers left at 0, which would miss what they bring.
            Linearization invasion =
                    carriers.feed(block) ? Linearization.unknown("") : new Invasion(system, equilibrium, block).judge();
            stability = stability.and(invasion.stability());
            eigenvalues.addAll(invasion.eigenvalues());
            modes.addAll(invasion.modes());
            remark = invasion.eigenvalues().isEmpty() ? NO_DERIVATIVE : remark;
        }
        eigenvalues.sort(Comparator.comparingDouble(dynamics::growth)
                .thenComparingDouble(Complex::getImaginary)
                .reversed());
        return new Linearization(remark.isEmpty() ? eigenvalues : List.of(), stability, remark, modes);
    }

    /**
     * The sets of absent variables that bear on one another. A slope below this fraction of both own slopes is no link: where
     * the derivatives depend on the mix, rounding leaves such slopes between populations that do not touch.
     */
    private Stream<BitSet> blocks(double[][] slopes, BitSet among, double weakest) {
        Matrices.Entry floor =
                (i, j) -> weakest == 0 ? 0 : weakest * Math.min(Math.abs(slopes[i][i]), Math.abs(slopes[j][j]));
        BiPredicate<Integer, Integer> linked = (i, j) ->
                among.get(i) && among.get(j) && !(Math.abs(slopes[i][j]) + Math.abs(slopes[j][i]) <= floor.at(i, j));
        return Eigenvalues.blocks(size, linked).stream().filter(among::intersects);
    }

    /** The slopes at a state, with errors like those of rounding. */
    private double[][] shaken(State state, double[] turnover, Jitter jitter) {
        double[][] moved = natural.slopesAt(state);
        Matrices.Entry flow =
                (i, j) -> Math.abs(moved[i][j]) + (i == j && Double.isFinite(turnover[i]) ? turnover[i] : 0);
        return Matrices.of(
                moved.length, size, (i, j) -> moved[i][j] + Jitter.SIZE / 10 * jitter.next() * flow.at(i, j));
    }

    /** The modes of some invaders, or with none those of the variables that are present. */
    private List<Mode> modes(double[][] slopes, List<double[][]> shaken, double[] equilibrium, BitSet invaders) {
        BitSet present = Vectors.positive(equilibrium);
        BitSet members = invaders.isEmpty() ? present : invaders;
        Predicate<Total> applies = total -> invaders.isEmpty()
                ? total.holdsAmong(present)
                : total.domain().cardinality() == size
                        && total.members().stream().allMatch(invaders::get);
        Function<double[][], List<Complex>> eigenvalues =
                matrix -> Eigenvalues.of(block(matrix, equilibrium, members, applies));
        List<List<Complex>> moved = shaken.stream().map(eigenvalues).toList();
        List<Mode> modes = new ArrayList<>();
        for (Complex value : eigenvalues.apply(slopes)) {
            double shift = Vectors.norm(Vectors.of(
                    moved,
                    trial -> trial.stream()
                            .mapToDouble(other -> other.subtract(value).abs())
                            .min()
                            .orElseThrow()));
            double error = Math.max(Jitter.SIZE * value.abs(), DOUBT * shift);
            modes.add(new Mode(value, system.dynamics().growth(value), error, invaders));
        }
        return modes;
    }

    /** Where payoffs tie whatever the shares, a condition's derivative by a share is rounding error, and must be 0. */
    private double[][] withTies(double[][] slopes, State near) {
        double[] values = near.evaluate(natural.values);
        IntPredicate algebraic = system.algebraic()::get;
        return Matrices.of(
                slopes.length,
                size,
                (i, j) -> algebraic.test(i)
                                && algebraic.test(j)
                                && Math.abs(slopes[i][j]) * near.values()[j] < TIED * values[size + i]
                        ? 0
                        : slopes[i][j]);
    }

    /** The block in coordinates in which each total replaces a variable. A conserved total then drops out. */
    private double[][] block(double[][] slopes, double[] equilibrium, BitSet block, Predicate<Total> applies) {
        List<Total> totals = system.totals().stream()
                .map(total -> applies.test(total) ? total : new Total(new double[size], true, total.domain()))
                .toList();
        Pivots pivots = Pivots.choose(totals, block, i -> equilibrium[i]);
        int[] free = pivots.free(block);
        double[][] solved = pivots.solved(totals, free);
        int count = pivots.count();
        IntUnaryOperator row = k -> k < count ? size + pivots.totals().get(k) : free[k - count];
        double[][] matrix = Matrices.of(count + free.length, count + free.length, (k, j) -> {
            double[] own = slopes[row.applyAsInt(k)];
            double slope = j < count ? 0 : own[free[j - count]];
            for (int p = 0; p < count; p++) {
                slope += own[pivots.variables().get(p)] * solved[p][j];
            }
            return slope;
        });
        IntPredicate algebraic = k -> k >= count && system.algebraic().get(free[k - count]);
        int[] kept = IntStream.range(0, matrix.length)
                .filter(k -> k < count ? !totals.get(pivots.totals().get(k)).conserved() : !algebraic.test(k))
                .toArray();
        int[] eliminated = IntStream.range(0, matrix.length).filter(algebraic).toArray();
        Lu inner = Lu.of(Matrices.select(matrix, eliminated, eliminated));
        if (inner.isNearlySingular()) {
            throw new Unsolvable("it lies on a tie between strategies, where the equations have no derivative");
        }
        double[][] reduced = Matrices.schur(matrix, kept, eliminated, inner::solve);
        if (!Double.isFinite(Matrices.norm(reduced))) {
            throw new Unsolvable(NO_DERIVATIVE);
        }
        return reduced;
    }

    /** The state with each absent variable at a trace, in some proportion to the others, and the rest moved a little. */
    private State near(double[] equilibrium, BitSet absent, double error, Jitter jitter) {
        double[] values = Vectors.of(size, i -> equilibrium[i] * (1 + error * jitter.next()));
        return State.of(
                values,
                Vectors.of(size, i -> absent.get(i) ? ExtendedRange.TRACE + jitter.next() : StrictMath.log(values[i])));
    }

    /** What flows through each variable, per head. Rounding error goes with this, and under a fixed quota it is infinite. */
    private double[] turnover(State near) {
        near.evaluate(natural.values);
        return Vectors.of(size, i -> {
            double perHead = StrictMath.exp(natural.values.log(size + i) - near.logs()[i]);
            return Double.isNaN(perHead) || system.algebraic().get(i) ? 0 : perHead;
        });
    }

    private boolean isAtRest(State near, BitSet present) {
        double[] values = near.evaluate(natural.values);
        double[] exact = State.of(near.values()).evaluate(natural.values);
        return present.stream()
                .noneMatch(i -> Math.abs(values[i] - exact[i]) > AT_REST * (values[size + i] + exact[size + i]));
    }

    private boolean isOnSwitch(State near) {
        double[] heights = surfaces.heights(near);
        int[] close = IntStream.range(0, heights.length)
                .filter(k -> Math.abs(heights[k]) < ON_SURFACE)
                .toArray();
        if (close.length == 0 || close.length > MAX_SURFACES) {
            return close.length > 0;
        }
        double[] values = near.evaluate(natural.values);
        double[][] slopes = natural.slopesAt(near);
        for (int choice = 0; choice < 1 << close.length; choice++) {
            List<Side> sides = new ArrayList<>(surfaces.sides(near, List.of()));
            for (int k = 0; k < close.length; k++) {
                sides.set(close[k], (choice >> k & 1) == 1 ? Side.ABOVE : Side.BELOW);
            }
            Local side = new Local(surfaces.lock(sides, new BitSet()).terms());
            double[] own = near.evaluate(side.values);
            if (IntStream.range(0, size)
                            .anyMatch(i -> Math.abs(own[i] - values[i]) > AT_REST * (own[size + i] + values[size + i]))
                    || !agree(slopes, side.slopesAt(near), near.present())) {
                return true;
            }
        }
        return false;
    }

    /** Whether two matrices are finite and alike on a block, beside the size of each row there. */
    private static boolean agree(double[][] one, double[][] other, BitSet block) {
        int[] members = block.stream().toArray();
        return Arrays.stream(members).allMatch(i -> {
            double[] first = Vectors.select(one[i], members);
            return Double.isFinite(Vectors.norm(first))
                    && Vectors.distance(first, Vectors.select(other[i], members)) <= SAME * Vectors.norm(first);
        });
    }

    private static double cleaned(double value, double doubt) {
        return Math.abs(value) <= doubt ? 0 : value;
    }
}
