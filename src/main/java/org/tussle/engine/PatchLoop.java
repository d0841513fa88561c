package org.tussle.engine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.TimedEvaluator;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reaction;
import org.tussle.space.Places;

/**
 * The direct method over many patches, with hops as jumps like any other. A draw by the patches' total rates finds the next
 * one, so a patch in which nothing happens costs nothing. Rates that change with time are thinned. One thread uses it.
 */
public final class PatchLoop {
    /** A window of time is halved until it wastes at most this many candidates for each patch, or this fraction of them. */
    private static final double WASTED_PER_PATCH = 2;

    private static final double PART_WASTED = 0.25;

    /** Tables up to this size are searched without a branch. */
    private static final int SHORT = 16;

    /** Each patch keeps the running sums of a table up to this size. */
    private static final int MAX_KEPT = 64;

    private static final int BETWEEN_REPORTS = 4096;

    /** Hears of each jump, once it has been made to the counts. {@code arrival} is where a hop led, and otherwise -1. */
    public interface Listener {
        void fired(int reaction, int patch, int arrival, double time);
    }

    private final ReactionTable table;
    private final double[][] patches;
    private final RandomWalk walk;
    private final RandomStream random;
    private final Recorder recorder;
    private final Listener listener;
    private final TimedEvaluator runningSums;
    private final @Nullable Envelope envelope;
    private final PatchSampler sampler;

    /** Each patch's running sums, if they are few and stay as they are. */
    private final double[][] kept;

    private final @Nullable RememberedSums remembered;

    /** For each jump: the class that hops, or -1; the change in the number of individuals; and 1 for a switch. */
    private final int[] hoppers;

    private final double[] growth;
    private final int[] revises;
    private double individuals;
    private double windowStart;
    private double windowEnd;

    /** A table with switches counts them as revisions. Call {@link #reread} first. */
    public PatchLoop(
            ReactionTable table,
            double[][] patches,
            Places places,
            RandomStream random,
            Recorder recorder,
            Listener listener) {
        this.table = table;
        this.patches = patches;
        walk = new RandomWalk(places);
        this.random = random;
        this.recorder = recorder;
        this.listener = listener;
        runningSums = table.runningSums();
        envelope = table.isForced() ? table.envelope() : null;
        sampler = new PatchSampler(patches.length);
        remembered = envelope == null && table.size() <= MAX_KEPT ? new RememberedSums(table) : null;
        kept = new double[remembered == null ? 0 : patches.length][];
        hoppers = IntStream.range(0, table.size())
                .map(j -> table.reaction(j).kind() == Reaction.Kind.HOP ? table.classes(j)[0] : -1)
                .toArray();
        growth = Vectors.of(table.size(), j -> hoppers[j] >= 0 ? 0 : DirectMethod.total(table.changes(j)));
        revises = table.marks(each -> each.kind() == Reaction.Kind.REVISION);
    }

    /** Takes in some patches that others have changed, and how many individuals there now are in all. */
    public void reread(IntStream changed, double total, double time) {
        individuals = total;
        windowStart = Double.NEGATIVE_INFINITY;
        windowEnd = time;
        if (envelope == null) {
            changed.forEach(patch -> sampler.put(patch, weight(patch, time)));
            sampler.deal();
        }
    }

    public double individuals() {
        return individuals;
    }

    /** Fires at most so many jumps, and returns the time reached. It stops early if the individuals pass the limit. */
    public double advance(double from, double to, double limit, long most) {
        double time = from;
        long left = most;
        while (time < to && left > 0 && individuals <= limit) {
            if (envelope != null && time >= windowEnd) {
                cover(envelope, time, to);
            }
            int allowed = (int) Math.min(left, BETWEEN_REPORTS);
            time = fire(time, envelope == null ? to : Math.min(to, windowEnd), limit, allowed);
            left -= allowed;
        }
        return time;
    }

    private double fire(double from, double to, double limit, int allowed) {
        double time = from;
        int jumps = 0;
        int switches = 0;
        int hops = 0;
        for (int tried = 0; tried < allowed && individuals <= limit; tried++) {
            time += random.exponential() / sampler.total();
            if (!(time < to)) {
                time = to;
                break;
            }
            int patch = sampler.draw(random.uniform());
            double[] sums = kept.length > 0 ? kept[patch] : sumsIn(patch, time);
            if (sampler.rest() < sums[hoppers.length]) {
                int reaction = search(sums, sampler.rest());
                table.applyOnce(reaction, patches[patch]);
                int arrival = hoppers[reaction] < 0 ? -1 : hop(hoppers[reaction], patch, time);
                sampler.set(patch, weight(patch, time));
                individuals += growth[reaction];
                jumps++;
                switches += revises[reaction];
                hops += arrival < 0 ? 0 : 1;
                listener.fired(reaction, patch, arrival, time);
            }
        }
        recorder.work(switches, (long) jumps - switches - hops);
        return time;
    }

    private int hop(int klass, int from, double time) {
        int to = walk.after(from, 1, random);
        patches[to][klass]++;
        sampler.set(to, weight(to, time));
        return to;
    }

    private int search(double[] sums, double point) {
        if (hoppers.length > SHORT) {
            return EventLoop.Batch.search(sums, point);
        }
        long after = 0;
        for (int j = 1; j < hoppers.length; j++) {
            after += Double.doubleToRawLongBits(point - sums[j]) >>> 63;
        }
        return hoppers.length - 1 - (int) after;
    }

    private double weight(int patch, double time) {
        double weight;
        if (remembered != null) {
            kept[patch] = remembered.at(patches[patch]);
            weight = kept[patch][hoppers.length];
        } else if (envelope == null) {
            weight = runningSums.evaluate(patches[patch], time)[hoppers.length];
        } else {
            weight = envelope.at(patches[patch], windowStart, windowEnd - windowStart)
                    .highest(0);
        }
        if (!(weight < DirectMethod.MAX_RATE)) {
            throw table.explain(patches[patch], envelope == null ? time : windowEnd);
        }
        return weight > 0 ? weight : 0;
    }

    private double[] sumsIn(int patch, double time) {
        double[] sums = runningSums.evaluate(patches[patch], time);
        if (Double.isNaN(sums[hoppers.length])) {
            throw table.explain(patches[patch], time);
        }
        return sums;
    }

    /** Bounds every patch's rate over the next window of time. Patches with the same counts share the work. */
    private void cover(Envelope bounds, double time, double to) {
        Map<List<Double>, List<Integer>> alike = IntStream.range(0, patches.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        patch -> Arrays.stream(patches[patch]).boxed().toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        double shortest = Envelope.SHORTEST * Math.ulp(to);
        double window = Math.min(to - time, 2 * (windowEnd - windowStart));
        for (; window > shortest; window /= 2) {
            double total = 0;
            double slack = 0;
            for (List<Integer> same : alike.values()) {
                RateBounds rate = bounds.at(patches[same.get(0)], time, window);
                total += same.size() * rate.highest(0);
                slack += same.size() * (rate.highest(0) - Math.max(0, rate.lowest(0)));
            }
            if (slack * window <= WASTED_PER_PATCH * patches.length
                    || (slack <= PART_WASTED * total && Double.isFinite(total))) {
                break;
            }
        }
        windowStart = time;
        windowEnd = to - time - window < shortest ? to : time + Math.max(window, shortest);
        for (List<Integer> same : alike.values()) {
            // A rate that has gone bad draws no candidates, so it is looked at here.
            sumsIn(same.get(0), time);
            double weight = weight(same.get(0), time);
            same.forEach(patch -> sampler.put(patch, weight));
        }
        sampler.deal();
    }
}
