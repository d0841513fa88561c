package org.tussle.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.engine.RandomStream;
import org.tussle.engine.counts.SteppedRun;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.model.Reversibility;
import org.tussle.numerics.Vectors;
import org.tussle.support.Progress;

/** Exact runs, each with the time at which it first met each ending. */
final class EndingRuns {
    /** Runs are dealt out in tasks of this many, each with a random stream of its own. */
    private static final int PER_TASK = 10;

    /**
     * One run.
     *
     * @param times NaN for an ending that it did not meet
     * @param open one bit for each ending that it might still have met, had it gone on
     */
    record Run(double[] times, long open, boolean overLimit, long steps) {
        double first() {
            return Arrays.stream(times)
                    .filter(time -> !Double.isNaN(time))
                    .min()
                    .orElse(Double.NaN);
        }
    }

    final List<Run> runs = new ArrayList<>();
    private final Model model;
    private final List<Ending> endings;
    private final boolean pastFirst;
    private final double lastChange;
    private final ThreadLocal<Map<BitSet, Long>> hopeless = ThreadLocal.withInitial(HashMap::new);

    /** With {@code pastFirst} the endings are losses, and a run goes on until it has met all that it can. */
    EndingRuns(Model model, Model lasting, List<Ending> endings, boolean pastFirst) {
        this.model = model;
        this.endings = endings;
        this.pastFirst = pastFirst;
        lastChange = lasting.lastRegime().from();
    }

    /** Makes more runs, up to this many in all. */
    void extend(int count, Execution execution) {
        execution.progress().begin("runs", runs.size(), count);
        Function<Integer, List<Run>> task = first -> {
            SteppedRun stepped = new SteppedRun(model, endings, new RandomStream(execution.seed(), first, 0));
            return Stream.generate(() -> finish(stepped, execution.progress()))
                    .limit(Math.min(PER_TASK, count - first))
                    .toList();
        };
        execution.map(
                Stream.iterate(runs.size(), first -> first < count, first -> first + PER_TASK), task, runs::addAll);
    }

    private Run finish(SteppedRun stepped, Progress progress) {
        double[] times = Vectors.of(endings.size(), e -> Double.NaN);
        long open = -1L >>> (Long.SIZE - endings.size());
        long before = stepped.steps();
        stepped.start();
        do {
            long met = stepped.met() & open;
            if (met != 0) {
                for (long left = met; left != 0; left &= left - 1) {
                    times[Long.numberOfTrailingZeros(left)] = stepped.time();
                }
                open &= !pastFirst ? 0 : ~(met | (stepped.time() >= lastChange ? hopeless(stepped.present()) : 0));
            }
        } while (open != 0 && stepped.goOn());
        progress.advance(1);
        return new Run(times, open, stepped.isOverLimit(), stepped.steps() - before);
    }

    /** The losses that nothing can bring about any more, as when prey that only predators kill are left alone. */
    private long hopeless(BitSet present) {
        return hopeless.get().computeIfAbsent(present, key -> {
            Reversibility reversibility = new Reversibility(model);
            return IntStream.range(0, endings.size())
                    .filter(e -> !reversibility.canFall(endings.get(e).gone(), present))
                    .mapToLong(e -> 1L << e)
                    .sum();
        });
    }
}
