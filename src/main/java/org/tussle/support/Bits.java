package org.tussle.support;

import java.util.BitSet;
import java.util.function.UnaryOperator;

/** Sets of places, such as classes. Each result is a new set. */
public final class Bits {
    private Bits() {}

    public static BitSet all(int length) {
        BitSet all = new BitSet();
        all.set(0, length);
        return all;
    }

    public static BitSet union(BitSet a, BitSet b) {
        BitSet both = (BitSet) a.clone();
        both.or(b);
        return both;
    }

    public static BitSet without(BitSet set, BitSet gone) {
        BitSet left = (BitSet) set.clone();
        left.andNot(gone);
        return left;
    }

    /** Adds what each set leads to, until that brings in no more. */
    public static BitSet closure(BitSet start, UnaryOperator<BitSet> leadsTo) {
        BitSet wider = union(start, leadsTo.apply(start));
        return wider.equals(start) ? wider : closure(wider, leadsTo);
    }
}
