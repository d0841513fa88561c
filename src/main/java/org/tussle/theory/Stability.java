package org.tussle.theory;

import java.util.Locale;

/** How an equilibrium answers a small push. */
public enum Stability {
    STABLE,
    NEUTRAL,
    UNSTABLE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
