package org.tussle.comparison;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Stability;

/**
 * Where the complete model would carry the replicates from their final states.
 *
 * @param shares the equilibria that any replicate leads to, the commonest first
 * @param unsettled the share that leads to none, as on a cycle, or that passed the limit
 * @param deterministic where the complete model's own solution leads, if anywhere
 */
public record Outcomes(
        List<Share> shares, Estimate unsettled, @Nullable Equilibrium deterministic) {
    /**
     * {@code state} and {@code stability} are the equilibrium's own, or on a line or surface those where the runs end.
     *
     * @param runs the numbers of the replicates
     * @param expected whether the complete model's own solution leads here
     */
    public record Share(
            Equilibrium equilibrium,
            double[] state,
            Stability stability,
            Estimate probability,
            BitSet runs,
            boolean expected) {}
}
