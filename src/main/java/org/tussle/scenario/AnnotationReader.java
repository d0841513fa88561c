package org.tussle.scenario;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** Reads {@code ranges} and {@code notes}. */
final class AnnotationReader {
    private AnnotationReader() {}

    static Scenario.Annotations read(Field.Section root, Set<String> parameters) {
        return new Scenario.Annotations(
                entries(root, "ranges", parameters, AnnotationReader::range),
                entries(
                        root,
                        "notes",
                        parameters,
                        field -> field.text().map(String::strip).filter(text -> !text.isEmpty())));
    }

    private static <T> Map<String, T> entries(
            Field.Section root, String key, Set<String> parameters, Function<Field, Optional<T>> reader) {
        Map<String, T> read = new LinkedHashMap<>();
        root.entries(key, Limits.VALUES).forEach((name, field) -> {
            if (!parameters.contains(name)) {
                field.errorAtKey("there is no parameter '" + name + "'." + Words.suggest(name, parameters));
            }
            reader.apply(field).ifPresent(value -> read.put(name, value));
        });
        return Collections.unmodifiableMap(read);
    }

    private static Optional<Scenario.Range> range(Field field) {
        if (!(field.node() instanceof Node.Sequence ends) || ends.items().size() != 2) {
            field.error("expected the two ends of the slider, as in [0, 10]");
            return Optional.empty();
        }
        List<Field> items = field.items(2);
        return items.get(0)
                .number()
                .flatMap(least -> items.get(1)
                        .number(
                                most -> most > least && Double.isFinite(most - least),
                                "above the first end, " + Numbers.exact(least))
                        .map(most -> new Scenario.Range(least, most)));
    }
}
