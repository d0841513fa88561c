package org.tussle.scenario;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.space.Lattice;
import org.tussle.support.Numbers;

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
    private record Line(String text) implements Value {
        static Line of(String text) {
            return new Line(scalar(text));
        }
    }

    private record Block(Map<String, Value> entries) implements Value {
        Block() {
            this(new LinkedHashMap<>());
        }

        static <T> Block of(Map<String, T> values, Function<T, Value> writing) {
            Block block = new Block();
            values.forEach((key, value) -> block.put(key, writing.apply(value)));
            return block;
        }

        /** What is null or empty is left out. */
        Block put(String key, @Nullable Value value) {
            if (value != null) {
                entries.put(key, value);
            }
            return this;
        }

        Block put(String key, @Nullable String text) {
            return text == null || text.isEmpty() ? this : put(key, Line.of(text));
        }

        Line inline() {
            return new Line(entries.entrySet().stream()
                    .map(e -> scalar(e.getKey()) + ": " + ((Line) e.getValue()).text())
                    .collect(joining(", ", "{", "}")));
        }
    }

    private static Block tree(Scenario scenario, Map<String, String> settings) {
        Block populations = new Block();
        scenario.populations().forEach(population -> populations.put(population.name(), population(population)));
        Block events = new Block();
        scenario.events().forEach(event -> events.put(event.label(), event(event)));
        Block run = new Block();
        Settings.KEYS.forEach(key -> run.put(key, settings.get(key)));
        Function<Scenario.Range, Value> ends =
                range -> list(Stream.of(range.least(), range.most()).map(Numbers::exact));
        Line changes = list(scenario.changes().stream().map(ScenarioWriter::change));
        Lattice space = scenario.space();
        return new Block()
                .put("format", Integer.toString(Scenario.FORMAT))
                .put("name", scenario.name())
                .put("description", scenario.description())
                .put("source", scenario.source())
                .put("time", scenario.time().word())
                .put("parameters", numbers(scenario.parameters()))
                .put("ranges", Block.of(scenario.annotations().ranges(), ends))
                .put("notes", Block.of(scenario.annotations().notes(), Line::of))
                .put("let", formulas(scenario.lets()))
                .put("populations", populations)
                .put("events", events)
                .put("changes", scenario.changes().isEmpty() ? null : changes)
                .put("predictions", Block.of(scenario.predictions(), ScenarioWriter::formulas))
                .put("endings", formulas(scenario.endings()))
                .put(
                        "space",
                        space == null
                                ? null
                                : new Line("{width: " + space.width() + ", height: " + space.height() + "}"))
                .put("run", run);
    }

    private static Line event(Event event) {
        return new Block()
                .put("who", event.who())
                .put("meets", event.meets())
                .put(event.isFate() ? "chance" : "rate", event.rate().text())
                .put("then", list(event.effects().stream().map(ScenarioWriter::effect)))
                .put("fast", event.fast() ? "true" : null)
                .inline();
    }

    private static String change(Scenario.Change change) {
        boolean sets = !change.set().isEmpty() || !change.movesIndividuals();
        return new Block()
                .put("at", Numbers.exact(change.at()))
                .put("set", sets ? numbers(change.set()).inline() : null)
                .put(
                        "remove",
                        change.remove().isEmpty()
                                ? null
                                : formulas(change.remove()).inline())
                .put(
                        "add",
                        change.add().isEmpty() ? null : formulas(change.add()).inline())
                .inline()
                .text();
    }

    private static Block population(Population population) {
        List<String> strategies = population.strategies();
        IntFunction<Value> start = i -> formula(population.initial().get(i));
        return new Block()
                .put(
                        "strategies",
                        strategies.isEmpty() ? null : list(strategies.stream().map(ScenarioWriter::scalar)))
                .put(
                        "initial",
                        strategies.isEmpty()
                                ? start.apply(0)
                                : labelled(strategies, start).inline())
                .put("movement", population.movement() == null ? null : formula(population.movement()))
                .put("game", population.game() == null ? null : game(population.game(), strategies));
    }

    private static Block game(Population.Game game, List<String> strategies) {
        Function<List<Formula>, Value> row = entries -> game.players() != null
                ? formula(entries.get(0))
                : list(entries.stream().map(entry -> scalar(entry.text())));
        Block tables = Block.of(game.tables(), rows -> labelled(strategies, i -> row.apply(rows.get(i))));
        Block written = new Block()
                .put("against", game.against())
                .put("players", game.players() == null ? null : game.players().text())
                .put("self_play", game.selfPlay() ? null : "false")
                .put(Population.PAYOFF, tables.entries().remove(Population.PAYOFF))
                .put("tables", tables);
        if (game.revision() != null) {
            Block revision = new Block().put("rule", game.revision().rule());
            game.revision().options().forEach((name, option) -> revision.put(name, formula(option)));
            written.put("revision", revision.inline());
        }
        return written;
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
        return Block.of(values, value -> Line.of(Numbers.exact(value)));
    }

    private static Block formulas(Map<String, Formula> values) {
        return Block.of(values, ScenarioWriter::formula);
    }

    private static Line formula(Formula formula) {
        return Line.of(formula.text());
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
