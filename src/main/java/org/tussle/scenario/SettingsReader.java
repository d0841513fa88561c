package org.tussle.scenario;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** Reads {@code run}, with the command's options in place of the file's values. */
final class SettingsReader {
    private final Map<String, Field> fields = new HashMap<>();

    SettingsReader(Optional<Field> run, Map<String, String> overrides, List<Problem> problems) {
        run.ifPresent(field -> fields.putAll(field.section(Settings.KEYS).entries()));
        overrides.forEach((key, text) -> {
            Position at = Position.of("--" + key + " " + text);
            Field option = Field.of(key, text, at, problems);
            if (!Settings.KEYS.contains(key)) {
                option.error("unknown run setting." + Words.suggest(key, Settings.KEYS));
            }
            fields.put(key, option);
        });
    }

    Settings read(Time time, int variables) {
        boolean discrete = time == Time.DISCRETE;
        Function<Field, Optional<Double>> span = field -> discrete
                ? field.generations(1)
                : field.number(value -> value >= 1e-100 && value <= 1e100, "above 0, from 1e-100 to 1e100");
        double until = get("until").flatMap(span).orElse(10.0);
        double every = get("every")
                .flatMap(span)
                .orElse(discrete ? 1 : Numbers.decimal(until).movePointLeft(2).doubleValue());
        long most = Math.min(Limits.SAMPLES, Limits.SAMPLED_VALUES / Math.max(1, variables));
        if (until / every > (double) most) {
            get("every")
                    .or(() -> get("until"))
                    .ifPresent(field ->
                            field.error("sampling every " + Numbers.exact(every) + " until " + Numbers.exact(until)
                                    + " passes the limit of " + Words.count(most, "sample") + "; raise 'every'"));
        }

        double size = get("size").flatMap(Field::positive).orElse(1000.0);
        double epsilon = get("epsilon").flatMap(Field::positive).orElse(1.0);
        int rounds = whole("rounds", 0, Limits.ROUNDS).orElse(1L).intValue();
        String stepRange = "above 0, and no less than until / 1e12";
        Optional<Double> step =
                get("step").flatMap(field -> field.number(value -> value > until * Limits.LEAST_STEP, stepRange));
        int replicates = whole("replicates", 1, Limits.REPLICATES).orElse(20L).intValue();
        Long seed = get("seed").flatMap(SettingsReader::seed).orElse(null);
        EngineKind engine = get("engine")
                .flatMap(field -> field.choice("engine", EngineKind.values()))
                .orElse(EngineKind.AGENTS);
        double tolerance = get("tolerance").flatMap(Field::positive).orElse(0.05);
        Long limit = whole("limit", 1, Limits.INDIVIDUALS).orElse(null);
        return new Settings(
                size, epsilon, rounds, until, every, step.orElse(null), replicates, seed, engine, tolerance, limit);
    }

    private Optional<Long> whole(String key, long least, long most) {
        return get(key).flatMap(field -> field.whole(least, most));
    }

    /** Warns of a setting that does nothing in this kind of time. */
    Optional<Problem> idle(Time time, Settings settings) {
        if (time == Time.DISCRETE && settings.epsilon() != 1) {
            return get("epsilon")
                    .map(field -> new Problem(
                            field.keyAt(),
                            "epsilon has no effect in discrete time; 'rounds' sets the fast process's speed"));
        }
        return get("rounds")
                .filter(field -> time == Time.CONTINUOUS && settings.rounds() != 1)
                .map(field -> new Problem(
                        field.keyAt(),
                        "rounds has no effect in continuous time; 'epsilon' sets the fast process's speed"));
    }

    private Optional<Field> get(String key) {
        return Optional.ofNullable(fields.get(key));
    }

    /** Digits are read directly, signed or not, since a real would lose the low bits. */
    private static Optional<Long> seed(Field field) {
        if (!(field.node() instanceof Node.Scalar scalar)
                || !scalar.text().strip().matches("[-+]?[0-9]{1,100}")) {
            return field.number(
                            value -> value == Math.rint(value) && value >= 0 && value <= (double) Limits.INDIVIDUALS,
                            "a whole number of up to 64 bits, in digits if it is negative or very large")
                    .map(Math::round);
        }
        BigInteger seed = new BigInteger(scalar.text().strip());
        if (seed.bitLength() > (seed.signum() < 0 ? 63 : 64)) {
            field.error("must fit in 64 bits");
            return Optional.empty();
        }
        return Optional.of(seed.longValue());
    }
}
