package org.tussle.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tussle.scenario.Field.Section;
import org.tussle.scenario.Names.Reach;
import org.tussle.space.Lattice;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** Checks a document and makes a scenario of it, reporting all of its mistakes at once. */
public final class ScenarioReader {
    static final List<String> KEYS = List.of(
            "format",
            "name",
            "description",
            "source",
            "time",
            "parameters",
            "ranges",
            "notes",
            "let",
            "populations",
            "events",
            "changes",
            "predictions",
            "endings",
            "space",
            "run",
            "$schema");
    private static final Set<String> TAKEN_LABELS = Set.of("complete", "aggregated", "individuals");

    private final List<Problem> problems;
    private final Names names;
    private final Section root;

    private ScenarioReader(Document document) {
        problems = new ArrayList<>(document.errors);
        names = new Names(problems);
        if (!(document.root instanceof Node.Mapping)) {
            throw new InputException(
                    document.root.at(), "a scenario is a list of 'key: value' entries, starting with 'format: 1'");
        }
        root = new Field("", document.root.at(), document.root, problems).section(KEYS);
    }

    public static Scenario read(Document document, Overrides overrides, List<? extends RuleSyntax> rules) {
        return new ScenarioReader(document).scenario(document, overrides, rules);
    }

    private Scenario scenario(Document document, Overrides overrides, List<? extends RuleSyntax> rules) {
        checkFormat();
        Time time = root.get("time")
                .filter(ScenarioReader::isNoLength)
                .flatMap(field -> field.choice("kind of time", Time.values()))
                .orElseGet(this::likelyTime);
        Map<String, Field> parameterFields = root.entries("parameters", Limits.VALUES);
        Map<String, Double> parameters = parameters(parameterFields, overrides.parameters());
        PopulationReader populationReader = new PopulationReader(root.require("populations"), names);
        Map<String, Formula> lets = names.lets(root.entries("let", Limits.LETS));
        List<Population> populations =
                populationReader.read(time, root.get("space").isPresent(), rules);
        // Now every name is declared, and a 'pi' among them would clash with the constant in a parameter.
        parameterFields.values().forEach(names::isConstant);
        List<Event> events = root.entries("events", Limits.EVENTS).entrySet().stream()
                .map(entry -> new EventReader(entry.getValue(), names, populations).read(entry.getKey(), time))
                .toList();
        SettingsReader settingsReader = new SettingsReader(root.get("run"), overrides.settings(), problems);
        Settings settings = settingsReader.read(time, names.groups().size());
        List<Problem> warnings = new ArrayList<>(document.warnings);
        Scenario scenario = new Scenario(
                text("name").orElse(document.defaultName),
                text("description").orElse(""),
                text("source").orElse(""),
                time,
                parameters,
                AnnotationReader.read(root, parameters.keySet()),
                lets,
                populations,
                events,
                new ChangeReader(names, time, parameters.keySet()).read(root.get("changes")),
                predictions(),
                endings(),
                root.get("space").map(ScenarioReader::space).orElse(null),
                settings,
                Collections.unmodifiableList(warnings));
        if (!problems.isEmpty()) {
            throw new InputException(problems.stream().distinct().toList());
        }
        settingsReader.idle(time, settings).ifPresent(warnings::add);
        events.forEach(event -> MixedPayoffs.warning(event, populations).ifPresent(warnings::add));
        if (time == Time.CONTINUOUS) {
            warnings.addAll(names.instants());
        }
        parameterFields.forEach((name, field) -> {
            if (!names.isUsed(name)) {
                warnings.add(new Problem(field.keyAt(), "nothing uses the parameter '" + name + "'"));
            }
        });
        return scenario;
    }

    /** A newer format is the only thing worth saying about a file that has one. */
    private void checkFormat() {
        Optional<Field> field = root.require("format", "; start the file with the line 'format: 1'");
        double format = field.flatMap(Field::number).orElse((double) Scenario.FORMAT);
        if (format != Scenario.FORMAT) {
            throw new InputException(
                    field.orElseThrow().node().at(),
                    "format " + Numbers.exact(format) + " is not known to this version of Tussle, which reads format "
                            + Scenario.FORMAT);
        }
    }

