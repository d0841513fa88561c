package org.tussle.model;

import java.util.List;
import java.util.stream.IntStream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.numerics.Vectors;

/**
 * A payoff to which each co-player adds its own part: a row of a matrix, or a formula that is linear in the co-players.
 * Its mean needs no list of compositions.
 *
 * @param entries for each opposing class, the payoff in a composition of that class alone
 */
record AdditiveRow(List<Term> entries, int seats) implements PayoffRow {
    @Override
    public double contest(double[] values, int at, int[] coPlayers) {
        double sum = 0;
        for (int klass : coPlayers) {
            sum += values[at + klass];
        }
        return sum / seats;
    }

    @Override
    public Term expected(Opponents opponents) {
        return opponents.replaced()
                ? Term.dot(entries, opponents.shares())
                : Term.dot(entries, opponents.amounts()).times(Term.apply(Op.INVERSE, opponents.total()));
    }

    @Override
    public double outcomes() {
        return seats == 1 ? entries.size() : new Compositions(seats, entries).count();
    }

    @Override
    public List<Outcome> lottery(Opponents opponents) {
        if (seats == 1) {
            return IntStream.range(0, entries.size())
                    .mapToObj(
                            c -> new Outcome(entries.get(c), opponents.shares().get(c)))
                    .toList();
        }
        Compositions compositions = new Compositions(seats, entries);
        List<Term> values = compositions.all().stream()
                .map(composition -> Algebra.combination(
                        Vectors.of(composition.length, c -> (double) composition[c] / seats), entries))
                .toList();
        return new TabulatedRow(values, compositions).lottery(opponents);
    }
}
