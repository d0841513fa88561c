package org.tussle.report.export;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tussle.scenario.InputException;

/** What a prediction can be exported to. */
public enum Format {
    LATEX,
    R,
    PYTHON,
    XPP,
    SBML;

    public static Format named(String word) {
        List<String> words = Arrays.stream(values()).map(Format::word).toList();
        int index = words.indexOf(word.toLowerCase(Locale.ROOT).replace("xppaut", "xpp"));
        if (index < 0) {
            throw new InputException("--to must be one of " + String.join(", ", words) + ", not '" + word + "'");
        }
        return values()[index];
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    InputException cannotHold(String what, String instead) {
        return new InputException("--to " + word() + " cannot hold " + what + "; " + instead);
    }
}
