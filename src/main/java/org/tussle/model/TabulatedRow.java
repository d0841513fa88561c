package org.tussle.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tussle.expression.Term;

/**
 * Any formula of the co-players, written out for every composition.
 *
 * @param entries the payoff in each composition
 */
record TabulatedRow(List<Term> entries, Compositions compositions) implements PayoffRow {
    @Override
    public double contest(double[] values, int at, int[] coPlayers) {
        return values[at + compositions.indexOf(coPlayers)];
    }

    @Override
    public Term expected(Opponents opponents) {
        return Term.sum(lottery(opponents).stream()
                .map(each -> each.value().times(each.chance()))
                .toList());
    }

    @Override
    public double outcomes() {
        return (double) entries.stream().distinct().count();
    }

    @Override
    public List<Outcome> lottery(Opponents opponents) {
        List<Term> chances = compositions.chances(opponents);
        Map<Term, List<Term>> byValue = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            byValue.computeIfAbsent(entries.get(i), value -> new ArrayList<>()).add(chances.get(i));
        }
        return byValue.entrySet().stream()
                .map(each -> new Outcome(each.getKey(), Term.sum(each.getValue())))
                .toList();
    }
}
