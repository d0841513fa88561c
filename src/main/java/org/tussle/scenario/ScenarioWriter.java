package org.tussle.scenario;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tussle.space.Lattice;
import org.tussle.support.Numbers;

/** Writes a scenario as YAML that reads back as the same scenario. */
public final class ScenarioWriter {
    private static final Pattern PLAIN = Pattern.compile("-?[\\p{L}0-9_.(]([\\p{L}0-9_.()+*/^<>= -]*[\\p{L}0-9_.)])?");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cn}\\p{Cs}\\p{Z}&&[^ ]]");

    private ScenarioWriter() {}

    /** A mapping's entries, each already written as YAML. An empty value is left out, and so is an empty mapping. */
    private static final class Entries {
        private final List<String> lines = new ArrayList<>();

        static <T> Entries of(Map<String, T> values, Function<T, String> writing) {
            Entries entries = new Entries();
            values.forEach((key, value) -> entries.put(key, writing.apply(value)));
            return entries;
        }

        Entries put(String key, String yaml) {
            if (!yaml.isEmpty()) {
                lines.add(scalar(key) + (yaml.startsWith("\n") ? ":" : ": ") + yaml);
            }
            return this;
        }

        Entries text(String key, @Nullable String text) {
            return text == null || text.isEmpty() ? this : put(key, scalar(text));
        }

        String inline() {
            return lines.isEmpty() ? "" : "{" + String.join(", ", lines) + "}";
        }

        /** Each on a line of its own, indented under their key. */
        String block() {
            return lines.isEmpty() ? "" : ("\n" + String.join("\n", lines)).replace("\n", "\n  ");
        }

        String document() {
            return String.join("\n", lines) + "\n";
        }
    }

    /** Writes the scenario with these run settings in place of its own. */
    public static String write(Scenario scenario, Map<String, String> settings) {
        Entries populations = new Entries();
        scenario.populations().forEach(population -> populations.put(population.name(), population(population)));
        Entries events = new Entries();
        scenario.events().forEach(event -> events.put(event.label(), event(event)));
        Entries run = new Entries();
        Settings.KEYS.forEach(key -> run.text(key, settings.get(key)));
        Scenario.Annotations annotations = scenario.annotations();
        Entries ranges =
                Entries.of(annotations.ranges(), range -> list(List.of(range.least(), range.most()), Numbers::exact));
        Entries predictions = Entries.of(
                scenario.predictions(), equations -> formulas(equations).block());
        Lattice space = scenario.space();
        return new Entries()
                .text("format", Integer.toString(Scenario.FORMAT))
                .text("name", scenario.name())
                .text("description", scenario.description())
                .text("source", scenario.source())
                .text("time", scenario.time().word())
                .put("parameters", numbers(scenario.parameters()).block())
                .put("ranges", ranges.block())
                .put(
                        "notes",
                        Entries.of(annotations.notes(), ScenarioWriter::scalar).block())
                .put("let", formulas(scenario.lets()).block())
                .put("populations", populations.block())
                .put("events", events.block())
                .put("changes", list(scenario.changes(), ScenarioWriter::change))
                .put("predictions", predictions.block())
                .put("endings", formulas(scenario.endings()).block())
                .put("space", space == null ? "" : "{width: " + space.width() + ", height: " + space.height() + "}")
                .put("run", run.block())
                .document();
    }

    private static String event(Event event) {
        return new Entries()
                .text("who", event.who())
                .text("meets", event.meets())
                .put(event.isFate() ? "chance" : "rate", formula(event.rate()))
                .put("then", list(event.effects(), ScenarioWriter::effect))
                .put("fast", event.fast() ? "true" : "")
                .inline();
    }

    private static String change(Scenario.Change change) {
        boolean idle = change.set().isEmpty() && !change.movesIndividuals();
        return new Entries()
                .text("at", Numbers.exact(change.at()))
                .put("set", idle ? "{}" : numbers(change.set()).inline())
                .put("remove", formulas(change.remove()).inline())
                .put("add", formulas(change.add()).inline())
                .inline();
    }

    private static String population(Population population) {
        List<String> strategies = population.strategies();
        Entries starts = labelled(strategies, population.initial(), ScenarioWriter::formula);
        return new Entries()
                .put("strategies", list(strategies, ScenarioWriter::scalar))
                .put(
                        "initial",
                        strategies.isEmpty() ? formula(population.initial().get(0)) : starts.inline())
                .put("movement", formula(population.movement()))
                .put("game", population.game() == null ? "" : game(population.game(), strategies))
                .block();
    }

    private static String game(Population.Game game, List<String> strategies) {
        Function<List<Formula>, String> row =
                entries -> game.players() != null ? formula(entries.get(0)) : list(entries, ScenarioWriter::formula);
        Entries written = new Entries()
                .text("against", game.against())
                .put("players", formula(game.players()))
                .put("self_play", game.selfPlay() ? "" : "false");
        Entries tables = new Entries();
        game.tables().forEach((name, rows) -> {
            Entries home = name.equals(Population.PAYOFF) ? written : tables;
            home.put(name, labelled(strategies, rows, row).block());
        });
        written.put("tables", tables.block());
        if (game.revision() != null) {
            Entries revision = new Entries().text("rule", game.revision().rule());
            game.revision().options().forEach((name, option) -> revision.put(name, formula(option)));
            written.put("revision", revision.inline());
        }
        return written.block();
    }

    private static String effect(Effect effect) {
        if (effect instanceof Effect.Birth birth) {
            if (birth.into() == null && birth.count().is(1) && birth.chance().is(1)) {
                return "birth";
            }
            return into("birth", birth.into())
                    .put("count", formula(birth.count()))
                    .put("chance", formula(birth.chance()))
                    .inline();
        }
        if (effect instanceof Effect.Convert convert) {
            return into("convert", convert.into()).inline();
        }
        return effect instanceof Effect.Become become
                ? into("become", become.into()).inline()
                : ((Effect.Plain) effect).word();
    }

    private static Entries into(String effect, @Nullable String klass) {
        return new Entries().text(effect, klass == null ? "self" : klass);
    }

    private static <T> Entries labelled(List<String> keys, List<T> values, Function<T, String> writing) {
        Entries entries = new Entries();
        for (int i = 0; i < keys.size(); i++) {
            entries.put(keys.get(i), writing.apply(values.get(i)));
        }
        return entries;
    }

    private static Entries numbers(Map<String, Double> values) {
        return Entries.of(values, value -> scalar(Numbers.exact(value)));
    }

    private static Entries formulas(Map<String, Formula> values) {
        return Entries.of(values, ScenarioWriter::formula);
    }

    private static String formula(@Nullable Formula formula) {
        return formula == null ? "" : scalar(formula.text());
    }

    private static <T> String list(List<T> items, Function<T, String> writing) {
        return items.isEmpty() ? "" : items.stream().map(writing).collect(joining(", ", "[", "]"));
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
}
