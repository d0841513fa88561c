package org.tussle.theory.equations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tussle.expression.Switches;
import org.tussle.expression.Term;

/**
 * Equations as terms of their variables.
 *
 * @param terms each variable's rate of change or next value, and then each total's rate of change
 * @param populations the sets of variables that are the strategies of one population
 * @param emptiable the variables that can reach 0 in a finite time
 * @param signed those of them that go on below 0
 * @param algebraic the variables that are always at rest, whose terms are conditions that must be 0
 */
public record EquationSystem(
        Dynamics dynamics,
        List<Term> terms,
        List<Total> totals,
        List<BitSet> populations,
        BitSet emptiable,
        BitSet signed,
        BitSet algebraic) {

    /** For variables that never run out, with totals that are all conserved. */
    public static EquationSystem conserving(Dynamics dynamics, List<Term> rates, List<Total> totals) {
        List<Term> terms = new ArrayList<>(rates);
        totals.forEach(total -> terms.add(Term.zero()));
        return new EquationSystem(dynamics, terms, totals, List.of(), new BitSet(), new BitSet(), new BitSet());
    }

    public int size() {
        return terms.size() - totals.size();
    }

    public List<Term> rates() {
        return terms.subList(0, size());
    }

    public EquationSystem with(List<Term> others) {
        return new EquationSystem(dynamics, others, totals, populations, emptiable, signed, algebraic);
    }

    public Switches switches() {
        return new Switches(terms, size(), emptiable);
    }
}
