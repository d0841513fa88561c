package org.tussle.theory.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;

/** Closed forms of fast events, against those worked by hand. */
class FastEventFormsTest {
    private static final Offset<Double> ROUNDING = within(1e-12);

    @Test
    void handlingGivesHollingsDiscEquation() {
        Forms forms = Forms.of("""
                parameters: {a: 2, h: 0.5}
                populations: {x: {initial: 2}, y: {strategies: [free, busy], initial: {free: 0.5, busy: 0.5}}}
                events:
                  catch: {who: y.free, rate: a * x, then: {become: y.busy}, fast: true}
                  finish: {who: y.busy, rate: 1 / h, then: {become: y.free}, fast: true}
                  kill: {who: y.free, meets: x, rate: a * x, then: kill}
                """);
        assertThat(forms.rates("x", "x=3 y=5")).containsExactly(new double[] {-2.0 * 3 * 5 / (1 + 3)}, ROUNDING);
    }

    @Test
    void aFastResourceIsThereOrIsEatenUp() {
        Forms forms = Forms.of("""
                parameters: {r: 2, K: 3, a: 1, m: 0.5}
                populations: {R: {initial: 1}, N: {initial: 1}}
                events:
                  renew: {who: R, rate: r, then: birth, fast: true}
                  loss: {who: R, rate: r * R / K + a * N, then: death, fast: true}
                  growth: {who: N, rate: a * R - m, then: growth}
                """);
        assertThat(forms.form().slowVariables()).containsOnlyKeys("N");
        assertThat(forms.rates("N", "N=1")).containsExactly(new double[] {1.5 - 0.5}, ROUNDING);
        assertThat(forms.rates("N", "N=4")).containsExactly(new double[] {-2}, ROUNDING);
    }

    /** Rings cannot factor the difference from this prediction. Both resources last while N is below 1. */
    @Test
    void macArthursConsumerHasAPieceForEachSetOfResources() {
        Forms forms = Forms.of("""
        parameters: {r: 1, K1: 2, K2: 1, a: 1, b: 1, e: 1, m: 0.3}
        populations: {R1: {initial: 1}, R2: {initial: 1}, N: {initial: 0.1}}
        events:
          g1: {who: R1, rate: r * (1 - R1 / K1) - a * N / 2, then: growth, fast: true}
          g2: {who: R2, rate: r * (1 - R2 / K2) - b * N, then: growth, fast: true}
          n: {who: N, rate: e * (a * R1 / 2 + b * R2) - m, then: growth}
        predictions:
          lv: {N: N * (e * (a * K1 * (1 - a * N / 2 / r) / 2 + b * K2 * (1 - b * N / r)) - m)}
        """);
        assertThat(forms.form().pieces()).hasSize(4);
        assertThat(forms.rates("N", "N=0.5")).containsExactly(new double[] {0.5 * (0.75 + 0.5 - 0.3)}, ROUNDING);
    }

    @Test
    void aResourceThatIsAbsentIsSeenToLeaveTheFormulas() {
        Model model = Fixtures.model("""
        populations: {R: {initial: 0}, N: {initial: 0.5}}
        events:
          renew: {who: R, rate: 1 - R - N, then: growth, fast: true}
          grow: {who: N, rate: 2 * R - 0.5, then: growth}
        """, "");
        assertThat(ClosedForm.of(model, Duration.ofMinutes(1))
                        .departure(model, new Theory(model).curve(Prediction.AGGREGATED)))
                .hasValue(0);
    }

    @Test
    void aRefugeFeedsAGame() {
        Forms forms = Forms.of("""
                parameters: {k: 2, C: 3}
                let: {G: prey.open}
                populations:
                  prey: {strategies: [open, hidden], initial: {open: 1, hidden: 1}}
                  y:
                    strategies: [hawk, dove]
                    initial: {hawk: 0.5, dove: 0.5}
                    game: {payoff: {hawk: [(G - C) / 2, G], dove: [0, G / 2]}, revision: {rule: imitation}}
                events:
                  flee: {who: prey.open, rate: k * y, then: {become: prey.hidden}, fast: true}
                  return: {who: prey.hidden, rate: 1, then: {become: prey.open}, fast: true}
                  feed: {who: y, rate: payoff, then: growth}
                """);
        // A third of the prey are in the open.
        assertThat(forms.rates("y", "y=1 prey=3")).containsExactly(new double[] {0.5 * (1 - 1.0 / 3)}, ROUNDING);
        assertThat(forms.rates("y", "y=1 prey=15")).containsExactly(new double[] {1}, ROUNDING);
    }

    @Test
    void quarrelsGiveTheRootOfAQuadratic() {
        Forms forms = Forms.of("""
                parameters: {b: 1, g: 2}
                populations: {y: {strategies: [free, fighting], initial: {free: 1, fighting: 1}}}
                events:
                  quarrel: {who: y.free, meets: y.free, rate: b * y.free, fast: true,
                            then: [{become: y.fighting}, {convert: y.fighting}]}
                  part: {who: y.fighting, rate: g, then: {become: y.free}, fast: true}
                  birth: {who: y.free, rate: 1, then: birth}
                """);
        // 2 free^2 = 2 (6 - free)
        assertThat(forms.rates("y", "y=6")).containsExactly(new double[] {2}, ROUNDING);
    }

    @Test
    void migrationRoundARingInDiscreteTime() {
        Forms forms = Forms.of("""
                time: discrete
                parameters: {p: 0.1, q: 0.2, r: 0.4, f: 2}
                populations: {n: {strategies: [a, b, c], initial: {a: 1, b: 1, c: 1}}}
                events:
                  ab: {who: n.a, chance: p, then: {become: n.b}, fast: true}
                  bc: {who: n.b, chance: q, then: {become: n.c}, fast: true}
                  ca: {who: n.c, chance: r, then: {become: n.a}, fast: true}
                  birth: {who: n.a, rate: f, then: birth}
                """);
        // The shares go as the times of stay: 10, 5 and 2.5.
        assertThat(forms.rates("n", "n=7")).containsExactly(new double[] {7 + 2 * 4}, ROUNDING);
    }

    @Test
    void aSumAcrossPopulationsGetsAName() {
        Forms forms = Forms.of("""
                parameters: {u: 1, v: 3, m: 2}
                populations: {shore: {initial: 1}, sea: {initial: 1}}
                events:
                  out: {who: shore, rate: u, then: {become: sea}, fast: true}
                  back: {who: sea, rate: v, then: {become: shore}, fast: true}
                  death: {who: sea, rate: m, then: death}
                """);
        assertThat(forms.rates("pool1", "pool1=8")).containsExactly(new double[] {-4}, ROUNDING);
    }
}
