package org.tussle.comparison;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.tussle.engine.Trajectory;

/** An ensemble's replicates, which can be gone through again and again without being held in memory. */
public interface Runs {
    int count();

    /** Visits each replicate, in order, with its number. */
    void forEach(ObjIntConsumer<Trajectory> visitor);

    /** Those with these numbers, which they keep. */
    default Runs only(BitSet numbers) {
        return new Some(
                numbers.cardinality(),
                visitor -> forEach((run, replicate) -> {
                    if (numbers.get(replicate)) {
                        visitor.accept(run, replicate);
                    }
                }));
    }

    static Runs of(List<Trajectory> runs) {
        return new Some(
                runs.size(), visitor -> IntStream.range(0, runs.size()).forEach(i -> visitor.accept(runs.get(i), i)));
    }

    record Some(int count, Consumer<ObjIntConsumer<Trajectory>> visits) implements Runs {
        @Override
        public void forEach(ObjIntConsumer<Trajectory> visitor) {
            visits.accept(visitor);
        }
    }
}
