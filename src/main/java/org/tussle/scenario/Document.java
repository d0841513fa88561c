package org.tussle.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tussle.support.Words;

/** A scenario file that has been parsed but not yet checked. */
public final class Document {
    final Node root;
    final String defaultName;
    final List<Problem> errors = new ArrayList<>();
    final List<Problem> warnings = new ArrayList<>();
    private final Position start;

    private Document(String file, String text) {
        start = new Position(file, text, 0, 0);
        defaultName = file.replaceAll("(?s).*[/\\\\]", "").replaceAll("(?i)\\.(ya?ml|json|txt)$", "");
        root = parse();
    }

    /** Opens a path or, if there is no such file, the bundled example of that name. */
    public static Document open(String pathOrExample) {
        try {
            Path path = Path.of(pathOrExample);
            if (Examples.NAMES.contains(pathOrExample) && !Files.isRegularFile(path)) {
                return Examples.document(pathOrExample);
            }
            if (Files.notExists(path)) {
                throw new InputException("there is no file or bundled example called '" + pathOrExample + "'."
                        + Stream.of(".yaml", ".yml", ".json")
                                .map(ending -> pathOrExample + ending)
                                .filter(file -> Files.isRegularFile(Path.of(file)))
                                .findFirst()
                                .map(file -> " Did you mean '" + file + "'?")
                                .orElse(Words.suggest(pathOrExample, Examples.NAMES)));
            }
            return read(path);
        } catch (InvalidPathException e) {
            throw new InputException("'" + pathOrExample + "' cannot be a file's name here: " + e.getReason());
        }
    }

    public static Document read(Path path) {
        Position file = Position.of(path.toString());
        if (Files.isDirectory(path)) {
            throw new InputException(file, "this is a folder; name the scenario file in it");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(Limits.FILE_BYTES + 1);
        } catch (IOException e) {
            throw new InputException(file, "the file cannot be read: " + Failures.cause(e));
        }
        if (bytes.length > Limits.FILE_BYTES) {
            throw new InputException(
                    file, "the file is larger than the limit of " + Words.count(Limits.FILE_BYTES, "byte"));
        }
        List<Problem> guesses = new ArrayList<>();
        Document document = new Document(path.toString(), Decoder.decode(bytes, file, guesses::add));
        document.warnings.addAll(guesses);
        return document;
    }

    /** Parses text that is already in memory. The file's name is for messages, and tells JSON from YAML. */
    public static Document of(String file, String text) {
        return new Document(file, Decoder.clean(text));
    }

    public String file() {
        return start.file();
    }

    public String text() {
        return start.text();
    }

    static void checkSize(Position at, int depth, int values) {
        if (depth > Limits.NESTING) {
            throw new InputException(at, "the file is nested deeper than the limit of " + Limits.NESTING);
        }
        if (values > Limits.VALUES) {
            throw new InputException(
                    at,
                    "with its aliases written out, the file passes the limit of "
                            + Words.count(Limits.VALUES, "value"));
        }
    }

    private Node parse() {
        if (text().stripLeading().startsWith("```")) {
            throw new InputException(
                    start.atOffset(text().indexOf('`')),
                    "this is a Markdown code fence; delete the lines that start with ```");
        }
        if (file().toLowerCase(Locale.ROOT).endsWith(".json")) {
            return JsonTree.read(start);
        }
        if (text().stripLeading().startsWith("{") || text().stripLeading().startsWith("/")) {
            try {
                return JsonTree.read(start);
            } catch (InputException notJson) {
                return YamlTree.read(start, errors);
            }
        }
        return YamlTree.read(start, errors);
    }
}
