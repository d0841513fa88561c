package org.tussle.scenario;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tussle.support.Words;

/** Reads {@code changes}, and merges those that fall at one time. */
final class ChangeReader {
    private final Names names;
    private final Time time;
    private final Set<String> parameters;
    private final Map<Double, Scenario.Change> byTime = new TreeMap<>();

    ChangeReader(Names names, Time time, Set<String> parameters) {
        this.names = names;
        this.time = time;
        this.parameters = parameters;
    }

    List<Scenario.Change> read(Optional<Field> changes) {
        changes.ifPresent(field -> field.items(Limits.CHANGES).forEach(this::read));
        return List.copyOf(byTime.values());
    }

    private void read(Field item) {
        List<String> actions = List.of("set", "remove", "add");
        Field.Section section =
                item.section(Stream.concat(Stream.of("at"), actions.stream()).toList());
        Optional<Double> at = section.require("at").filter(names::isConstant).flatMap(this::moment);
        Scenario.Change change = at.map(when -> byTime.computeIfAbsent(when, ChangeReader::empty))
                .orElse(empty(0));
        if (item.node() instanceof Node.Mapping
                && section.misspelt().isEmpty()
                && actions.stream().allMatch(key -> section.get(key).isEmpty())) {
            item.errorAtKey("'set', 'remove' or 'add' is missing");
        }
        Function<Field, Formula> formula = value -> names.formula(value, Names.Reach.PARAMETERS);
        each(section, "set", "parameter", parameters, change.set(), names::constant);
        each(section, "remove", "population or strategy", names.groups(), change.remove(), formula);
        each(section, "add", "class", names.classes(), change.add(), formula);
    }

    private Optional<Double> moment(Field at) {
        return time == Time.DISCRETE
                ? at.generations(0)
                : at.number(value -> value >= 0, "0 or more").map(Math::abs);
    }

    private <T> void each(
            Field.Section section,
            String action,
            String kind,
            Collection<String> known,
            Map<String, T> into,
            Function<Field, T> read) {
        section.entries(action, Limits.VALUES).forEach((name, value) -> {
            if (action.equals("add") && !names.strategies(name).isEmpty()) {
                value.errorAtKey("say which strategy to add, as in "
                        + names.classes(name).get(0));
            } else if (!known.contains(name)) {
                value.errorAtKey("there is no " + kind + " '" + name + "'." + Words.suggest(name, known));
            } else if (into.put(name, read.apply(value)) != null) {
                value.errorAtKey("'" + name + "' is " + (action.equals("set") ? "set" : "under '" + action + "'")
                        + " twice at the same time");
            }
        });
    }

    private static Scenario.Change empty(double at) {
        return new Scenario.Change(at, new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    }
}
