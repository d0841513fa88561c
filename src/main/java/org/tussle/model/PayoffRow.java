package org.tussle.model;

import java.util.List;
import org.tussle.expression.Term;

/** What one strategy earns, under one table, in each composition that it can meet. */
public sealed interface PayoffRow permits AdditiveRow, TabulatedRow {
    /** A payoff, and the chance of winning it in one contest. */
    record Outcome(Term value, Term chance) {}

    /** Values from which {@link #contest} works out any payoff, and between which every payoff lies. */
    List<Term> entries();

    /**
     * The payoff of one contest.
     *
     * @param values holds those of the {@link #entries}, from {@code at} on
     * @param coPlayers each one's place among the opposing classes
     */
    double contest(double[] values, int at, int[] coPlayers);

    Term expected(Opponents opponents);

    /** An upper bound on the length of {@link #lottery}, which costs nothing to ask. */
    double outcomes();

    List<Outcome> lottery(Opponents opponents);
}
