package org.tussle.theory.equations;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.tussle.expression.Algebra;
import org.tussle.expression.Term;
import org.tussle.model.Model;

/** What it means for terms to drive a state: they are its rates of change, or its next values. */
public enum Dynamics {
    FLOW(0) {
        @Override
        public double growth(Complex eigenvalue) {
            return eigenvalue.getReal();
        }

        @Override
        public double decayRate(Complex eigenvalue) {
            return -eigenvalue.getReal();
        }

        @Override
        public Term onSimplex(Term term, Term share, Term total) {
            return term.minus(share.times(total));
        }
    },
    MAP(1) {
        @Override
        public double growth(Complex eigenvalue) {
            return eigenvalue.abs() - 1;
        }

        @Override
        public double decayRate(Complex eigenvalue) {
            return -StrictMath.log(eigenvalue.abs());
        }

        @Override
        public Term onSimplex(Term term, Term share, Term total) {
            return Algebra.over(term, total);
        }
    };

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
    public abstract double growth(Complex eigenvalue);

    /** The e-folds by which it fades in a unit of time. */
    public abstract double decayRate(Complex eigenvalue);

    /** The term of a share, from the terms of its part and of the whole when the whole is 1. */
    public abstract Term onSimplex(Term term, Term share, Term total);
}
