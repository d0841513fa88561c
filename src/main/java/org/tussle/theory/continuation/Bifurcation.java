package org.tussle.theory.continuation;

import java.util.BitSet;
import org.tussle.support.Bits;
import org.tussle.support.Worded;

/**
 * A value of the parameter at which the equilibria change.
 *
 * @param state every variable of the model
 * @param fast whether it is the fast process whose rest point changes, in an aggregated model
 * @param stableBelow with {@code stableAbove}, whether the equilibrium on which it was found is stable on that side
 * @param touchesStable whether any equilibrium that meets here is stable, so that runs can show it
 * @param invaders the variables that become able to invade, if any do
 */
public record Bifurcation(
        Kind kind,
        double at,
        double[] state,
        boolean fast,
        boolean stableBelow,
        boolean stableAbove,
        boolean touchesStable,
        BitSet invaders) {
    public enum Kind implements Worded {
        FOLD,
        TRANSCRITICAL,
        PITCHFORK,
        HOPF,
        FLIP,
        NEIMARK_SACKER,
        /** An equilibrium meets a switch in the equations. */
        BORDER
    }

    /** The same, as found on another branch too. What tells more of it stands. */
    Bifurcation and(Bifurcation other) {
        Bifurcation told = other.detail() > detail() ? other : this;
        boolean alike = stableBelow == other.stableBelow && stableAbove == other.stableAbove;
        BitSet all = alike ? Bits.union(invaders, other.invaders) : told.invaders;
        return new Bifurcation(
                told.kind,
                told.at,
                told.state,
                told.fast,
                told.stableBelow,
                told.stableAbove,
                touchesStable || other.touchesStable,
                all);
    }

    /** The arms of a pitchfork turn as at a fold, and only the branch that is invaded knows the invaders. */
    private int detail() {
        return (kind == Kind.FOLD ? 0 : kind == Kind.PITCHFORK ? 8 : 4)
                + (invaders.isEmpty() ? 0 : 2)
                + (stableBelow || stableAbove ? 1 : 0);
    }
}
