package org.tussle.scenario;

import java.util.Locale;

/** The ways of simulating a model. */
public enum EngineKind {
    AGENTS,
    EXACT,
    LEAP;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
