package org.tussle.scenario;

import java.util.ArrayList;
import java.util.List;

/** Numbers that come from outside a file, read as a file's are. */
public final class Constants {
    private Constants() {}

    /** A number or an expression of constants, or else an {@link InputException}. */
    public static double parse(String text, Position at) {
        List<Problem> problems = new ArrayList<>();
        return Field.of("", text, at, problems).number().orElseThrow(() -> new InputException(problems));
    }
}
