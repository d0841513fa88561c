package org.tussle.theory.equilibria;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * What is known of an equilibrium's stability.
 *
 * @param eigenvalues the leading one first; none where the equations have no derivative
 * @param remark a clause on why there are no eigenvalues, or on what limits the finding; often empty
 * @param modes those that are known, even where others have no eigenvalue
 */
public record Linearization(List<Complex> eigenvalues, Stability stability, String remark, List<Mode> modes) {
    /** The remark on one stretch of a line of equilibria. */
    public static final String VARIES = "the stability is different on another part of this line";

    static Linearization unknown(String why) {
        return new Linearization(List.of(), Stability.UNKNOWN, why, List.of());
    }

    public Linearization judged(Stability shown) {
        return new Linearization(eigenvalues, shown, remark, modes);
    }

    public Linearization remarking(String clause) {
        return new Linearization(eigenvalues, stability, clause, modes);
    }

    /** Whether the equations switch at the equilibrium. */
    public boolean isOnSwitch() {
        return remark.equals(Linearizer.ON_A_SWITCH);
    }

    /** Whether the leading disturbance swings. */
    public boolean turns() {
        return !eigenvalues.isEmpty() && eigenvalues.get(0).getImaginary() != 0;
    }
}
