package org.tussle.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tussle.support.Numbers;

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

    /** Refuses a value that would be bad whatever the other settings were. */
    public static void check(String key, String text, Time time) {
        List<Problem> problems = new ArrayList<>();
        // A span suits a run of its own length.
        Map<String, String> alone = key.equals("every") || key.equals("step") || key.equals("until")
                ? new HashMap<>(Map.of("until", text, "every", text))
                : new HashMap<>();
        alone.put(key, text);
        new SettingsReader(Optional.empty(), alone, problems).read(key.equals("step") ? Time.CONTINUOUS : time, 1);
        problems.removeIf(problem -> !problem.at().file().startsWith("--" + key + " "));
        if (!problems.isEmpty()) {
            throw new InputException(problems.stream().distinct().toList());
        }
    }
}
