package org.tussle.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.expression.Term;

class RateBoundsTest {
    private static final Term X = new Term.Input(0);
    private static final Term Y = new Term.Input(1);
    private static final List<Term> RATES =
            List.of(X.over(X.plus(Y)), X.times(Term.of(2).plus(Term.apply(Op.SIN, new Term.Input(2)))));

    private final RateBounds bounds = new RateBounds(new Program(RATES), 2);

    @Test
    void everyStateInTheBoxHasItsRatesWithinTheBounds() {
        bounds.at(new double[] {3, 0}).during(1, 2);
        bounds.reach(0, 3, 5);
        bounds.reach(1, 0, 4);
        bounds.bound();
        for (int rate = 0; rate < RATES.size(); rate++) {
            assertThat(bounds.highest(rate)).isFinite();
            for (int x = 1; x <= 8; x++) {
                for (int y = 0; y <= 4; y++) {
                    assertThat(RATES.get(rate).at(new double[] {x, y, Math.PI / 2}))
                            .isBetween(bounds.lowest(rate), bounds.highest(rate));
                }
            }
        }
        assertThat(bounds.holds(0, 0))
                .as("a class that is present stays so in its box")
                .isFalse();
    }

    @Test
    void aBoxOfOneStateHasNoWidth() {
        assertThat(bounds.at(new double[] {3, 1}).during(0, 0).bound().highest())
                .containsExactly(new double[] {0.75, 6}, within(1e-12));
    }
}
