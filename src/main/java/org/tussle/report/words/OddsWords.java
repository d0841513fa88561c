package org.tussle.report.words;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tussle.comparison.Estimate;
import org.tussle.experiment.Odds;
import org.tussle.model.Ending;
import org.tussle.numerics.GthElimination;
import org.tussle.report.document.Csv;
import org.tussle.support.Numbers;

/** Odds as numbers in words, and as rows of a table. */
public final class OddsWords {
    /** The master equation is good to at least this many digits, less rounding in the rates. */
    static final int DIGITS = 10;

    public static final List<String> COLUMNS = List.of(
            "ending",
            "method",
            "chance",
            "mean_time",
            "by_until",
            "low",
            "high",
            "predicted",
            "chance_low",
            "chance_high",
            "mean_time_low",
            "mean_time_high");

    /** The same for a population's risk. */
    public static final List<String> RISK_COLUMNS =
            Stream.concat(Stream.of("population"), COLUMNS.stream().skip(1)).toList();

    public static final String CHANCES =
            "The numbers under 'by time' and 'ever' are chances. The mean time is among the runs in which it happens.";

    /** Larger numbers, and those below its inverse, are written with a power of ten. */
    private static final double PLAIN = 1e5;

    /** A smaller chance is not given in percent. */
    private static final double LEAST_PERCENT = 1e-4;

    private OddsWords() {}

    /** The numbers under {@link #COLUMNS}, from the third on. */
    public static List<Double> numbers(Odds.Row row) {
        return DoubleStream.of(
                        row.chance().value(),
                        row.meanTime().value(),
                        row.byUntil().value(),
                        row.byUntil().low(),
                        row.byUntil().high(),
                        row.predicted(),
                        row.chance().low(),
                        row.chance().high(),
                        row.meanTime().low(),
                        row.meanTime().high())
                .mapToObj(value -> Numbers.significant(value, DIGITS))
                .toList();
    }

    public static Csv write(Csv csv, Odds.Row row) {
        csv.text(row.label()).text(row.method().word());
        numbers(row).forEach(csv::number);
        return csv;
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "unknown" : "over 1e250";
        }
        if (value > 0 && (value >= PLAIN || value < 10 / PLAIN)) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)
                    .replaceFirst("\\.?0*e", "e")
                    .replaceFirst("e\\+?(-?)0*", "e$1");
        }
        return Numbers.rounded(value, digits);
    }

    /** With its range, unless that is too narrow to show. */
    static String estimate(Estimate estimate, Odds.Method method) {
        int digits = method == Odds.Method.MASTER || (estimate.value() > 0.999 && estimate.value() < 1) ? 4 : 3;
        String value = number(estimate.value(), digits);
        String low = number(estimate.low(), digits);
        String high = number(estimate.high(), digits);
        if (Double.isNaN(estimate.high())
                || low.equals(high)
                || (Double.isNaN(estimate.value()) && estimate.high() == 1 && estimate.low() == 0)) {
            return value;
        }
        return Double.isNaN(estimate.value())
                ? (estimate.low() > 0 ? low + " to " : "below ") + high
                : value + " (" + low + " to " + high + ")";
    }

    /** A chance in a sentence, with how well it is known. */
    public static String chance(Estimate chance, Odds.Method method) {
        if (method == Odds.Method.MASTER
                ? chance.value() > 0 || chance.high() == 0
                : chance.value() > 0 && chance.value() < 1) {
            boolean certain = number(chance.high(), DIGITS).equals("1")
                    && number(chance.value(), 6).equals("1");
            if (certain && chance.low() < 1 && !number(chance.low(), 6).equals("1")) {
                return "above " + chance(chance.low());
            }
            return (method == Odds.Method.MASTER ? "" : "about ") + (certain ? "100%" : chance(chance.value()));
        }
        if (chance.low() > 0) {
            return chance.high() < 1
                    ? "between " + chance(chance.low()) + " and " + chance(chance.high())
                    : "above " + chance(chance.low());
        }
        return chance.high() < 1 ? "below " + chance(Math.max(GthElimination.TINY, chance.high())) : "unknown";
    }

    public static String chance(double value) {
        return value == 0 ? "0" : value >= LEAST_PERCENT ? Numbers.percent(value) : number(value, 3);
    }

    /** What happens in an ending, for a table. {@code first} is whether it must come before the others. */
    public static String outcome(Ending.Kind kind, String label, boolean first) {
        return switch (kind) {
            // A name such as I or S does not read as a plural.
            case LOSS ->
                (label.length() == 1 ? "population " + label + " dies out" : label + " die out")
                        + (first ? " first" : "");
            case TAKEOVER -> label + (first ? " takes over first" : " takes over");
            case FIRST_REACH -> label + " first reaches 100%";
            case DECLARED -> label + (first ? " comes first" : "");
        };
    }

    /** A row of a table, with the chance by the end, the chance ever and the mean time between two other cells. */
    public static List<String> cells(String first, Odds.Row row, String last) {
        String time = row.chance().value() == 0 ? Phrases.NONE : estimate(row.meanTime(), row.method());
        return List.of(first, estimate(row.byUntil(), row.method()), estimate(row.chance(), row.method()), time, last);
    }
}
