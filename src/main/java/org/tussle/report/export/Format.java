package org.tussle.report.export;

import java.util.Locale;
import org.tussle.scenario.InputException;
import org.tussle.support.Worded;

/** What a prediction can be exported to. */
public enum Format implements Worded {
    LATEX,
    R,
    PYTHON,
    XPP,
    SBML;

    public static Format named(String word) {
        String choices = String.join(", ", Worded.words(values()));
        return Worded.named(values(), word.toLowerCase(Locale.ROOT).replace("xppaut", "xpp"))
                .orElseThrow(() -> new InputException("--to must be one of " + choices + ", not '" + word + "'"));
    }

    InputException cannotHold(String what, String instead) {
        return new InputException("--to " + word() + " cannot hold " + what + "; " + instead);
    }
}
