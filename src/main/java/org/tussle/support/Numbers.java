package org.tussle.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import tools.jackson.core.io.NumberOutput;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Numbers {
    private Numbers() {}

    /** The shortest text that reads back as this very number. */
    public static String exact(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e16) {
            return Long.toString((long) value);
        }
        String text = NumberOutput.toString(value, true);
        if (text.indexOf('E') < 0) {
            return text;
        }
        return Math.abs(value) >= 1e-6 && Math.abs(value) < 1e16
                ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                : text.replace(".0E", "E").replace('E', 'e');
    }

    /** Rounded for reading, to this many significant digits. A solver's last digits do not decide a tie, as at 1.875. */
    public static String rounded(double value, int digits) {
        return exact(
                Double.isFinite(value)
                        ? decimal(significant(value, digits + 6))
                                .round(new MathContext(digits))
                                .doubleValue()
                        : value);
    }

    public static double significant(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** The decimal that a person meant by this number: 0.1, not its binary neighbour. */
    public static BigDecimal decimal(double value) {
        return new BigDecimal(exact(value));
    }

    /** A whole number with its thousands marked. */
    public static String grouped(double value) {
        return String.format(Locale.ROOT, "%,d", Math.round(value));
    }

    /** A share in percent. Only 0 and 1 themselves read as 0% and 100%. */
    public static String percent(double share) {
        String text = rounded(100 * share, share > 0.99 ? 4 : share >= 0.1 ? 3 : 2);
        return (share < 1 && text.equals("100") ? ">99.99" : text) + "%";
    }
}
