package org.tussle.reaction;

import java.util.BitSet;
import java.util.List;
import org.tussle.expression.Intervals;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Vectors;

/**
 * Which classes can ever appear. A rate is bounded over every state in which just some classes are present, and one
 * that is 0 in all of them brings nobody. It is for one thread.
 */
public final class Reachability {
    private final Program program;
    private final Intervals bounds;
    private final int inputs;
    private final int read;

    /** {@code inflows} start with each class's rate of change or next value. Inputs past the classes are shares, and any past those is the time. */
    public Reachability(List<Term> inflows, int inputs) {
        program = new Program(inflows);
        bounds = Intervals.asComputed(program);
        this.inputs = inputs;
        read = Math.max(inputs, Term.inputs(inflows, List.of()).length());
    }

    /** Which of the terms can differ from 0 while only these inputs are above 0. */
    public BitSet active(BitSet present) {
        double[] low = Vectors.of(read, c -> c < inputs && present.get(c) ? Double.MIN_NORMAL : 0);
        bounds.over(low, Vectors.of(read, c -> c >= inputs || present.get(c) ? Double.MAX_VALUE : 0));
        return Vectors.where(program.width(), r -> bounds.low(r) != 0 || bounds.high(r) != 0);
    }

    /** The classes that are present or can arise from them, leaving out those that are barred. */
    public BitSet closure(BitSet present, BitSet barred) {
        BitSet reached = (BitSet) present.clone();
        reached.set(program.width(), inputs);
        for (int known = -1; reached.cardinality() > known && reached.cardinality() < inputs; ) {
            known = reached.cardinality();
            reached.or(active(reached));
            reached.andNot(barred);
        }
        return reached.get(0, program.width());
    }

    public BitSet closure(BitSet present) {
        return closure(present, new BitSet());
    }

    /** The steps in one look at the terms. */
    public int cost() {
        return program.length();
    }
}
