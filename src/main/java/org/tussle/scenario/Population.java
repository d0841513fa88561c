package org.tussle.scenario;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A population. {@code initial} has one formula for each of its classes. */
public record Population(
        String name,
        List<String> strategies,
        List<Formula> initial,
        @Nullable Formula movement,
        @Nullable Game game) {
    public static final String PAYOFF = "payoff";

    /** A game. Each table, {@code payoff} among them, has a row for each strategy and a column for each opposing class. */
    public record Game(
            String against,
            Map<String, List<List<Formula>>> tables,
            @Nullable Revision revision) {}

    /** A revision rule with a value for each of its options. */
    public record Revision(String rule, Map<String, Formula> options) {}

    /** The population's name if it has no strategies, and otherwise each strategy's full name. */
    public List<String> classes() {
        return classes(name, strategies);
    }

    static List<String> classes(String name, List<String> strategies) {
        return strategies.isEmpty()
                ? List.of(name)
                : strategies.stream().map(strategy -> name + "." + strategy).toList();
    }
}
