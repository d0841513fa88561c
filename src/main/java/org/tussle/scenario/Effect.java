package org.tussle.scenario;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One thing that an event does. */
public sealed interface Effect {
    /** Offspring of the named class, or of the parent's if none is named. */
    record Birth(@Nullable String into, Formula count, Formula chance) implements Effect {}

    record Become(String into) implements Effect {}

    /** The effects that are a single word. */
    enum Plain implements Effect {
        DEATH,
        KILL,
        GROWTH;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
