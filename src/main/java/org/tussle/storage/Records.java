package org.tussle.storage;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/** Binds records to JSON. A file says which numbers and text a record holds, and never which class to make. */
public final class Records {
    public static final JsonMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY)
            .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .changeDefaultNullHandling(usual -> JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .build();

    private Records() {}

    /** What is wrong with a file, without Jackson's names of Java classes. */
    public static String complaint(JacksonException failure) {
        String message = String.valueOf(failure.getOriginalMessage());
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return "unknown field '" + unknown.getPropertyName() + "'";
        }
        if (failure instanceof UnexpectedEndOfInputException || message.startsWith("No content")) {
            return "it ends too soon";
        }
        if (failure instanceof DatabindException) {
            String field = failure.getPath().isEmpty()
                    ? null
                    : failure.getPath().get(0).getPropertyName();
            return field == null
                    ? "expected one '{...}'"
                    : "'" + field + "' is missing, or holds the wrong kind of value";
        }
        return message.replaceFirst("^Duplicate .*\"(.*)\"", "'$1' is given twice")
                .replaceAll("(?s)(\\n| \\((start marker|for \\w+ starting)).*", "");
    }
}
