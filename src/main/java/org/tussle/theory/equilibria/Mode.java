package org.tussle.theory.equilibria;

import java.util.BitSet;
import org.apache.commons.math3.complex.Complex;

/**
 * One way in which an equilibrium can be disturbed.
 *
 * @param growth positive if the disturbance grows, and negative if it fades
 * @param error how far rounding could have moved the growth
 * @param invaders the absent variables whose arrival it is, or none for a disturbance of those present
 */
public record Mode(Complex eigenvalue, double growth, double error, BitSet invaders) {
    /** 1 or -1 if the growth is beyond its error, and otherwise 0. */
    public int sign() {
        return growth > error ? 1 : growth < -error ? -1 : 0;
    }
}
