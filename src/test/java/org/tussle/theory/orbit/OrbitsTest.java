package org.tussle.theory.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unbounded;
import org.tussle.numerics.Unsolvable;
import org.tussle.support.Bits;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;

/** Flows and maps against their closed forms. */
class OrbitsTest {
    private static final Term X = new Term.Input(0);

    private static Orbit orbit(String events, double start, double time, long steps) {
        MeanField field = MeanField.of(Fixtures.model("populations: {a: {initial: 1}}\nevents: {" + events + "}", "")
                .firstRegime());
        return Orbits.of(field, Bits.all(1)).from(State.of(new double[] {start}), time, new Orbit.Effort(1e-10, steps));
    }

    private static Orbit flow(String events, double start) {
        return orbit(events, start, 0, Long.MAX_VALUE);
    }

    private static Orbit map(List<Term> round, int rounds, Term generation, Orbit.Effort effort) {
        return Orbits.ofMap(round, rounds, List.of(generation), false).from(State.of(new double[] {1}), 0, effort);
    }

    private static Orbit map(Term generation) {
        return map(List.of(), 0, generation, new Orbit.Effort(0, Long.MAX_VALUE));
    }

    @Test
    void askingBetweenStepsIsAccurateAndChangesNothing() {
        String logistic = "g: {who: a, rate: 1 - a, then: growth}";
        Orbit asked = flow(logistic, 0.01);
        for (double t = 0.125; t <= 10; t += 0.125) {
            assertThat(asked.at(t).values()[0]).isCloseTo(1 / (1 + 99 * Math.exp(-t)), within(1e-8));
        }
        assertThat(asked.at(12).values()).isEqualTo(flow(logistic, 0.01).at(12).values());
    }

    @Test
    void aFlowKeepsADensityFarBelowTheSmallestDouble() {
        State late = flow("d: {who: a, rate: 1, then: death}", 1).at(5000);
        assertThat(late.logs()[0]).isCloseTo(-5000, within(1e-5));
        assertThat(late.present().get(0)).isTrue();
    }

    @Test
    void aFlowSlidesWhereBothSidesPushToASwitch() {
        Flow flow = (Flow) flow("g: {who: a, rate: \"if(a < 2, 1, -3)\", then: growth}", 1);
        assertThat(flow.at(0.5).values()[0]).isCloseTo(Math.exp(0.5), within(1e-8));
        assertThat(flow.isSliding()).isFalse();
        assertThat(flow.at(50).values()[0]).isCloseTo(2, within(1e-8));
        assertThat(flow.isSliding()).isTrue();
    }

    @Test
    void theClockStartsAtTheOrbitsTimeAndIsNotShown() {
        assertThat(orbit("g: {who: a, rate: cos(t), then: growth}", 1, 2, Long.MAX_VALUE)
                        .at(7)
                        .values())
                .containsExactly(new double[] {Math.exp(Math.sin(7) - Math.sin(2))}, within(1e-8));
    }

    @Test
    void aFlowStopsWhenItsBudgetIsSpent() {
        assertThatThrownBy(() -> orbit("g: {who: a, rate: cos(t), then: growth}", 1, 0, 100_000)
                        .at(1e6))
                .isInstanceOf(Unsolvable.class)
                .hasMessageContaining("too fast");
    }

    @Test
    void roundsComeBeforeTheGenerationAndEachIsObserved() {
        List<Double> seen = new ArrayList<>();
        Orbit.Effort watching =
                new Orbit.Effort(0, new Budget(Long.MAX_VALUE), (state, time) -> seen.add(state.values()[0]));
        assertThat(map(List.of(X.times(Term.of(2))), 3, X.plus(Term.one()), watching)
                        .at(1)
                        .values())
                .containsExactly(9);
        assertThat(seen).containsExactly(1.0, 2.0, 4.0, 8.0);
    }

    @Test
    void aMapKeepsATinyDensityAndRefusesAHugeOne() {
        assertThat(map(X.times(Term.of(0.1))).at(1000).logs()[0]).isCloseTo(1000 * Math.log(0.1), within(1e-6));
        assertThatThrownBy(() -> map(X.times(Term.of(10))).at(1000)).isInstanceOf(Unbounded.class);
    }

    @Test
    void aRatioOfExponentialsOutlastsTheirOverflow() {
        Term grown = Term.apply(Op.EXP, X);
        SafeEvaluator share =
                new SafeEvaluator(new Program(List.of(grown.over(grown.plus(Term.one())))), new int[] {0}, new long[1]);
        assertThat(share.evaluate(new double[] {0})[0]).isEqualTo(0.5);
        assertThat(share.evaluate(new double[] {5000})[0]).isCloseTo(1, within(1e-12));
    }
}
