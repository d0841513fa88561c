package org.tussle.scenario;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tussle.expression.Lexer;
import org.tussle.scenario.Field.Section;
import org.tussle.scenario.Names.Reach;
import org.tussle.support.Words;

/** Reads {@code populations} in two passes, since a game may use names that are declared below it. */
final class PopulationReader {
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final Names names;

    /** Declares the populations and their strategies. */
    PopulationReader(Optional<Field> populations, Names names) {
        this.names = names;
        populations
                .map(field -> field.entries(Limits.POPULATIONS))
                .orElse(Map.of())
                .forEach((name, field) -> {
                    Section section = field.section(List.of("strategies", "initial", "movement", "game"));
                    sections.put(name, section);
                    names.population(
                            name,
                            section.get("strategies")
                                    .map(PopulationReader::strategies)
                                    .orElse(List.of()),
                            field);
                });
        populations.ifPresent(field -> {
            if (sections.isEmpty()) {
                field.errorAtKey("a scenario needs at least one population");
            }
            if (names.classes().size() > Limits.CLASSES) {
                throw new InputException(
                        field.keyAt(),
                        "populations: " + names.classes().size() + " classes is past the limit of " + Limits.CLASSES);
            }
        });
    }

    List<Population> read(Time time, boolean hasSpace, List<? extends RuleSyntax> rules) {
        List<Population> populations = new ArrayList<>();
        sections.forEach((name, section) -> {
            if (!hasSpace) {
                section.refuse(
                        "movement", "movement needs patches to move between; add 'space: {width: 10, height: 10}'");
            }
            populations.add(new Population(
                    name,
                    names.strategies(name),
                    section.require("initial")
                            .map(field -> initial(name, field))
                            .orElse(List.of()),
                    names.optional(section, "movement", Reach.STRATEGIES),
                    section.get("game")
                            .map(field -> game(name, field, time, rules))
                            .orElse(null)));
        });
        return List.copyOf(populations);
    }

    private static List<String> strategies(Field field) {
        Set<String> strategies = new LinkedHashSet<>();
        for (Field item : field.items(Limits.STRATEGIES)) {
            item.text().map(text -> Lexer.canonical(text.strip())).ifPresent(strategy -> {
                if (strategy.isEmpty()) {
                    item.error("a strategy needs a name");
                } else if (!strategies.add(strategy)) {
                    item.error("'" + strategy + "' is listed twice");
                }
            });
        }
        return List.copyOf(strategies);
    }

    private List<Formula> initial(String population, Field field) {
        List<String> strategies = names.strategies(population);
        if (strategies.isEmpty() && field.node() instanceof Node.Mapping) {
            field.error("to give a density for each strategy, list them first, as in 'strategies: [hawk, dove]'");
            return List.of();
        }
        if (strategies.isEmpty()) {
            return List.of(names.formula(field, Reach.PARAMETERS));
        }
        if (!(field.node() instanceof Node.Mapping)) {
            field.error("give a density for each strategy, as in {" + strategies.get(0) + ": 0.5}");
            return List.of();
        }
        Section densities = field.section(strategies);
        return strategies.stream()
                .map(strategy -> densities
                        .get(strategy)
                        .map(density -> names.formula(density, Reach.PARAMETERS))
                        .orElse(Formula.constant(0, field.path() + "." + strategy, field.keyAt())))
                .toList();
    }

    private Population.Game game(String population, Field field, Time time, List<? extends RuleSyntax> rules) {
        Section game =
                field.section(List.of("against", "players", "self_play", Population.PAYOFF, "tables", "revision"));
        Optional<String> against = game.get("against")
                .map(f -> f.choice("population", names.populations()))
                .orElse(Optional.of(population));
        if (names.strategies(population).isEmpty()) {
            field.errorAtKey("a game needs strategies; add 'strategies: [...]' to " + population);
        }
        Map<String, Field> fields = new LinkedHashMap<>();
        game.require(Population.PAYOFF).ifPresent(table -> fields.put(Population.PAYOFF, table));
        game.entries("tables", Limits.LETS).forEach((name, table) -> {
            if (name.equals(Population.PAYOFF)) {
                table.errorAtKey("'payoff' is the game's own table; give this one another name");
            }
            fields.put(name, table);
        });
        Map<String, List<List<Formula>>> tables = new LinkedHashMap<>(Map.of(Population.PAYOFF, List.of()));
        fields.forEach((name, table) -> {
            names.table(name, table);
            tables.put(
                    name, table(population, against, table, game.get("players").isPresent()));
        });
        return new Population.Game(
                against.orElse(population),
                names.optional(game, "players", Reach.PARAMETERS),
                game.get("self_play").map(Field::isTrue).orElse(true),
                tables,
                game.get("revision").flatMap(f -> revision(f, time, rules)).orElse(null));
    }

