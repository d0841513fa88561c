package org.tussle.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Expr;
import org.tussle.expression.Lexer;
import org.tussle.expression.Op;
import org.tussle.support.Words;

/** The names that a scenario declares, and which of them each kind of formula may use. */
final class Names {
    /** What a formula may depend on. Each reach includes those before it. */
    enum Reach {
        PARAMETERS,
        TIME,
        TOTALS,
        STRATEGIES
    }

    private record Declared(String kind, Position at) {}

    private static final Set<String> COLUMNS = Set.of("time", "replicate", "self");

    private final Map<String, Declared> declared = new HashMap<>();
    private final Map<String, Reach> reaches = new LinkedHashMap<>();

    /** For each let, every name that its value depends on. */
    private final Map<String, Set<String>> behind = new HashMap<>();

    private final Map<String, List<String>> strategies = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final List<Problem> problems;

    /** The time, and the lets that change with it from moment to moment. */
    private final Set<String> flowing = new HashSet<>(Set.of(Scenario.TIME));

    private final List<Problem> instants = new ArrayList<>();

    Names(List<Problem> problems) {
        this.problems = problems;
        reaches.put(Scenario.SIZE, Reach.PARAMETERS);
    }

    void parameter(String name, Field field) {
        declare(name, "parameter", field);
        reaches.putIfAbsent(name, Reach.PARAMETERS);
    }

    void table(String name, Field field) {
        Declared earlier = declared.get(name);
        if (earlier == null || !earlier.kind().equals("table")) {
            declare(name, "table", field);
        }
    }

    void population(String name, List<String> own, Field field) {
        declare(name, "population", field);
        if (COLUMNS.contains(name)) {
            field.errorAtKey("'" + name + "' is reserved; choose another name");
        }
        strategies.put(name, own);
        reaches.putIfAbsent(name, Reach.TOTALS);
        own.forEach(strategy -> reaches.put(name + "." + strategy, Reach.STRATEGIES));
    }

    Set<String> populations() {
        return strategies.keySet();
    }

    List<String> strategies(String population) {
        return strategies.getOrDefault(population, List.of());
    }

    List<String> classes(String population) {
        return Population.classes(population, strategies(population));
    }

    List<String> classes() {
        return populations().stream().flatMap(name -> classes(name).stream()).toList();
    }

    List<String> groups() {
        return Stream.concat(populations().stream(), classes().stream())
                .distinct()
                .toList();
    }

    /** A warning for each formula that tests for one instant, at which nothing can happen in continuous time. */
    List<Problem> instants() {
        return declared.containsKey(Scenario.TIME) ? List.of() : instants;
    }

    boolean isUsed(String name) {
        return used.contains(name);
    }

    /** Declares and checks the lets, and puts each after those it uses. */
    Map<String, Formula> lets(Map<String, Field> fields) {
        Map<String, Formula> waiting = new LinkedHashMap<>();
        fields.forEach((name, field) -> {
            declare(name, "let", field);
            reaches.putIfAbsent(name, Reach.PARAMETERS);
            field.formula().ifPresent(formula -> waiting.put(name, formula));
        });
        Map<String, Formula> ordered = new LinkedHashMap<>();
        waiting.keySet().forEach(name -> order(name, waiting, ordered, new ArrayList<>()));
        return ordered;
    }

    /** Reads a formula that may use no tables.  */
    Formula formula(Field field, Reach reach) {
        return formula(field, reach, Set.of());
    }

    @Nullable
    Formula optional(Field.Section section, String key, Reach reach) {
        return section.get(key).map(field -> formula(field, reach)).orElse(null);
    }

    /** Reads a row of a group game, in which these names are numbers of co-players. */
    Formula row(Field field, List<String> coPlayers) {
        Formula formula = field.formulaOrZero();
        check(formula, Reach.STRATEGIES, Set.of(), coPlayers);
        return formula;
    }

    /** A plain number may use the circle's constant, but not where the scenario has a 'pi' of its own. */
    boolean isConstant(Field field) {
        boolean clashes = declared.containsKey(Scenario.PI)
                && field.formula().stream().anyMatch(formula -> uses(formula, Scenario.PI));
        if (clashes) {
            field.error("expected a number, and 'pi' is one of this scenario's own names");
        }
        return !clashes;
    }

    Formula formula(Field field, Reach reach, Set<String> tables) {
        Formula formula = field.formulaOrZero();
        check(formula, reach, tables, List.of());
        return formula;
    }

    /** A plain number. One that cannot be read counts as 0. */
    double constant(Field field) {
        return isConstant(field) ? field.number().orElse(0.0) : 0;
    }

    boolean usesTime(Formula formula) {
        return !declared.containsKey(Scenario.TIME) && uses(formula, Scenario.TIME);
    }

    /** Whether a formula uses a name, itself or through lets. */
    boolean uses(Formula formula, String name) {
        return formula.expr().names().stream()
                .anyMatch(use -> use.name().equals(name)
                        || behind.getOrDefault(use.name(), Set.of()).contains(name));
    }

