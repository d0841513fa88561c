package org.tussle.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact properties on seeded random terms, so there are no false alarms. */
class CalculusTest {
    private static final List<Op> OPS = List.of(
            Op.ADD,
            Op.SUBTRACT,
            Op.MULTIPLY,
            Op.DIVIDE,
            Op.NEGATE,
            Op.POWER,
            Op.EXP,
            Op.LOG,
            Op.SQRT,
            Op.TANH,
            Op.SIN,
            Op.COS,
            Op.FLOOR,
            Op.MOD,
            Op.ABS,
            Op.MIN,
            Op.MAX,
            Op.IF,
            Op.EXPM1,
            Op.LOG1P,
            Op.POWM1,
            Op.INVERSE,
            Op.WHILE_POSITIVE);

    private final SplitMix64 random = new SplitMix64(7L);

    static Term term(String text) {
        return Parser.parse(text).bind(name -> new Term.Input("xyz".indexOf(name.name())));
    }

    static double value(Term term, double... inputs) {
        return term.at(inputs);
    }

    private Term randomTerm(int depth) {
        if (depth == 0) {
            return random.nextInt(3) == 0 ? Term.of(0.5 * (1 + random.nextInt(4))) : new Term.Input(random.nextInt(2));
        }
        Op op = OPS.get(random.nextInt(OPS.size()));
        Term[] arguments = Stream.generate(() -> randomTerm(random.nextInt(depth)))
                .limit(op.arity)
                .toArray(Term[]::new);
        arguments[0] = op == Op.IF ? Term.apply(Op.GREATER, arguments[0], Term.one()) : arguments[0];
        return Term.apply(op, arguments);
    }

    /** Runs a check on 3,000 terms, each at a state where it has an ordinary value. */
    private void forRandomTerms(BiConsumer<Term, double[]> check) {
        for (int done = 0; done < 3000; ) {
            Term term = randomTerm(4);
            double[] at = {0.2 + 2 * random.nextDouble(), 0.2 + 2 * random.nextDouble()};
            if (Arrays.stream(new Program(parts(term)).interpreter().evaluate(at))
                    .allMatch(part -> Math.abs(part) < 1e3 && Math.abs(part) > 1e-3)) {
                check.accept(term, at);
                done++;
            }
        }
    }

    private static List<Term> parts(Term term) {
        List<Term> parts =
                new ArrayList<>(term instanceof Operation test && test.op.compares() ? List.of() : List.of(term));
        if (term instanceof Operation operation) {
            operation.arguments.forEach(argument -> parts.addAll(parts(argument)));
        }
        return parts;
    }

    @Test
    void derivativesMatchDifferences() {
        forRandomTerms((term, at) -> {
            double h = 1e-7;
            double difference = (value(term, at[0] + h, at[1]) - value(term, at[0] - h, at[1])) / (2 * h);
            Term exact = Derivatives.jacobian(new Program(List.of(term)), new int[] {0})
                    .get(0);
            assertThat(value(exact, at))
                    .as(Printer.print(term))
                    .isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
        });
    }

    @Test
    void intervalsHoldEveryValueInTheirBox() {
        forRandomTerms((term, at) -> {
            double width = Math.pow(10, 1 - 4 * random.nextDouble());
            Intervals bounds = new Intervals(new Program(List.of(term)))
                    .over(
                            Arrays.stream(at)
                                    .map(x -> x - width * random.nextDouble())
                                    .toArray(),
                            Arrays.stream(at)
                                    .map(x -> x + width * random.nextDouble())
                                    .toArray());
            assertThat(value(term, at)).as(Printer.print(term)).isBetween(bounds.low(0), bounds.high(0));
            // On a tie, the bounds rightly hold both branches. A floor's surface lies 1e-9 before its jump.
            boolean tied = new Switches(List.of(term), 2, new BitSet())
                    .surfaces().stream()
                            .anyMatch(gap -> Math.abs(value(gap, at))
                                    < (Printer.print(gap).contains("3.14159") ? 1e-8 : 1e-12));
            // Nor has a negative number a power for every exponent near a whole one.
            boolean unbounded = bounds.over(at, at).low(0) == Double.NEGATIVE_INFINITY
                    && Printer.print(term).matches(".*(\\^|powm1).*");
            assertThat(tied || unbounded || bounds.high(0) - bounds.low(0) < 1e-6)
                    .as(Printer.print(term))
                    .isTrue();
        });
    }

