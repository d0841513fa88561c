package org.tussle.scenario;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Words for what went wrong with a file. */
public final class Failures {
    private Failures() {}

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
}
