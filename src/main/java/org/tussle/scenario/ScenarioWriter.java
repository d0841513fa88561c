package org.tussle.scenario;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Numbers;
import org.tussle.space.Lattice;

/** Writes a scenario as YAML that reads back as the same scenario. */
public final class ScenarioWriter {
    private static final Pattern PLAIN = Pattern.compile("-?[\\p{L}0-9_.(]([\\p{L}0-9_.()+*/^<>= -]*[\\p{L}0-9_.)])?");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cn}\\p{Cs}\\p{Z}&&[^ ]]");

    private final StringBuilder yaml = new StringBuilder();

    private ScenarioWriter() {}

    /** Writes the scenario with these run settings in place of its own. */
    public static String write(Scenario scenario, Map<String, String> settings) {
        ScenarioWriter writer = new ScenarioWriter();
        writer.block(tree(scenario, settings), "");
        return writer.yaml.toString();
    }

    private sealed interface Value {}

    /** A value that is already written on one line. */
    private record Line(String text) implements Value {}

    private record Block(Map<String, Value> entries) implements Value {
        Block() {
            this(new LinkedHashMap<>());
        }

        Block put(String key, Value value) {
            entries.put(key, value);
            return this;
        }

        Block put(String key, @Nullable String text) {
            return text == null || text.isEmpty() ? this : put(key, new Line(scalar(text)));
        }

        Line inline() {
            return new Line(entries.entrySet().stream()
                    .map(e -> scalar(e.getKey()) + ": " + ((Line) e.getValue()).text())
                    .collect(joining(", ", "{", "}")));
        }
    }

    private static Block tree(Scenario scenario, Map<String, String> settings) {
        Block ranges = new Block();
        scenario.annotations()
                .ranges()
                .forEach((name, range) -> ranges.put(
                        name, list(Stream.of(range.least(), range.most()).map(Numbers::exact))));
        Block notes = new Block();
        scenario.annotations().notes().forEach(notes::put);
        Block root = new Block()
                .put("format", Integer.toString(Scenario.FORMAT))
                .put("name", scenario.name())
                .put("description", scenario.description())
                .put("source", scenario.source())
                .put("time", scenario.time().word())
                .put("parameters", numbers(scenario.parameters()))
                .put("ranges", ranges)
                .put("notes", notes)
                .put("let", formulas(scenario.lets()));
        Block populations = new Block();
        scenario.populations().forEach(population -> populations.put(population.name(), population(population)));
        Block events = new Block();
        scenario.events()
                .forEach(event -> events.put(
                        event.label(),
                        new Block()
                                .put("who", event.who())
                                .put("meets", event.meets())
                                .put(
                                        event.isFate() ? "chance" : "rate",
                                        event.rate().text())
                                .put("then", list(event.effects().stream().map(ScenarioWriter::effect)))
                                .put("fast", event.fast() ? "true" : null)
                                .inline()));
        root.put("populations", populations).put("events", events);
        if (!scenario.changes().isEmpty()) {
            root.put("changes", list(scenario.changes().stream().map(ScenarioWriter::change)));
        }
        Block predictions = new Block();
        scenario.predictions().forEach((label, equations) -> predictions.put(label, formulas(equations)));
        root.put("predictions", predictions).put("endings", formulas(scenario.endings()));
        Lattice space = scenario.space();
        if (space != null) {
            root.put("space", new Line("{width: " + space.width() + ", height: " + space.height() + "}"));
        }
        Block run = new Block();
        Settings.KEYS.forEach(key -> run.put(key, settings.get(key)));
        return root.put("run", run);
    }

    private static String change(Scenario.Change change) {
        Block block = new Block().put("at", Numbers.exact(change.at()));
        if (!change.set().isEmpty() || !change.movesIndividuals()) {
            block.put("set", numbers(change.set()).inline());
        }
        if (!change.remove().isEmpty()) {
            block.put("remove", formulas(change.remove()).inline());
        }
        if (!change.add().isEmpty()) {
            block.put("add", formulas(change.add()).inline());
        }
        return block.inline().text();
    }

    private static Block population(Population population) {
        List<String> strategies = population.strategies();
        Block block = new Block();
        if (strategies.isEmpty()) {
            block.put("initial", formula(population.initial().get(0)));
        } else {
            block.put("strategies", list(strategies.stream().map(ScenarioWriter::scalar)))
                    .put(
                            "initial",
                            labelled(
                                            strategies,
                                            i -> formula(population.initial().get(i)))
                                    .inline());
        }
        if (population.movement() != null) {
            block.put("movement", formula(population.movement()));
        }
        Population.Game game = population.game();
        if (game != null) {
            Block written = new Block()
                    .put("against", game.against())
                    .put(
                            "players",
                            game.players() == null ? null : game.players().text())
                    .put("self_play", game.selfPlay() ? null : "false");
            Block tables = new Block();
            game.tables()
                    .forEach((name, rows) -> (name.equals(Population.PAYOFF) ? written : tables)
                            .put(
                                    name,
                                    labelled(
                                            strategies,
                                            i -> game.players() != null
                                                    ? formula(rows.get(i).get(0))
                                                    : list(rows.get(i).stream().map(entry -> scalar(entry.text()))))));
            written.put("tables", tables);
            if (game.revision() != null) {
                Block revision = new Block().put("rule", game.revision().rule());
                revision.entries().putAll(formulas(game.revision().options()).entries());
                written.put("revision", revision.inline());
            }
            block.put("game", written);
        }
        return block;
    }

    private static String effect(Effect effect) {
        if (effect instanceof Effect.Birth birth) {
            if (birth.into() == null && birth.count().is(1) && birth.chance().is(1)) {
                return "birth";
            }
            return new Block()
                    .put("birth", birth.into() == null ? "self" : birth.into())
                    .put("count", formula(birth.count()))
                    .put("chance", formula(birth.chance()))
                    .inline()
                    .text();
        }
        if (effect instanceof Effect.Convert convert) {
            return new Block()
                    .put("convert", convert.into() == null ? "self" : convert.into())
                    .inline()
                    .text();
        }
        return effect instanceof Effect.Become become
                ? new Block().put("become", become.into()).inline().text()
                : ((Effect.Plain) effect).word();
    }

    private static Block labelled(List<String> keys, IntFunction<Value> value) {
        Block block = new Block();
        for (int i = 0; i < keys.size(); i++) {
            block.put(keys.get(i), value.apply(i));
        }
        return block;
    }

    private static Block numbers(Map<String, Double> values) {
        Block block = new Block();
        values.forEach((name, value) -> block.put(name, Numbers.exact(value)));
        return block;
    }

    private static Block formulas(Map<String, Formula> values) {
        Block block = new Block();
        values.forEach((name, value) -> block.put(name, formula(value)));
        return block;
    }

    private static Line formula(Formula formula) {
        return new Line(scalar(formula.text()));
    }

    private static Line list(Stream<String> items) {
        return new Line(items.collect(joining(", ", "[", "]")));
    }

    private static String scalar(String text) {
        if (PLAIN.matcher(text).matches() && !text.equals("null") && !text.startsWith("...")) {
            return text;
        }
        String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
        return '"'
                + UNPRINTABLE
                        .matcher(escaped)
                        .replaceAll(match -> String.format(
                                Locale.ROOT, "\\\\U%08X", match.group().codePointAt(0)))
                + '"';
    }

    private void block(Block block, String indent) {
        block.entries().forEach((key, value) -> {
            if (value instanceof Line line) {
                yaml.append(indent)
                        .append(scalar(key))
                        .append(": ")
                        .append(line.text())
                        .append('\n');
            } else if (value instanceof Block inner && !inner.entries().isEmpty()) {
                yaml.append(indent).append(scalar(key)).append(":\n");
                block(inner, indent + "  ");
            }
        });
    }
}
