package org.tussle.model;

/** A failure while running, such as a rate that went negative. The message is written for the user. */
public final class RunFailure extends RuntimeException {
    public RunFailure(String message) {
        super(message);
    }
}
