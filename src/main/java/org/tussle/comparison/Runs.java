package org.tussle.comparison;

import java.util.function.ObjIntConsumer;
import org.tussle.engine.Trajectory;

/** An ensemble's replicates, which can be gone through again and again without being held in memory. */
public interface Runs {
    int count();

    /** Visits each replicate, in order, with its number. */
    void forEach(ObjIntConsumer<Trajectory> visitor);
}