    /** A number under 'time' is meant as the length of a run. */
    private static boolean isNoLength(Field time) {
        if (time.node() instanceof Node.Scalar value && value.text().strip().matches("[0-9.][0-9.eE+]*")) {
            time.error("'time' is continuous or discrete. For the length of a run, write run: {until: "
                    + value.text().strip() + "}");
            return false;
        }
        return true;
    }

    /** A misspelt "discrete" is reported once, and not again at everything that needs discrete time. */
    private Time likelyTime() {
        return root.get("time")
                        .filter(field -> field.node() instanceof Node.Scalar word
                                && word.text().toLowerCase(Locale.ROOT).startsWith("d"))
                        .isPresent()
                ? Time.DISCRETE
                : Time.CONTINUOUS;
    }

    private Optional<String> text(String key) {
        return root.get(key).flatMap(Field::text).map(String::strip).filter(text -> !text.isEmpty());
    }

    private Map<String, Double> parameters(Map<String, Field> fields, Map<String, String> overrides) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        fields.forEach(names::parameter);
        fields.forEach((name, field) -> parameters.put(name, names.constant(field)));
        overrides.forEach((name, text) -> {
            Position at = Position.of("--set " + name + "=" + text);
            Field option = Field.of("", text, at, problems);
            if (parameters.containsKey(name)) {
                option.number().ifPresent(value -> parameters.put(name, value));
            } else {
                option.error("the scenario has no parameter '" + name + "'."
                        + (Settings.KEYS.contains(name)
                                ? " It is a run setting, so write --" + name + "."
                                : Words.suggest(name, parameters.keySet())));
            }
        });
        return Collections.unmodifiableMap(parameters);
    }

    private Map<String, Map<String, Formula>> predictions() {
        Map<String, Map<String, Formula>> predictions = new LinkedHashMap<>();
        root.entries("predictions", Limits.PREDICTIONS).forEach((label, field) -> {
            if (TAKEN_LABELS.contains(label)) {
                field.errorAtKey("the label '" + label + "' is taken; choose another");
            }
            Section equations = field.section(names.populations());
            Map<String, Formula> own = new LinkedHashMap<>();
            names.populations()
                    .forEach(population -> equations
                            .get(population)
                            .ifPresent(equation -> own.put(population, names.formula(equation, Reach.TOTALS))));
            if (own.isEmpty() && equations.misspelt().isEmpty()) {
                field.errorAtKey("give a formula for at least one population");
            }
            for (String population : names.populations()) {
                if (!own.containsKey(population)
                        && !equations.misspelt().contains(population)
                        && own.values().stream().anyMatch(formula -> names.uses(formula, population))) {
                    field.errorAtKey("'" + population + "' is missing, but the other formulas use it");
                }
            }
            predictions.put(label, Collections.unmodifiableMap(own));
        });
        return Collections.unmodifiableMap(predictions);
    }

    private Map<String, Formula> endings() {
        Map<String, Formula> endings = new LinkedHashMap<>();
        root.entries("endings", Limits.ENDINGS).forEach((label, field) -> {
            Formula condition = names.formula(field, Reach.STRATEGIES);
            if (names.usesTime(condition)) {
                field.error("an ending is a condition on densities, and cannot use the time");
            }
            endings.put(label, condition);
        });
        return Collections.unmodifiableMap(endings);
    }

    private static Lattice space(Field field) {
        Section space = field.section(List.of("width", "height"));
        long width = space.require("width")
                .flatMap(side -> side.whole(1, Limits.PATCHES))
                .orElse(1L);
        long height = space.require("height")
                .flatMap(side -> side.whole(1, Limits.PATCHES))
                .orElse(1L);
        if (width * height > Limits.PATCHES) {
            field.error(width + " x " + height + " patches is past the limit of " + Numbers.grouped(Limits.PATCHES));
        }
        return new Lattice((int) width, (int) height);
    }
}
