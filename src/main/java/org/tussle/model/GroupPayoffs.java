package org.tussle.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.tussle.expression.Expr;
import org.tussle.expression.Term;
import org.tussle.reaction.Group;
import org.tussle.scenario.Formula;
import org.tussle.scenario.Limits;
import org.tussle.scenario.Population;
import org.tussle.support.Numbers;

/** Turns the formulas of a game with {@code players} into rows, without listing compositions where they are linear. */
final class GroupPayoffs {
    /** The degree of a formula that is not linear in the co-players. */
    private static final int CURVED = 2;

    private final Scope scope;
    private final int seats;
    private final List<String> names;
    private double tabulated;

    GroupPayoffs(Scope scope, Formula players, Group opponents) {
        this.scope = scope;
        double size = scope.constant(players);
        if (!(size >= 2 && size <= Limits.PLAYERS && size == Math.rint(size))) {
            throw players.refusal(
                    "must be a whole number from 2 to the limit of " + Limits.PLAYERS + ", not " + Numbers.exact(size));
        }
        seats = (int) size - 1;
        names = opponents
                .classes()
                .mapToObj(
                        c -> Population.coPlayers(scope.layout.classes().get(c).name()))
                .toList();
    }

    int seats() {
        return seats;
    }

    PayoffRow row(Formula formula) {
        Set<String> read = formula.expr().names().stream().map(Expr.Name::name).collect(Collectors.toSet());
        List<String> keys =
                names.stream().map(name -> read.contains(name) ? name : "").toList();
        if (degree(formula.expr()) < CURVED) {
            Map<String, Term> alone = new HashMap<>();
            return new AdditiveRow(
                    keys.stream()
                            .map(key -> alone.computeIfAbsent(
                                    key, own -> value(formula, c -> names.get(c).equals(own) ? seats : 0)))
                            .toList(),
                    seats);
        }
        Compositions compositions = new Compositions(seats, keys);
        tabulated += compositions.count();
        if (tabulated > Limits.COMPOSITIONS) {
            throw formula.refusal("this is not linear in the co-players, so it is worked out for each of "
                    + Numbers.grouped(compositions.count())
                    + " possible groups, which takes the game past the limit of "
                    + Numbers.grouped(Limits.COMPOSITIONS)
                    + "; use fewer players, or fewer kinds of 'others' in one formula");
        }
        return new TabulatedRow(
                compositions.all().stream()
                        .map(composition -> value(formula, c -> composition[c]))
                        .toList(),
                compositions);
    }

    private Term value(Formula formula, IntUnaryOperator composition) {
        return formula.expr()
                .bind(name -> names.contains(name.name())
                        ? Term.of(composition.applyAsInt(names.indexOf(name.name())))
                        : scope.meaning(name.name()));
    }

    private int degree(Expr expr) {
        if (!(expr instanceof Expr.Apply apply)) {
            return expr instanceof Expr.Name name && names.contains(name.name()) ? 1 : 0;
        }
        int[] degrees = apply.arguments().stream().mapToInt(this::degree).toArray();
        int highest = Arrays.stream(degrees).max().orElseThrow();
        return switch (apply.op()) {
            case ADD, SUBTRACT, NEGATE -> highest;
            case MULTIPLY -> Math.min(CURVED, degrees[0] + degrees[1]);
            case DIVIDE -> degrees[1] == 0 ? highest : CURVED;
            case IF -> degrees[0] == 0 ? highest : CURVED;
            default -> highest == 0 ? 0 : CURVED;
        };
    }
}
