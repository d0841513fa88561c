package org.tussle.scenario;

import java.util.ArrayList;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Builds nodes from JSON, allowing the comments and trailing commas that people add. */
final class JsonTree {
    private static final JsonFactory LENIENT = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();

    private final Position file;
    private final JsonParser parser;
    private int values;

    private JsonTree(Position file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
    }

    static Node read(Position file) {
        try (JsonParser parser = LENIENT.createParser(ObjectReadContext.empty(), file.text())) {
            JsonTree tree = new JsonTree(file, parser);
            if (parser.nextToken() == null) {
                throw new InputException(file.at(1, 1), "the file is empty");
            }
            Node root = tree.node(0);
            if (parser.nextToken() != null) {
                throw new InputException(tree.here(), "there is more after the scenario's closing brace");
            }
            return root;
        } catch (JacksonException e) {
            TokenStreamLocation location = e.getLocation();
            Position at = location == null ? file.at(1, 1) : file.at(location.getLineNr(), location.getColumnNr());
            String cure = at.sourceLine().matches(".*[“”].*")
                    ? "; use straight quotes"
                    : "; an expression needs quotes, and a number a decimal point";
            throw new InputException(
                    at,
                    "this is not valid JSON: "
                            + e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ starting).*", "")
                            + cure);
        }
    }

    private Node node(int depth) {
        Position at = here();
        Document.checkSize(at, depth, ++values);
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(node(depth + 1));
            }
            return new Node.Sequence(items, at);
        }
        if (token == JsonToken.START_OBJECT) {
            List<Node.Entry> entries = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                Node.Scalar key = new Node.Scalar(parser.currentName(), here().shifted(1));
                parser.nextToken();
                entries.add(new Node.Entry(key, node(depth + 1)));
            }
            return new Node.Mapping(entries, at);
        }
        return new Node.Scalar(
                token == JsonToken.VALUE_NULL ? "" : parser.getString(),
                at.shifted(token == JsonToken.VALUE_STRING ? 1 : 0));
    }

    private Position here() {
        return file.at(
                parser.currentTokenLocation().getLineNr(),
                parser.currentTokenLocation().getColumnNr());
    }
}
