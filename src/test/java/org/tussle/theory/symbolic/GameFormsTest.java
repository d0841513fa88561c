package org.tussle.theory.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Printer;
import org.tussle.model.Model;

/** Closed forms of games, against the papers' and against those worked by hand. */
class GameFormsTest {
    private static final Offset<Double> ROUNDING = within(1e-12);

    private static String game(String parameters, String payoff, String revision, String strategies) {
        return """
                parameters: {%s}
                populations:
                  x:
                    strategies: [%s]
                    initial: {%s: 0.25}
                    game: {payoff: {%s}, revision: {%s}}
                events:
                  growth: {who: x, rate: payoff - x, then: growth}
                """.formatted(parameters, strategies, strategies.replace(",", ": 0.25,"), payoff, revision);
    }

    @Test
    void rockPaperScissorsPaysAThirdOfWhatWasPublished() {
        Forms rps = Forms.of("rps");
        assertThat(rps.form().brief()).hasSize(1);
        ClosedForm.Piece piece = rps.form().brief().get(0);
        assertThat(Printer.print(piece.equations().get("predators"))).contains("(3 * G - C) / 6");
        assertThat(Printer.print(piece.shares().get("predators.rock"))).isEqualTo("1 / 3");
        assertThat(rps.values(each -> each.differences().get("published").get("predators"), "prey=2 predators=3"))
                .containsExactly(new double[] {3 * (4.5 / 2 - 4.5 / 6)}, ROUNDING);
    }

    @Test
    void packsHaveThreePiecesOfWhichTwoOverlap() {
        Forms packs = Forms.of("pack-hunting");
        assertThat(packs.form().brief().stream().map(piece -> Printer.print(piece.when())))
                .containsExactly("G > C", "q * (G - C) > 2 * G", "C > G");
        String rest = " predators=1 mu=0";
        assertThat(packs.rates("predators", "prey=0.5" + rest))
                .containsExactly(new double[] {0.25 / (2 * (2 * 0.5 - 4))}, ROUNDING);
        assertThat(packs.rates("predators", "prey=2" + rest)).containsExactly(new double[] {1.0 / 6}, ROUNDING);
        assertThat(packs.rates("predators", "prey=7" + rest)).containsExactly(new double[] {1, 3}, ROUNDING);
    }

    @ParameterizedTest
    @ValueSource(strings = {"imitation", "fermi", "imitative-logit"})
    void payoffsMayTakeEitherSign(String rule) {
        Forms forms = Forms.of(game("S: 0.5, T: 1.5", "c: [1, S], d: [T, 0]", "rule: " + rule, "c, d"));
        // Snowdrift, where the mean payoff is ST / (S + T - 1); a dilemma; and a stag hunt.
        assertThat(forms.rates("x", "x=1")).containsExactly(new double[] {0.75 - 1}, ROUNDING);
        assertThat(forms.rates("x", "x=1 S=-1")).containsExactly(new double[] {-1}, ROUNDING);
        assertThat(forms.rates("x", "x=1 S=-1 T=0.5")).containsExactly(new double[] {-1, 0}, ROUNDING);
    }

    @Test
    void fourStrategiesThatEachCrowdThemselves() {
        Forms forms = Forms.of(game(
                "a: 1, b: 2, c: 3, d: 4",
                "p: [-a, 0, 0, 0], q: [0, -b, 0, 0], r: [0, 0, -c, 0], s: [0, 0, 0, -d]",
                "rule: imitation",
                "p, q, r, s"));
        assertThat(forms.form().brief()).hasSize(1);
        assertThat(forms.rates("x", "x=1")).containsExactly(new double[] {-12.0 / 25 - 1}, ROUNDING);
    }

    @Test
    void aMapCanOvershootWhereTheFlowIsStable() {
        Forms forms = Forms.of("""
                time: discrete
                parameters: {win: 3, lose: 0.5}
                populations:
                  x:
                    strategies: [r, p, s]
                    initial: {r: 0.3, p: 0.3, s: 0.4}
                    game:
                      payoff: {r: [1, lose, win], p: [win, 1, lose], s: [lose, win, 1]}
                      revision: {rule: discrete-replicator}
                events:
                  birth: {who: x, rate: payoff, then: birth}
                """);
        // The flow is stable if win + lose > 2, and the map only if win * lose > 1.
        assertThat(forms.rates("x", "x=1")).containsExactly(new double[] {1 + 4.5 / 3}, ROUNDING);
        assertThat(forms.rates("x", "x=1 win=1.9")).isEmpty();
    }

    @Test
    void logitOnPayoffsThatIgnoreShares() {
        Forms forms = Forms.of(game("g: 2, n: 3", "a: [g * x, g * x], b: [1, 1]", "rule: logit, sharpness: n", "a, b"));
        double share = 1 / (1 + Math.exp(3 * (1 - 2 * 0.7)));
        assertThat(forms.rates("x", "x=0.7"))
                .containsExactly(new double[] {0.7 * (share * 1.4 + (1 - share) - 0.7)}, ROUNDING);
    }

    @Test
    void whatHasNoClosedFormGivesItsReasonAndItsConditions() {
        ClosedForm logit = Forms.of(game("g: 2", "a: [0, g], b: [1, 0]", "rule: logit", "a, b"))
                .form();
        assertThat(logit.pieces()).isEmpty();
        assertThat(logit.reason()).contains("inside a function");
        assertThat(logit.conditions()).containsOnlyKeys("x.a", "x.b");
        String zeroSum = "r: [0, -g, g], p: [g, 0, -g], s: [-g, g, 0]";
        assertThat(Forms.of(game("g: 2", zeroSum, "rule: imitation", "r, p, s"))
                        .form()
                        .reason())
                .contains("neutral");
    }

    @Test
    void algebraIsStoppedOnTime() {
        ClosedForm form = ClosedForm.of(Fixtures.model("hawk-dove-ages", ""), Duration.ofMillis(1));
        assertThat(form.pieces()).isEmpty();
        assertThat(form.reason()).contains("time limit of 0.001 s");
    }

    @Test
    void theCheckFindsASmallErrorAndAWrongRegion() {
        Model model = Fixtures.model("pack-hunting", "");
        Map<String, Expr> definitions = new LinkedHashMap<>();
        model.lastRegime().symbols().definitions().forEach((name, term) -> definitions.put(name, Exprs.of(term)));
        Parameters parameters = new Parameters(model, model.lastRegime().symbols(), definitions);
        SymbolicModel symbolic = new SymbolicModel(model, definitions, parameters.signs(), Map.of());
        RestPoint rest = new RestPointSearch(symbolic).find().get(0);
        Draft right = Draft.of(
                symbolic, rest, Region.where(symbolic.symbols, rest.positive()).orElseThrow());
        NumericalCheck check = new NumericalCheck(symbolic, parameters.signs());
        assertThat(check.of(right)).isEqualTo(NumericalCheck.Outcome.AGREES);

        Map<String, Expr> off = new LinkedHashMap<>(right.equations());
        off.replaceAll((name, rate) -> Expr.apply(Op.MULTIPLY, rate, new Expr.Literal(1.001)));
        assertThat(check.of(new Draft(right.conditions(), right.state(), Map.of(), Map.of(), off, Map.of())))
                .isEqualTo(NumericalCheck.Outcome.DIFFERS);
        List<Expr> elsewhere = List.of(Expr.apply(Op.NOT, right.when()));
        assertThat(check.of(new Draft(elsewhere, right.state(), Map.of(), Map.of(), right.equations(), Map.of())))
                .isEqualTo(NumericalCheck.Outcome.DIFFERS);
    }
}
