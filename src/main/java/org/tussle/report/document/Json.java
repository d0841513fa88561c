package org.tussle.report.document;

import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Estimate;
import org.tussle.support.Numbers;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** An object of {@code result.json}, which holds others, maps, lists, text, truths and numbers. A number that is not finite becomes null. */
public final class Json {
    private static final ObjectWriteContext INDENTED = new ObjectWriteContext.Base() {
        @Override
        public PrettyPrinter getPrettyPrinter() {
            return new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        }
    };

    private final Map<String, Object> entries = new LinkedHashMap<>();

    /** Starts an object with its first entry. */
    public static Json of(String name, Object value) {
        return new Json().put(name, value);
    }

    /** An entry for each item. */
    public static <T> Json of(List<T> items, Function<T, String> name, Function<T, Object> value) {
        Json json = new Json();
        items.forEach(item -> json.put(name.apply(item), value.apply(item)));
        return json;
    }

    /** A value that is null is left out. */
    public Json put(String name, @Nullable Object value) {
        if (value != null) {
            entries.put(name, value);
        }
        return this;
    }

    /** Text that is empty is left out. */
    public Json note(String name, String text) {
        return put(name, text.isEmpty() ? null : text);
    }

    public Json putAll(Json other) {
        entries.putAll(other.entries);
        return this;
    }

    /** An estimate's value under this name, with its interval. */
    public Json estimate(String name, Estimate estimate) {
        return put(name, estimate.value()).put("low", estimate.low()).put("high", estimate.high());
    }

    public String text() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(INDENTED, text)) {
            write(json, entries);
        }
        return text + "\n";
    }

    private static void write(JsonGenerator json, Object value) {
        if (value instanceof Json inner) {
            write(json, inner.entries);
        } else if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            object.forEach((name, entry) -> write(json.writeName(name.toString()), entry));
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            items.forEach(item -> write(json, item));
            json.writeEndArray();
        } else if (value instanceof Double real && !Double.isFinite(real)) {
            json.writeNull();
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else if (value instanceof Number number) {
            json.writeNumber(number instanceof Double real ? Numbers.exact(real) : number.toString());
        } else {
            json.writeString(value.toString());
        }
    }
}
