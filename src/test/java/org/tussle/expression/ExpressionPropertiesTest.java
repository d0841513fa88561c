package org.tussle.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** These properties are exact, so they raise no false alarms. */
class ExpressionPropertiesTest {
    private static final List<Op> WRITTEN = Arrays.stream(Op.values())
            .filter(op -> op.precedence < Op.CALL || Op.FUNCTIONS.contains(op))
            .toList();

    @Provide
    Arbitrary<Expr> written() {
        return expressions(WRITTEN);
    }

    @Provide
    Arbitrary<Expr> any() {
        return expressions(List.of(Op.values()));
    }

    @Provide
    Arbitrary<double[]> states() {
        return Arbitraries.of(0.0, 1.0, 0.3, 2.5, 40.0).array(double[].class).ofSize(2);
    }

    @Property(seed = "1", tries = 2000)
    void printingAndParsingKeepTheValue(@ForAll("written") Expr expr, @ForAll("states") double[] state) {
        Term term = expr.bind(name -> new Term.Symbol(name.name()));
        assertThat(value(Parser.parse(Printer.print(term)), state))
                .usingComparator(ExpressionPropertiesTest::sameNumber)
                .isEqualTo(value(expr, state));
    }

    @Property(seed = "2", tries = 250)
    void compiledEqualsInterpreted(@ForAll("any") Expr expr, @ForAll("states") double[] state) {
        Program program = new Program(List.of(expr.bind(ExpressionPropertiesTest::input)));
        assertThat(Arrays.copyOf(program.evaluator().evaluate(state), 1))
                .containsExactly(program.interpreter().evaluate(state));
    }

    @Test
    void aProgramTooLongForOneMethodIsStillCompiledRight() {
        List<Term> terms = new ArrayList<>(List.of(new Term.Input(0), new Term.Input(1)));
        double[] expected = new double[1500];
        expected[0] = 0.3;
        expected[1] = 0.7;
        for (int i = 2; i < expected.length; i++) {
            terms.add(Term.apply(Op.TANH, terms.get(i - 1).times(Term.of(i)).minus(terms.get(i / 3))));
            expected[i] = StrictMath.tanh(expected[i - 1] * i - expected[i / 3]);
        }
        assertThat(new Program(terms).evaluator().evaluate(new double[] {0.3, 0.7}))
                .startsWith(expected);
    }

    private static Arbitrary<Expr> expressions(List<Op> ops) {
        Arbitrary<Expr> leaves = Arbitraries.of(
                Expr.name("x"), Expr.name("y"), new Expr.Literal(2), new Expr.Literal(0.1), new Expr.Literal(3e-9));
        return Arbitraries.recursive(
                () -> leaves,
                inner -> Arbitraries.oneOf(
                        leaves,
                        Arbitraries.of(ops)
                                .flatMap(op ->
                                        inner.list().ofSize(op.arity).map(arguments -> new Expr.Apply(op, arguments))),
                        Arbitraries.of(ops)
                                .flatMap(op ->
                                        inner.list().ofSize(op.arity).map(arguments -> new Expr.Apply(op, arguments)))),
                4);
    }

    private static Term input(Expr.Name name) {
        return new Term.Input(name.name().equals("x") ? 0 : 1);
    }

    private static double value(Expr expr, double[] state) {
        return ((Term.Constant) expr.bind(name -> Term.of(state[name.name().equals("x") ? 0 : 1]))).value();
    }

    private static int sameNumber(Double a, Double b) {
        return Double.compare(a + 0.0, b + 0.0);
    }
}
