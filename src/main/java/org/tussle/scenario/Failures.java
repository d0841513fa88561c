package org.tussle.scenario;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Pattern;

/** Words for what went wrong. */
public final class Failures {
    private static final String KEYS = String.join("|", Settings.KEYS) + "|method|sizes|epsilons";
    private static final Pattern PLACE = Pattern.compile("(?m)^(--.*?: )?error: ");
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--(" + KEYS + ")\\b( (agents|exact|leap))?");

    private Failures() {}

    /** What went wrong, for someone who has typed no command. */
    public static String words(RuntimeException failure) {
        return failure instanceof UncheckedIOException io
                ? cause(requireNonNull(io.getCause()))
                : withoutFlags(String.valueOf(failure.getMessage()));
    }

    public static String cause(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof NoSuchFileException) {
            return message + " does not exist";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return message + " is in the way";
        }
        return failure instanceof AccessDeniedException ? "no permission for " + message : message;
    }

    /** Names each setting by its key, as in "lower 'size'", for those who have no command line. */
    public static String withoutFlags(String message) {
        String placed = PLACE.matcher(message).replaceAll("");
        return FLAG.matcher(placed).replaceAll(flag -> flag.group(3) == null ? "'$1'" : "the $3 engine");
    }
}
