package org.tussle.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.tussle.comparison.Estimate;
import org.tussle.engine.RandomStream;
import org.tussle.engine.counts.SteppedRun;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;

/**
 * The chance of a rare ending, by adaptive multilevel splitting (Bréhier, Gazeau, Goudenège, Lelièvre and Rousset, Annals
 * of Applied Probability 26, 2016). The runs that came least near are dropped, and replaced by branches of the others
 * from where those first came nearer. Each repeat is unbiased, and independent repeats give the interval.
 */
public final class Splitting {
    /** The caveat on an estimate that a few repeats carry. */
    public static final String ROUGH =
            "the repeats of splitting differ so much that the true chance may lie above the interval";

    private static final int REPEATS = 24;
    private static final int PILOT_RUNS = 60;
    private static final int MAX_COUNTS = 300;
    private static final int MAX_RUNS = 3000;

    /** At least one run in this many is dropped at each level. */
    private static final int DROPPED = 8;

    /** The jumps for all repeats and endings: about half a minute on one core. A generation counts as several. */
    private static final double JUMPS = 8e8;

    private static final double JUMPS_PER_GENERATION = 12;

    /** The pilot may take this many times a repeat's share before splitting is given up. */
    private static final double PATIENCE = 4;

    /** A repeat gives up once its runs stand for less than this chance each. */
    private static final double SMALLEST = 1e-60;

    /** With a standard error above this part, a few repeats carry the estimate, and the interval is not to be trusted. */
    private static final double SHAKY = 0.35;

    /**
     * An estimate, which is NaN if there is none.
     *
     * @param course the chance by each time that was asked for
     * @param caveat a clause on what limits it, or nothing
     */
    public record Result(Estimate byUntil, double[] course, String caveat) {
        /** With another way to the same ending, which this estimate may have missed or counted in part. */
        Result plus(Result other) {
            Estimate sum = new Estimate(
                    byUntil.value() + other.byUntil.value(),
                    Math.max(byUntil.low(), other.byUntil.low()),
                    Math.min(1, byUntil.high() + other.byUntil.high()));
            return new Result(sum, Vectors.plus(course, 1, other.course), other.caveat);
        }

        static Result none(String why) {
            return new Result(Estimate.UNKNOWN, new double[0], why);
        }
    }

    /** One repeat. {@code weight} is what each of its final runs stands for. */
    private record Repeat(double weight, double[] times, long steps, boolean gaveUp) {
        double chanceBy(double time) {
            return weight
                    * (double) Arrays.stream(times).filter(met -> met <= time).count();
        }
    }

    /** A moment at which a run came nearer than ever before. */
    private record Approach(double shortfall, SteppedRun.Snapshot snapshot) {}

    private final Model model;
    private final List<Ending> endings;
    private final int target;
    private final boolean second;
    private final long seed;
    private final double share;

    /** The work is shared among so many endings. */
    public Splitting(Model model, List<Ending> endings, int target, long seed, double sharing) {
        this(model, endings, target, false, seed, sharing);
    }

    /** For one loss after another, as when predators starve once their prey are gone. */
    static Splitting inTurn(Model model, Ending first, Ending then, long seed, double sharing) {
        return new Splitting(model, List.of(first, then), 1, true, seed, sharing);
    }

    private Splitting(Model model, List<Ending> endings, int target, boolean second, long seed, double sharing) {
        this.second = second;
        this.model = model;
        this.endings = endings;
        this.target = target;
        this.seed = seed;
        share = JUMPS
                / sharing
                / REPEATS
                / (model.scenario().isDiscrete()
                        ? JUMPS_PER_GENERATION * (1 + model.settings().rounds())
                        : 1);
    }

