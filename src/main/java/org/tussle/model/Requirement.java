package org.tussle.model;

import org.jspecify.annotations.Nullable;
import org.tussle.expression.Term;
import org.tussle.scenario.Position;
import org.tussle.support.Numbers;

/** Something that must hold of a value while {@code applies} is above zero. */
record Requirement(Kind kind, Position at, String subject, Term applies, Term value) {
    enum Kind {
        FINITE,
        RATE,
        /** That of an event whose one effect is a birth, in continuous time. */
        BIRTH_RATE,
        CHANCE
    }

    /** What is wrong with this value, if anything. */
    @Nullable
    String complaint(double found, double slack) {
        if (!Double.isFinite(found)) {
            return Double.isNaN(found) ? "is not a number (as from 0/0, or the root of a negative)" : "is infinite";
        }
        if (kind == Kind.CHANCE && (found <= -slack || found > 1 + slack)) {
            return "is " + Numbers.rounded(found, 6) + (found < 0 ? ", a negative chance outside" : ", outside")
                    + " [0, 1],";
        }
        return kind != Kind.FINITE && found <= -slack ? "is negative (" + Numbers.rounded(found, 6) + ")" : null;
    }

    /** A sentence on what was probably meant, which starts with its full stop; or nothing. */
    String cure(double found) {
        return kind == Kind.BIRTH_RATE && found < 0 && Double.isFinite(found)
                ? ". If a negative rate is meant to bring deaths, write 'then: growth' in place of 'then: birth'"
                : "";
    }
}