    private List<List<Formula>> table(String population, Optional<String> against, Field field, boolean inGroups) {
        List<String> strategies = names.strategies(population);
        if (strategies.isEmpty()) {
            return List.of();
        }
        if (field.node() instanceof Node.Sequence) {
            field.error(
                    "name each row by its strategy, as in {" + strategies.get(0) + (inGroups ? ": ...}" : ": [...]}"));
            return List.of();
        }
        Section rows = field.section(strategies);
        return strategies.stream()
                .map(strategy -> rows.require(strategy)
                        .map(row -> inGroups ? groupRow(against.orElse(population), row) : row(against, row))
                        .orElse(List.of()))
                .toList();
    }

    private List<Formula> groupRow(String against, Field row) {
        List<String> coPlayers =
                names.classes(against).stream().map(Population::coPlayers).toList();
        if (row.node() instanceof Node.Sequence) {
            row.error("with 'players', a row is one formula of the co-players, as in 2 * " + coPlayers.get(0) + " - 1");
            return List.of();
        }
        return List.of(names.row(row, coPlayers));
    }

    private List<Formula> row(Optional<String> against, Field row) {
        if (row.node() instanceof Node.Scalar formula && formula.text().contains("others.")) {
            row.error("a row that counts co-players needs the size of a group; add 'players' to the game");
            return List.of();
        }
        List<Field> entries = row.items(Limits.VALUES);
        against.map(names::classes).ifPresent(columns -> {
            if (entries.size() != columns.size() && (row.node() instanceof Node.Sequence || row.isBlank())) {
                row.error("the row has " + Words.count(entries.size(), "value") + " but needs " + columns.size()
                        + ", one for each of " + Words.list(columns)
                        + (entries.size() > columns.size() ? "; if a comma is a decimal comma, write a point" : ""));
            }
        });
        return entries.stream()
                .map(entry -> names.formula(entry, Reach.STRATEGIES))
                .toList();
    }

    private Optional<Population.Revision> revision(Field field, Time time, List<? extends RuleSyntax> rules) {
        if (!(field.node() instanceof Node.Mapping)) {
            field.errorAtKey("name the rule, as in {rule: imitation}");
            return Optional.empty();
        }
        List<String> known = rules.stream().map(RuleSyntax::name).toList();
        List<String> keys = rules.stream()
                .flatMap(rule -> rule.options().keySet().stream().sorted())
                .distinct()
                .toList();
        Section revision =
                field.section(Stream.concat(Stream.of("rule"), keys.stream()).toList());
        String name =
                revision.require("rule").flatMap(f -> f.choice("rule", known)).orElse(null);
        if (name == null) {
            return Optional.empty();
        }
        RuleSyntax rule = rules.get(known.indexOf(name));
        if (rule.time() != time) {
            String others = rules.stream()
                    .filter(other -> other.time() == time)
                    .map(RuleSyntax::name)
                    .collect(joining(" or "));
            field.error("the rule '" + name + "' is for " + rule.time().word() + " time; in " + time.word()
                    + " time use " + others);
        }
        keys.stream()
                .filter(key -> !rule.options().containsKey(key))
                .forEach(key -> revision.refuse(key, "the rule '" + name + "' has no " + key));
        Map<String, Formula> options = new TreeMap<>();
        rule.options().forEach((key, fallback) -> {
            Optional<Field> given = fallback.isPresent() ? revision.get(key) : revision.require(key);
            Formula usual = Formula.constant(fallback.orElse(0), field.path() + "." + key, field.keyAt());
            options.put(
                    key,
                    given.map(option -> names.formula(option, Reach.STRATEGIES)).orElse(usual));
        });
        return Optional.of(new Population.Revision(name, options));
    }
}
