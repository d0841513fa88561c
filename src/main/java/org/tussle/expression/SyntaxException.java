package org.tussle.expression;

/** An expression that cannot be read, with the offset at which reading stopped. */
public final class SyntaxException extends RuntimeException {
    private final int offset;

    SyntaxException(String message, int offset) {
        super(message);
        this.offset = offset;
    }

    public int offset() {
        return offset;
    }

    public String problem() {
        return String.valueOf(getMessage());
    }
}