    public Result estimate(double[] grid, Execution execution) {
        if ((long) model.places().count() * model.layout().classCount() > MAX_COUNTS) {
            return Result.none("splitting was not used, since it keeps copies of a run, and this one has more than "
                    + MAX_COUNTS + " counts in its patches");
        }
        execution.progress().begin("repeats of splitting", 0, REPEATS);
        Repeat pilot = repeat(REPEATS, PILOT_RUNS, PATIENCE * share);
        if (pilot.gaveUp()) {
            double most = pilot.weight() * PILOT_RUNS;
            String why = most < 0.01
                    ? " with the chance probably below " + Numbers.rounded(most, 1)
                    : ", since each run takes too long";
            return Result.none("splitting gave up" + why);
        }
        int runs = (int) Math.max(PILOT_RUNS, Math.min(MAX_RUNS, PILOT_RUNS * share / (double) (1 + pilot.steps())));
        List<Integer> numbers = IntStream.range(0, REPEATS).boxed().toList();
        List<Repeat> repeats = execution.map(numbers, number -> repeat(number, runs, PATIENCE * PATIENCE * share));
        DoubleFunction<double[]> by = time -> Vectors.of(repeats, each -> each.chanceBy(time));
        Estimate mean = Estimate.mean(by.apply(model.until()));
        if (mean.value() == 0 || repeats.stream().anyMatch(Repeat::gaveUp)) {
            return Result.none("splitting could not estimate the chance, since its runs did not get there");
        }
        // The repeats are skewed, so the interval is taken in logarithms.
        double spread = (mean.high() - mean.value()) / mean.value();
        double low = mean.value() * StrictMath.exp(-spread);
        double high = Math.min(1, mean.value() * StrictMath.exp(spread));
        double[] course =
                Vectors.of(grid.length, i -> Arrays.stream(by.apply(grid[i])).sum() / REPEATS);

        return new Result(new Estimate(mean.value(), low, high), course, spread > 2 * SHAKY ? ROUGH : "");
    }

    private Repeat repeat(int number, int count, double mostSteps) {
        RandomStream random = new RandomStream(seed + target, number, 3);
        SteppedRun stepped = new SteppedRun(model, endings, random);
        List<List<Approach>> runs = new ArrayList<>();
        double weight = 1.0 / count;
        while (runs.size() < count && (double) stepped.steps() <= mostSteps) {
            stepped.start();
            runs.add(follow(stepped));
        }
        while ((double) stepped.steps() <= mostSteps && weight > SMALLEST) {
            double level =
                    runs.stream().mapToDouble(Splitting::nearest).sorted().toArray()[count - count / DROPPED];
            List<List<Approach>> kept =
                    runs.stream().filter(run -> nearest(run) < level).toList();
            if (kept.isEmpty()) {
                double[] times = runs.stream()
                        .filter(run -> nearest(run) < 0)
                        .mapToDouble(run -> run.get(run.size() - 1).snapshot().time())
                        .toArray();
                return new Repeat(weight, times, stepped.steps(), false);
            }
            weight *= (double) kept.size() / count;
            kept.forEach(run -> run.removeIf(passed -> passed.shortfall() >= level));
            runs = new ArrayList<>(kept);
            while (runs.size() < count && (double) stepped.steps() <= mostSteps) {
                stepped.resume(kept.get(random.below(kept.size())).get(0).snapshot());
                runs.add(follow(stepped));
            }
        }
        return new Repeat(weight, new double[0], stepped.steps(), true);
    }

    /** The moments at which a run comes nearer than before. Meeting the ending counts as a shortfall of -1. */
    private List<Approach> follow(SteppedRun stepped) {
        List<Approach> records = new ArrayList<>();
        double nearest = Double.POSITIVE_INFINITY;
        do {
            double shortfall = shortfall(stepped);
            if (shortfall < nearest || records.isEmpty()) {
                nearest = Double.isNaN(shortfall) ? Double.MAX_VALUE : shortfall;
                records.add(new Approach(nearest, stepped.snapshot()));
            }
        } while (second ? !hasMet(stepped, target) && stepped.goOn() : stepped.next());
        return records;
    }

    /** Of two losses in turn, every run that has met the first is nearer than any that has not. */
    private double shortfall(SteppedRun stepped) {
        if (second && !hasMet(stepped, 0)) {
            return 1 + stepped.shortfall(0);
        }
        double own = hasMet(stepped, target) ? -1 : stepped.shortfall(target);
        return second && own > 0 ? own / (1 + own) : own;
    }

    private static boolean hasMet(SteppedRun stepped, int ending) {
        return (stepped.met() >> ending & 1) == 1;
    }

    private static double nearest(List<Approach> run) {
        return run.get(run.size() - 1).shortfall();
    }
}
