package org.tussle.theory;

/** The equations cannot be followed any further. The message says why, as a clause. */
final class Unsolvable extends RuntimeException {
    Unsolvable(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
