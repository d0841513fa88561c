package org.tussle.scenario;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Numbers;

/** The run settings. Those that are null follow from the others or from the model, or are yet to be drawn. */
public record Settings(
        double size,
        double epsilon,
        int rounds,
        double until,
        double every,
        @Nullable Double step,
        int replicates,
        @Nullable Long seed,
        EngineKind engine,
        double tolerance,
        @Nullable Long limit) {
    public static final List<String> KEYS = List.of(
            "size",
            "epsilon",
            "rounds",
            "until",
            "every",
            "step",
            "replicates",
            "seed",
            "engine",
            "tolerance",
            "limit");

    /** Each setting that has a value, as a scenario would spell it. */
    public Map<String, String> asText() {
        List<@Nullable Object> values = Arrays.asList(
                size, epsilon, rounds, until, every, step, replicates, seed, engine.word(), tolerance, limit);
        Map<String, String> text = new LinkedHashMap<>();
        for (int i = 0; i < KEYS.size(); i++) {
            Object value = values.get(i);
            if (value != null) {
                text.put(KEYS.get(i), value instanceof Double real ? Numbers.exact(real) : value.toString());
            }
        }
        return text;
    }
}
