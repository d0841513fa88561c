package org.tussle.comparison;

import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.tussle.engine.Trajectory;

/** An ensemble's replicates, which can be gone through again and again without being held in memory. */
public interface Runs {
    int count();

    /** Visits each replicate, in order, with its number. */
    void forEach(ObjIntConsumer<Trajectory> visitor);

    /** Those with these numbers, which they keep. */
    default Runs only(BitSet numbers) {
        Runs all = this;
        return new Runs() {
            @Override
            public int count() {
                return numbers.cardinality();
            }

            @Override
            public void forEach(ObjIntConsumer<Trajectory> visitor) {
                all.forEach((run, replicate) -> {
                    if (numbers.get(replicate)) {
                        visitor.accept(run, replicate);
                    }
                });
            }
        };
    }

    static Runs of(List<Trajectory> runs) {
        return new Runs() {
            @Override
            public int count() {
                return runs.size();
            }

            @Override
            public void forEach(ObjIntConsumer<Trajectory> visitor) {
                for (int i = 0; i < runs.size(); i++) {
                    visitor.accept(runs.get(i), i);
                }
            }
        };
    }
}