    @Test
    void rewritingKeepsTheValue() {
        forRandomTerms((term, at) -> assertThat(List.of(
                        value(Conditioning.improve(List.of(term)).get(0), at),
                        value(Factoring.of(term, 0).whole(), at),
                        new ExtendedRange(new Program(List.of(term))).evaluate(at, new BitSet())[0]))
                .as(Printer.print(term))
                .allSatisfy(found -> assertThat(found).isCloseTo(value(term, at), withinPercentage(1e-6))));
    }

    @Test
    void lockingTheSidesThatAStateIsOnKeepsTheValue() {
        forRandomTerms((term, at) -> {
            Switches switches = new Switches(List.of(term), 2, new BitSet());
            List<Switches.Side> sides = switches.surfaces().stream()
                    .map(gap -> value(gap, at) > 0 ? Switches.Side.ABOVE : Switches.Side.BELOW)
                    .toList();
            assertThat(value(switches.lock(sides, new BitSet()).terms().get(0), at))
                    .as(Printer.print(term))
                    .isCloseTo(value(term, at), withinPercentage(1e-9));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "1 - exp(-3 * x), 3",
        "1 - (1 + x / 2)^(-4), 2",
        "1 - 1 / (1 + 5 * x), 5",
        "log(1 + 2 * x), 2",
        "sqrt(4 + x) - 2, 0.25",
        "(1 - (1 - x)^8) * x / (1 - (1 - x)), 8"
    })
    void cancellingFormulasKeepTheirDigitsAtAnyLowDensity(String text, double slope) {
        Program perHead = new Program(Conditioning.improve(List.of(term("(" + text + ") / x"))));
        assertThat(perHead.interpreter().evaluate(new double[] {1e-40})[0]).isCloseTo(slope, withinPercentage(1e-10));
        assertThat(new ExtendedRange(perHead).evaluate(new double[] {-1e6}, BitSet.valueOf(new long[] {1}))[0])
                .isCloseTo(slope, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "x * y / (1 + x), 1",
        "x^0.7 * y, 0.7",
        "5 * y, 0",
        "'min(2, 3 * x)', 1",
        "x / (1 + (y / x)^2), 3",
        "tanh(x) * x, 2"
    })
    void theOrderSaysHowFastARateVanishes(String text, double order) {
        assertThat(Factoring.of(term(text), 0).order()).isEqualTo(order);
    }

    @Test
    void onePlaneIsOneSurfaceHoweverItIsWritten() {
        assertThat(new Switches(
                                List.of(
                                        term("if(x > 2 * y, 1, 0)"),
                                        term("if(y - x / 2 >= 0, 1, 0)"),
                                        term("max(3 * x, 6 * y)")),
                                2,
                                new BitSet())
                        .count())
                .isEqualTo(1);
    }

    @Test
    void aSlideMixesTheTwoSidesAndNotTheirArguments() {
        Switches switches = new Switches(List.of(term("1 / (1 + if(x > 1, 3, 0))")), 1, new BitSet());
        assertThat(value(
                        switches.lock(List.of(Switches.Side.ON), new BitSet())
                                .terms()
                                .get(0),
                        1,
                        0.4))
                .isCloseTo(0.4 / 4 + 0.6, within(1e-15));
    }

    @Test
    void aCeilingIsWhereTheWholeRateVanishes() {
        assertThat(Ceiling.levels(term("2 * x * (1 - x / 3) * y - (3 - x) * x * (1 - x)"), 0, 2))
                .containsExactly(3);
    }

    @Test
    void aLargeJacobianIsWorkedOutColumnByColumn() {
        int n = 700;
        List<Term> inputs = Algebra.inputs(n);
        Term square = Term.dot(inputs, inputs);
        Jacobian jacobian =
                new Jacobian(new Program(List.of(square)), IntStream.range(0, n).toArray(), n);
        assertThat(jacobian.isWrittenOut()).isFalse();
        assertThat(jacobian.at(
                                jacobian.program().interpreter(),
                                IntStream.range(0, n).asDoubleStream().toArray())[0])
                .containsExactly(IntStream.range(0, n).mapToDouble(i -> 2.0 * i).toArray());
    }
}
