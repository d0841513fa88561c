package org.tussle.theory.equations;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.tussle.expression.Algebra;
import org.tussle.expression.Term;
import org.tussle.model.Model;

/** What it means for terms to drive a state: they are its rates of change, or its next values. */
public enum Dynamics {
    FLOW(0),
    MAP(1);

    private final int identity;

    Dynamics(int identity) {
        this.identity = identity;
    }

    public static Dynamics of(Model model) {
        return model.scenario().isDiscrete() ? MAP : FLOW;
    }

    /** The eigenvalue of a direction in which nothing changes. */
    public double neutral() {
        return identity;
    }

    /** What is 0 where a variable with this term is at rest. */
    public Term change(Term term, Term variable) {
        return term.minus(Algebra.times(Term.of(identity), variable));
    }

    /** The same for each variable's term. */
    public List<Term> changes(List<Term> terms) {
        return IntStream.range(0, terms.size())
                .mapToObj(i -> change(terms.get(i), new Term.Input(i)))
                .toList();
    }

    /** The term of a variable that changes by this much. */
    public Term ofChange(Term change, Term variable) {
        return change.plus(Algebra.times(Term.of(identity), variable));
    }

    /** Positive if a disturbance with this eigenvalue grows, and negative if it fades. */
    public double growth(Complex eigenvalue) {
        return this == MAP ? eigenvalue.abs() - 1 : eigenvalue.getReal();
    }

    /** The e-folds by which it fades in a unit of time. */
    public double decayRate(Complex eigenvalue) {
        return this == MAP ? -StrictMath.log(eigenvalue.abs()) : -eigenvalue.getReal();
    }

    /** The term of a share, from the terms of its part and of the whole when the whole is 1. */
    public Term onSimplex(Term term, Term share, Term total) {
        return this == MAP ? Algebra.over(term, total) : term.minus(share.times(total));
    }
}
