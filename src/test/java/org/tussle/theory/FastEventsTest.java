package org.tussle.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.Metric;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Stability;

/** The aggregated model of each kind of fast process, against reductions by hand and against a very fast complete model. */
class FastEventsTest {
    private static final String COMPLEXES = """
            parameters: {u: 1}
            populations: {S: {initial: 2 * u}, E: {initial: 0.5 * u}, C: {initial: 0}}
            events:
              bind: {who: E, meets: S, rate: 2 * S / u, then: [kill, {become: C}], fast: true}
              unbind: {who: C, rate: 1, then: [{become: E}, {birth: S}], fast: true}
              eat: {who: C, rate: 1, then: [{become: E}, {birth: E, chance: 0.5}]}
              grow: {who: S, rate: 1 - S / u / 3, then: growth}
              die: {who: E, rate: 0.6, then: death}
            """;
    private static final String PAIRS = """
            populations: {single: {initial: 1}, pair: {initial: 0}}
            events:
              join: {who: single, meets: single, rate: single, then: [kill, {become: pair}], fast: true}
              part: {who: pair, rate: 1, then: [{become: single}, {birth: single}], fast: true}
              breed: {who: pair, rate: 3, then: {birth: single}}
              die: {who: single, rate: 0.5 + single, then: death}
              crowd: {who: pair, rate: pair, then: death}
            """;

    /** Its consumers come to eat the resource down to nothing. */
    private static final String RESOURCE = """
            parameters: {u: 1}
            populations: {R: {initial: u}, N: {initial: 0.1}}
            events:
              regrow: {who: R, rate: 1 - R / u / 2 - N, then: growth, fast: true}
              breed: {who: N, rate: R / u + 0.5, then: birth}
              die: {who: N, rate: 0.2 + 0.2 * N, then: death}
            """;

    private static final String DISPERSAL = """
            time: discrete
            populations: {good: {initial: 0.2}, poor: {initial: 1}}
            events:
              leave: {who: good, chance: 0.2, then: {become: poor}, fast: true}
              return: {who: poor, chance: 0.3, then: {become: good}, fast: true}
              breed: {who: good, rate: 3 / (1 + good), then: birth}
              scrape: {who: poor, rate: 0.5, then: birth}
              die: {who: good, chance: 1, then: death}
              starve: {who: poor, chance: 1, then: death}
            """;

    static Stream<String[]> flows() {
        return Stream.of(new String[][] {
            {COMPLEXES, "u=1"},
            {COMPLEXES, "u=1e6"},
            {PAIRS, ""},
            {RESOURCE, "u=1"},
            {RESOURCE, "u=1e-5"},
            {"fast-migration", ""},
            {"disputes", ""}
        });
    }

    @ParameterizedTest
    @MethodSource("flows")
    void aggregatedIsTheLimitOfComplete(String scenario, String overrides) {
        Model model = Fixtures.model(scenario, overrides + " epsilon=1e-5 until=8 every=1");
        Theory theory = new Theory(model);
        Curve complete = theory.reference();
        Curve aggregated = theory.curve(Prediction.AGGREGATED);
        assertThat(aggregated.failure()).isNull();
        assertThat(new Metric(model, complete).between(complete, aggregated, Integer.MAX_VALUE))
                .isLessThan(5e-4);
    }

    /** The resource collapses at N = 25 / 16 and comes back at N = 1, again and again. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01})
    void aFastResourceJumpsAtEachFold(double supply) {
        String scenario =
                "populations: {R: {initial: 3}, N: {initial: 0.5}}\nevents: {g: {who: R, rate: 1 - R / 4 - N / (1 + R), then: growth, fast: true}, i: {rate: "
                        + supply
                        + ", then: {birth: R}, fast: true}, n: {who: N, rate: R / (1 + R) - 0.5, then: growth}}";
        Curve curve = Models.curve(Prediction.AGGREGATED, scenario, "until=20 every=0.01");
        assertThat(curve.failure()).isNull();
        assertThat(Vectors.norm(curve.series(1))).isCloseTo(25.0 / 16, within(0.003 + 3 * supply));
        assertThat(Arrays.stream(curve.series(1)).skip(1000).min().orElseThrow())
                .isCloseTo(1, within(0.005 + 2 * Math.sqrt(supply)));
    }

    @Test
    void aPatchThatStartsEmptyIsFilledByTheRounds() {
        assertThat(Models.curve(
                                Prediction.AGGREGATED,
                                Fixtures.edited(DISPERSAL, "initial: 0.2", "initial: 0"),
                                "until=1")
                        .values()
                        .get(0))
                .containsExactly(new double[] {0.6, 0.4}, within(1e-9));
    }

    /** The rare never leave the first patch, where they grow at 1 - 0.5. */
    @Test
    void extinctionIsFoundWhereOnlyCrowdingMovesAnyone() {
        String scenario = """
        populations: {N: {strategies: [a, b, c], initial: {a: 1}}}
        events:
          ab: {who: N.a, rate: N.a, then: {become: N.b}, fast: true}
          bc: {who: N.b, rate: 1, then: {become: N.c}, fast: true}
          ca: {who: N.c, rate: 2, then: {become: N.a}, fast: true}
          breed: {who: N.a, rate: 1, then: birth}
          die: {who: N, rate: 0.5, then: death}
        """;
        assertThat(Models.realParts(Models.at(Models.equilibria(Prediction.AGGREGATED, scenario, ""), 0)))
                .containsExactly(new double[] {0.5}, within(1e-9));
    }