    private void order(String name, Map<String, Formula> lets, Map<String, Formula> ordered, List<String> chain) {
        Formula formula = lets.get(name);
        if (formula == null || ordered.containsKey(name)) {
            return;
        }
        if (chain.contains(name)) {
            String cycle = String.join(" -> ", chain.subList(chain.indexOf(name), chain.size())) + " -> " + name;
            problems.add(formula.problem("it is defined in terms of itself: " + cycle));
            return;
        }
        chain.add(name);
        for (String other : new LinkedHashSet<>(
                formula.expr().names().stream().map(Expr.Name::name).toList())) {
            order(other, lets, ordered, chain);
        }
        chain.remove(chain.size() - 1);
        ordered.put(name, formula);
        if (flows(formula.expr())) {
            flowing.add(name);
        }
        behind.put(
                name,
                formula.expr().names().stream()
                        .flatMap(use -> Stream.concat(
                                Stream.of(use.name()), behind.getOrDefault(use.name(), Set.of()).stream()))
                        .collect(Collectors.toSet()));
        reaches.put(name, check(formula, Reach.STRATEGIES, Set.of(), List.of()));
    }

    private Reach check(Formula formula, Reach allowed, Set<String> tables, List<String> coPlayers) {
        if (testsAnInstant(formula.expr())) {
            instants.add(
                    formula.problem(
                            "a test of the time with == holds only for an instant, so it has no effect. "
                                    + "For something that happens at one time, use 'changes', as in changes: [{at: 2, remove: {prey: 0.5}}]"));
        }
        Reach furthest = Reach.PARAMETERS;
        for (Expr.Name use : formula.expr().names()) {
            String name = use.name();
            used.add(name);
            Reach reach = coPlayers.contains(name) ? Reach.STRATEGIES : reach(name);
            String complaint = null;
            if (reach == null) {
                complaint = tables.contains(name) ? null : unknown(name, tables, coPlayers);
            } else if (use.reading() != Expr.Reading.PLAIN) {
                complaint = use.reading().word() + " takes a table of the game, and '" + name + "' is not one";
            } else if (reach.compareTo(allowed) > 0) {
                complaint = allowed == Reach.PARAMETERS
                        ? "only parameters may be used here, and '" + name
                                + (reach == Reach.TIME ? "' changes with time" : "' depends on a density")
                        : "a prediction may use population totals only, and '" + name
                                + "' depends on a strategy's density";
            } else if (reach.compareTo(furthest) > 0) {
                furthest = reach;
            }
            if (complaint != null) {
                problems.add(new Problem(formula.at().shifted(use.offset()), formula.path() + ": " + complaint));
            }
        }
        return furthest;
    }

    private boolean testsAnInstant(Expr expr) {
        return expr instanceof Expr.Apply apply
                && apply.arguments().stream()
                        .anyMatch(part -> (apply.op() == Op.EQUAL && flows(part)) || testsAnInstant(part));
    }

    /** What is rounded or tested, as in floor(t), stays the same for a while. */
    private boolean flows(Expr expr) {
        if (expr instanceof Expr.Apply apply) {
            return !apply.op().isStepwise()
                    && apply.arguments().stream()
                            .skip(apply.op() == Op.IF ? 1 : 0)
                            .anyMatch(this::flows);
        }
        return expr instanceof Expr.Name name && flowing.contains(name.name());
    }

    private @Nullable Reach reach(String name) {
        if (declared.containsKey(name) || reaches.containsKey(name)) {
            return reaches.get(name);
        }
        return name.equals(Scenario.TIME) ? Reach.TIME : name.equals(Scenario.PI) ? Reach.PARAMETERS : null;
    }

    private String unknown(String name, Set<String> tables, List<String> coPlayers) {
        if (declared.containsKey(name) || name.equals(Population.PAYOFF)) {
            return "'" + name + "' is a table, which only an event whose 'who' plays that game can use";
        }
        if (name.equals("time")) {
            return "unknown name 'time'. The time is 't'.";
        }
        if (name.equals("others") || name.startsWith("others.")) {
            return coPlayers.isEmpty()
                    ? "'" + name + "' counts co-players, which only the rows of a game with 'players' can do"
                    : "unknown name '" + name + "'." + Words.suggest(name, coPlayers);
        }
        Optional<String> strategy =
                classes().stream().filter(full -> full.endsWith("." + name)).findFirst();
        return "unknown name '" + name + "'."
                + strategy.map(full -> " Did you mean '" + full + "'?")
                        .orElseGet(() -> Words.suggest(
                                name,
                                Stream.concat(reaches.keySet().stream(), tables.stream())
                                        .toList()));
    }

    private void declare(String name, String kind, Field field) {
        Declared earlier = declared.putIfAbsent(name, new Declared(kind, field.keyAt()));
        if (earlier != null) {
            field.errorAtKey("'" + name + "' is also the name of a " + earlier.kind() + ", on line "
                    + earlier.at().line() + "; rename one of them");
        } else if (name.equals(Scenario.SIZE)) {
            field.errorAtKey("'size' is reserved for the run setting; choose another name");
        } else if (!Lexer.isName(name)) {
            field.errorAtKey(
                    "'" + name
                            + "' cannot be used in a formula. A name is letters, digits and _, starts with a letter, and is not 'and', 'or' or 'not'");
        }
    }
}
