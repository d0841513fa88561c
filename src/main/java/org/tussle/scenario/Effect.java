package org.tussle.scenario;

import org.jspecify.annotations.Nullable;
import org.tussle.support.Worded;

/** One thing that an event does. */
public sealed interface Effect {
    /** Whether it depends on the class of the individual that the event happens to. */
    default boolean needsActor() {
        return this != Plain.KILL
                && !(this instanceof Birth birth && birth.into() != null)
                && !(this instanceof Convert convert && convert.into() != null);
    }

    /** Offspring of the named class, or of the parent's if none is named. */
    record Birth(@Nullable String into, Formula count, Formula chance) implements Effect {}

    record Become(String into) implements Effect {}

    /** Moves the partner to the named class, or to the actor's if none is named. */
    record Convert(@Nullable String into) implements Effect {}

    /** The effects that are a single word. */
    enum Plain implements Effect, Worded {
        DEATH,
        KILL,
        GROWTH
    }
}
