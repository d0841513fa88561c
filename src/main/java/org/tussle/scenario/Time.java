package org.tussle.scenario;

import java.util.Locale;

/** How a model's time passes. */
public enum Time {
    CONTINUOUS,
    DISCRETE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
