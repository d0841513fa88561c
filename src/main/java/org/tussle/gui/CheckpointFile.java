package org.tussle.gui;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.tussle.engine.Trajectory;
import org.tussle.engine.agents.Life;
import org.tussle.engine.agents.SavedRun;
import org.tussle.scenario.Failures;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Position;
import org.tussle.storage.AtomicFiles;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;

/** Saved runs as JSON. Only numbers and text are read, so a file cannot make any code run. */
final class CheckpointFile {
    private static final int FORMAT = 1;
    private static final String KIND = "tussle run";

    private final JsonParser json;
    private final Set<String> seen = new HashSet<>();

    private CheckpointFile(JsonParser json) {
        this.json = json;
    }

    static void write(Path path, Checkpoint checkpoint) {
        SavedRun run = checkpoint.run();
        AtomicFiles.writeText(path, out -> {
            JsonGenerator json = new JsonFactory().createGenerator(ObjectWriteContext.empty(), out);
            json.writeStartObject()
                    .writeStringProperty("kind", KIND)
                    .writeNumberProperty("format", FORMAT)
                    .writeStringProperty("scenario", checkpoint.scenario());
            checkpoint
                    .step()
                    .ifPresentOrElse(
                            step -> json.writeNumberProperty("step", step), () -> json.writeNullProperty("step"));
            json.writeNumberProperty("time", run.time())
                    .writeNumberProperty("next_id", run.nextId())
                    .writeNumberProperty("revisions", run.sofar().revisions())
                    .writeNumberProperty("events", run.sofar().events())
                    .writeBooleanProperty("over_limit", run.sofar().overLimit())
                    .writeArrayPropertyStart("streams");
            run.streams().forEach(state -> json.writeString(HexFormat.of().formatHex(state)));
            json.writeEndArray().writeArrayPropertyStart("restarts");
            for (Forecast.Restart restart : checkpoint.restarts()) {
                json.writeStartArray()
                        .writeNumber(restart.time())
                        .writeArray(restart.densities(), 0, restart.densities().length)
                        .writeEndArray();
            }
            json.writeEndArray().writeArrayPropertyStart("samples");
            for (int t = 0; t < run.sofar().samples(); t++) {
                json.writeArray(
                        Arrays.stream(run.sofar().counts(t))
                                .mapToLong(count -> (long) count)
                                .toArray(),
                        0,
                        run.sofar().columns());
            }
            json.writeEndArray().writeArrayPropertyStart("patches");
            for (List<Life.Story> patch : run.patches()) {
                json.writeStartArray();
                patch.forEach(life -> json.writeStartArray()
                        .writeNumber(life.id())
                        .writeNumber(life.parent())
                        .writeNumber(life.bornAs())
                        .writeNumber(life.klass())
                        .writeNumber(life.born())
                        .writeNumber(life.contests())
                        .writeNumber(life.payoff())
                        .writeNumber(life.switches())
                        .writeNumber(life.offspring())
                        .writeEndArray());
                json.writeEndArray();
            }
            json.writeEndArray().writeEndObject().flush();
        });
    }

    static Checkpoint read(Path path) {
        try (InputStream in = Files.newInputStream(path);
                JsonParser json = new JsonFactory().createParser(ObjectReadContext.empty(), in)) {
            return new CheckpointFile(json).checkpoint(Position.of(path.toString()));
        } catch (IOException e) {
            throw new InputException(Position.of(path.toString()), "the file cannot be read: " + Failures.cause(e));
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            throw new InputException(
                    at == null
                            ? Position.of(path.toString())
                            : new Position(path.toString(), "", at.getLineNr(), at.getColumnNr()),
                    "this is not a saved run, or it is damaged: "
                            + (e instanceof UnexpectedEndOfInputException
                                    ? "it ends too soon"
                                    : e.getOriginalMessage()
                                            .replaceAll("(?s)(\\n| \\((start marker|for \\w+ starting)).*", "")));
        }
    }

    private Checkpoint checkpoint(Position file) {
        require(json.nextToken() == JsonToken.START_OBJECT, "expected '{'");
        OptionalDouble step = OptionalDouble.empty();
        double time = 0;
        Map<String, Long> counts = new HashMap<>();
        String scenario = "";
        boolean overLimit = false;
        List<byte[]> streams = List.of();
        List<Forecast.Restart> restarts = List.of();
        List<List<Long>> samples = List.of();
        List<List<Life.Story>> patches = List.of();
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            require(seen.add(name), "'" + name + "' is given twice");
            json.nextToken();
            switch (name) {
                case "kind" -> require(KIND.equals(json.getString()), "it is of another kind");
                case "format" -> {
                    if (json.getIntValue() != FORMAT) {
                        throw new InputException(
                                file,
                                "the run was saved in format " + json.getIntValue() + ", which needs a newer Tussle");
                    }
                }
                case "scenario" -> scenario = json.getString();
                case "step" ->
                    step = json.currentToken() == JsonToken.VALUE_NULL
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(json.getDoubleValue());
                case "time" -> time = json.getDoubleValue();
                case "next_id", "revisions", "events" -> counts.put(name, json.getLongValue());
                case "over_limit" -> overLimit = json.getBooleanValue();
                case "streams" -> streams = list(this::stream);
                case "restarts" ->
                    restarts = list(() -> tuple(() -> new Forecast.Restart(next().getDoubleValue(), densities())));
                case "samples" -> samples = list(() -> list(json::getLongValue));
                case "patches" -> patches = list(() -> list(() -> tuple(this::life)));
                default -> require(false, "unknown field '" + name + "'");
            }
        }
        require(seen.size() == 13 && !samples.isEmpty(), "a field is missing");
        Trajectory sofar = new Trajectory(
                samples.get(0).size(),
                samples.stream()
                        .flatMap(List::stream)
                        .mapToDouble(count -> count)
                        .toArray(),
                overLimit,
                counts.getOrDefault("revisions", 0L),
                counts.getOrDefault("events", 0L),
                new double[0]);
        return new Checkpoint(
                scenario,
                step,
                restarts,
                new SavedRun(time, counts.getOrDefault("next_id", 0L), streams, sofar, patches));
    }

    private Life.Story life() {
        return new Life.Story(
                next().getLongValue(),
                next().getLongValue(),
                next().getIntValue(),
                next().getIntValue(),
                next().getDoubleValue(),
                Double.NaN,
                "",
                next().getLongValue(),
                next().getDoubleValue(),
                next().getLongValue(),
                next().getLongValue());
    }

    private double[] densities() {
        next();
        return list(json::getDoubleValue).stream()
                .mapToDouble(density -> density)
                .toArray();
    }

    private byte[] stream() {
        require(json.getString().matches("([0-9a-f]{2}){1,200}"), "expected a random stream's state");
        return HexFormat.of().parseHex(json.getString());
    }

    private <T> List<T> list(Supplier<T> item) {
        require(json.currentToken() == JsonToken.START_ARRAY, "expected '['");
        List<T> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            items.add(item.get());
        }
        return items;
    }

    private <T> T tuple(Supplier<T> parts) {
        require(json.currentToken() == JsonToken.START_ARRAY, "expected '['");
        T whole = parts.get();
        require(json.nextToken() == JsonToken.END_ARRAY, "expected ']'");
        return whole;
    }

    private JsonParser next() {
        json.nextToken();
        return json;
    }

    private void require(boolean holds, String complaint) {
        if (!holds) {
            throw new StreamReadException(json, complaint);
        }
    }
}
