package org.tussle.scenario;

import java.util.Map;
import java.util.OptionalDouble;

/** What a scenario may say about a revision rule. */
public interface RuleSyntax {
    String name();

    Time time();

    /** The keys that the rule takes beside {@code rule}, with their defaults. A key with no default is required. */
    Map<String, OptionalDouble> options();
}
