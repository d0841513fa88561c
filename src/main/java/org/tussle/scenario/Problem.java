package org.tussle.scenario;

/** One mistake in a scenario or a call, or one thing to warn of. */
public record Problem(Position at, String message) {
    public String asError() {
        return at + ": error: " + message + at.excerpt();
    }

    public String asWarning() {
        return at + ": warning: " + message + at.excerpt();
    }
}
