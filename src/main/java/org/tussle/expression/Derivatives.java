package org.tussle.expression;

import static org.tussle.expression.Algebra.over;
import static org.tussle.expression.Algebra.times;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Exact derivatives of terms, by the chain rule in forward mode. Where a term has branches, it is the chosen one's. */
public final class Derivatives {
    private record Dual(Term value, Term slope) {}

    private Derivatives() {}

    /** How fast each result changes while each input changes at the given rate. */
    public static List<Term> along(Program program, IntFunction<Term> direction) {
        return along(program, values(program), direction);
    }

    /** Each result's derivative by each of the inputs, row after row. */
    public static List<Term> jacobian(Program program, int[] inputs) {
        Term[] values = values(program);
        Term[] entries = new Term[program.width() * inputs.length];
        for (int column = 0; column < inputs.length; column++) {
            int input = inputs[column];
            List<Term> slopes = along(program, values, i -> Term.of(i == input ? 1 : 0));
            for (int row = 0; row < slopes.size(); row++) {
                entries[row * inputs.length + column] = slopes.get(row);
            }
        }
        return List.of(entries);
    }

    private static Term[] values(Program program) {
        return program.readSteps(leaf -> leaf, Algebra::apply).toArray(Term[]::new);
    }

    private static List<Term> along(Program program, Term[] values, IntFunction<Term> direction) {
        Term zero = Term.zero();
        Term[] slopes = new Term[values.length];
        for (int i = 0; i < slopes.length; i++) {
            Program.Step step = program.steps[i];
            if (step instanceof Program.Step.Apply of) {
                slopes[i] = slopes[of.a()].is(0) && slopes[of.b()].is(0) && slopes[of.c()].is(0)
                        ? zero
                        : slope(
                                of.op(),
                                values[i],
                                new Dual(values[of.a()], slopes[of.a()]),
                                new Dual(values[of.b()], slopes[of.b()]),
                                slopes[of.c()]);
            } else {
                slopes[i] = step instanceof Term.Input input ? direction.apply(input.index()) : zero;
            }
        }
        return Arrays.stream(program.results).mapToObj(result -> slopes[result]).toList();
    }

    private static Term slope(Op op, Term self, Dual first, Dual second, Term dc) {
        Term a = first.value();
        Term da = first.slope();
        Term b = second.value();
        Term db = second.slope();
        Term one = Term.one();
        return switch (op) {
            case OR, AND, NOT, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, FLOOR -> Term.zero();
            case ADD -> da.plus(db);
            case SUBTRACT -> da.minus(db);
            case NEGATE -> Term.zero().minus(da);
            case MULTIPLY -> times(da, b).plus(times(a, db));
            case DIVIDE -> over(da.minus(times(self, db)), b);
            case POWER ->
                power(a, da, b).plus(times(db, Term.apply(Op.WHILE_POSITIVE, a, times(self, Term.apply(Op.LOG, a)))));
            case POWM1 ->
                power(one.plus(a), da, b)
                        .plus(times(
                                db,
                                Term.apply(
                                        Op.WHILE_POSITIVE,
                                        one.plus(a),
                                        times(one.plus(self), Term.apply(Op.LOG1P, a)))));
            case EXP, WEIGHT -> times(self, da);
            case EXPM1 -> times(Term.apply(Op.EXP, a), da);
            case LOG -> over(da, a);
            case LOG1P -> over(da, one.plus(a));
            case SQRT -> over(da, Term.of(2).times(self));
            case TANH -> times(one.minus(Term.apply(Op.POWER, self, Term.of(2))), da);
            case SIN -> times(Term.apply(Op.COS, a), da);
            case COS -> Term.zero().minus(times(Term.apply(Op.SIN, a), da));
            case MOD -> da.minus(times(Term.apply(Op.FLOOR, over(a, b)), db));
            case ABS -> choice(Term.apply(Op.LESS, a, Term.zero()), Term.zero().minus(da), da);
            case MIN -> choice(Term.apply(Op.LESS, a, b), da, db);
            case MAX, LARGER -> choice(Term.apply(Op.GREATER, a, b), da, db);
            case IF -> choice(a, db, dc);
            case WHILE_POSITIVE -> Term.apply(op, a, db);
            case INVERSE -> Term.zero().minus(times(times(self, da), self));
            case POSITIVE_PART -> Term.apply(Op.WHILE_POSITIVE, a, da);
            case NON_NEGATIVE -> da;
        };
    }

    private static Term power(Term base, Term slope, Term exponent) {
        Term less = exponent.minus(Term.one());
        return times(times(exponent, Algebra.apply(Op.POWER, base, less, less)), slope);
    }

    private static Term choice(Term test, Term yes, Term no) {
        return Algebra.apply(Op.IF, test, yes, no);
    }
}