    @Test
    void handlingGivesHollingsResponse() {
        Theory theory = new Theory(Fixtures.model("handling-time", ""));
        assertThat(theory.curve(Prediction.AGGREGATED).series(0))
                .containsExactly(theory.curve("holling").series(0), within(1e-7));
    }

    /** At rest C = 2 E S. An invader among S = 3 is bound 6/7 of the time, so it grows at 6/7 / 2 - 0.6 / 7. */
    @Test
    void anAbsentConsumerInvadesAtTheRateOfItsComplexes() {
        Equilibria found = Models.equilibria(Prediction.AGGREGATED, COMPLEXES, "");
        assertThat(Models.realParts(Models.at(found, 3, 0, 0)))
                .containsExactly(new double[] {2.4 / 7, -1}, within(1e-8));
        assertThat(Models.at(found, 0.6, 0.4, 0.48).stability()).isEqualTo(Stability.UNSTABLE);
    }

    @Test
    void theVeryRareAreAllSingle() {
        assertThat(Models.realParts(Models.at(Models.equilibria(Prediction.AGGREGATED, PAIRS, ""), 0, 0)))
                .containsExactly(new double[] {-0.5}, within(1e-8));
    }

    /** No one class of hawks can invade doves, but the three together can, up to the share G / C. */
    @Test
    void classesThatInvadeOnlyTogetherEndARestPoint() {
        assertThat(Models.equilibria(Prediction.AGGREGATED, "disputes", "").all())
                .filteredOn(each -> each.state()[1] > 0)
                .singleElement()
                .satisfies(each -> assertThat(each.state()[2] + each.state()[3] + each.state()[4])
                        .isCloseTo(each.state()[1] / 2, within(1e-8)));
    }

    /** Three fifths are in the good patch, so the total n has 1 = 1.8 / (1 + 0.6 n) + 0.2. */
    @Test
    void patchesThatArePopulationsMakeOneSlowVariable() {
        assertThat(Models.at(Models.equilibria(Prediction.AGGREGATED, DISPERSAL, ""), 1.25, 1.25 / 1.5)
                        .stability())
                .isEqualTo(Stability.STABLE);
    }

    @Test
    void aPredictionThatLeavesTheResourceOutIsJudgedOnTheRest() {
        String scenario = RESOURCE + "predictions: {mine: {N: 'N * (2 * max(0, 1 - N) + 0.3 - 0.2 * N)'}}";
        assertThat(Fixtures.compare(scenario, "epsilon=0.02 size=1e5 engine=leap until=4 replicates=10")
                        .comparison()
                        .judgement("mine")
                        .verdict())
                .isEqualTo(Judgement.Kind.AGREES);
        assertThatThrownBy(() -> Fixtures.model(RESOURCE + "let: {food: R}\npredictions: {mine: {N: N * food}}", ""))
                .hasMessageContaining("'R' is missing");
    }

    @Test
    void ratesThatAreFarApartAndUnmarkedGetAHint() {
        assertThat(TimeScales.suggestion(Fixtures.model(
                        Fixtures.edited(
                                PAIRS,
                                ", fast: true",
                                "",
                                "rate: single,",
                                "rate: 300 * single,",
                                "rate: 1,",
                                "rate: 300,"),
                        "")))
                .hasValueSatisfying(hint -> assertThat(hint).startsWith("join and part are at least 100 times"));
        assertThat(TimeScales.suggestion(Fixtures.model(Fixtures.edited(PAIRS, ", fast: true", ""), "")))
                .isEmpty();
    }

    /** So tight a binding puts all of the scarcer partner into complexes, which turn over at rate 1. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3})
    void aVeryTightBindingIsAggregated(double substrate) {
        String scenario = Models.of(
                "",
                "S: {initial: " + substrate + "}, E: {initial: 0.3}, C: {initial: 0}, P: {initial: 0}",
                "E | S | [kill, {become: C}], fast: true | S",
                "C | 1e-14 | [{become: E}, {birth: S}], fast: true",
                "C | 1 | [{become: E}, {birth: P}]");
        Curve curve = Models.curve(Prediction.AGGREGATED, scenario, "until=5");
        assertThat(curve.failure()).isNull();
        assertThat(curve.last()[3]).isCloseTo(substrate * (1 - Math.exp(-5)), within(1e-6));
    }
}
