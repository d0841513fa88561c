package org.tussle.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Term;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;

/**
 * What one individual does in an event: who acts, whom it meets, how often, and with what effects. Classes are told apart only
 * where that makes a difference.
 *
 * @param meets the group in which it looks for a partner, if it needs one
 * @param partner the part of that group to which this behaviour applies
 * @param grows whether the rate is of births while it is positive, and of deaths while it is negative
 * @param certain who acts, and what becomes of it and its partner. Its propensity is the rate for one individual.
 */
public record Behaviour(
        Reaction certain, @Nullable Group meets, @Nullable Group partner, List<Brood> broods, boolean grows) {
    /** Offspring that come with a chance, apart from any others. */
    public record Brood(Reaction.Litter litter, Term chance) {}

    /** Null for an event that happens to nobody, such as immigration. */
    public @Nullable Group actor() {
        return certain.actor();
    }

    public Term ratePerHead() {
        return certain.propensity();
    }
}
