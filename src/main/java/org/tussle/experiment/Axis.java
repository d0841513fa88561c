package org.tussle.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Lexer;
import org.tussle.scenario.Formula;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Position;
import org.tussle.scenario.Scenario;
import org.tussle.scenario.Settings;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/**
 * One name that a sweep varies, with its values.
 *
 * @param column its heading in the results
 */
public record Axis(String name, boolean isParameter, String column, List<String> values) {
    /** A range still reaches an end that rounding leaves this many steps away. */
    private static final double AT_END = 1e-9;

    private static final Set<String> TAKEN_COLUMNS = Set.of(
            "source",
            "variable",
            "final",
            "sd",
            "extinct",
            "verdict",
            "distance",
            "over_limit",
            "error",
            "prediction",
            "equilibrium",
            "stability",
            "value");

    /** Reads {@code K=1,2,4} or {@code K=1:4:0.25}. A prefix, {@code run.} or {@code parameters.}, settles a clash of names. */
    static Axis parse(String text, Scenario scenario) {
        Position at = Position.of("--vary " + text);
        String[] sides = text.split("=", 2);
        if (sides.length < 2) {
            throw new InputException(at, "write NAME=1,2,4 or NAME=FROM:TO:STEP");
        }
        String written = Lexer.canonical(sides[0].strip());
        String name = written.replaceFirst("^(run|parameters)\\.", "");
        boolean isParameter =
                !written.startsWith("run.") && scenario.parameters().containsKey(name);
        boolean isSetting = !written.startsWith("parameters.") && Settings.KEYS.contains(name);
        if (isParameter == isSetting) {
            throw new InputException(
                    at,
                    isSetting
                            ? "'" + name + "' is both a parameter and a run setting; write parameters." + name
                                    + " or run." + name
                            : "there is no parameter or run setting '" + name + "'."
                                    + Words.suggest(
                                            name,
                                            Stream.concat(
                                                            scenario.parameters().keySet().stream(),
                                                            Settings.KEYS.stream())
                                                    .toList()));
        }
        boolean verbatim = isSetting && (name.equals("engine") || name.equals("seed"));
        List<String> values = sides[1].contains(":")
                ? range(sides[1].split(":", -1), at)
                : Arrays.stream(sides[1].split(",", -1))
                        .map(value -> verbatim ? value.strip() : Numbers.exact(Formula.number(value, at)))
                        .toList();
        if (new HashSet<>(values).size() < values.size()) {
            throw new InputException(at, "a value is given twice; commas separate values, and decimals take a point");
        }
        return new Axis(name, isParameter, TAKEN_COLUMNS.contains(written) ? "parameters." + name : written, values);
    }

    /** The values as numbers, if they all are. */
    public Optional<double[]> numbers() {
        return name.equals("engine") && !isParameter
                ? Optional.empty()
                : Optional.of(values.stream()
                        .mapToDouble(value -> Formula.number(value, Position.of(name)))
                        .toArray());
    }

    Setup applied(Setup setup, String value) {
        return isParameter ? setup.withParameter(name, value) : setup.with(name, value);
    }

    /** Counts in decimal, so that the third step of 0.1 is 0.3. */
    private static List<String> range(String[] parts, Position at) {
        if (parts.length != 3) {
            throw new InputException(at, "a range is FROM:TO:STEP, as in 1:4:0.25");
        }
        BigDecimal from = Numbers.decimal(Formula.number(parts[0], at));
        BigDecimal to = Numbers.decimal(Formula.number(parts[1], at));
        BigDecimal step = Numbers.decimal(Formula.number(parts[2], at));
        if (step.signum() <= 0 || to.compareTo(from) < 0) {
            throw new InputException(
                    at,
                    step.signum() == 0
                            ? "the step is 0; it must be above 0"
                            : "the range runs backward; it must go up, by a step above 0");
        }
        double steps = to.subtract(from).divide(step, MathContext.DECIMAL64).doubleValue();
        if (steps >= Sweep.MAX_POINTS) {
            throw new InputException(at, "the range passes the limit of " + Words.count(Sweep.MAX_POINTS, "point"));
        }
        return IntStream.rangeClosed(0, (int) (steps + AT_END))
                .mapToObj(i ->
                        i > 0 && Math.abs(i - steps) < AT_END ? to : from.add(step.multiply(BigDecimal.valueOf(i))))
                .map(value -> Numbers.exact(value.doubleValue()))
                .toList();
    }
}
