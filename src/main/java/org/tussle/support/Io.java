package org.tussle.support;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Input and output whose failure nobody can put right on the spot. */
public final class Io {
    public interface Reading<T> {
        T get() throws IOException;
    }

    public interface Action {
        void run() throws IOException;
    }

    private Io() {}

    public static <T> T get(Reading<T> reading) {
        try {
            return reading.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void run(Action action) {
        get(() -> {
            action.run();
            return true;
        });
    }

    /** Text that is packed into the jar, by its path from a class's package. */
    public static String resource(Class<?> beside, String name) {
        return get(() -> {
            try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8);
            }
        });
    }
}
