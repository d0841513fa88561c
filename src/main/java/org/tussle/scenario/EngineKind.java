package org.tussle.scenario;

import org.tussle.support.Worded;

/** The ways of simulating a model. */
public enum EngineKind implements Worded {
    AGENTS,
    EXACT,
    LEAP
}
