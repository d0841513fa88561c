package org.tussle.report.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.comparison.Estimate;
import org.tussle.experiment.Odds;
import org.tussle.model.Model;

class WordsOfResultsTest {
    @ParameterizedTest
    @CsvSource({
        "MASTER, 0.25, 0.25, 0.25, 25%",
        "MASTER, 0, 0, 0, 0",
        "MASTER, 1, 1, 1, 100%",
        "MASTER, 0.99973, 0.99973, 0.99973, 99.97%",
        "MASTER, 3e-9, 3e-9, 3e-9, 3e-9",
        "MASTER, 1, 0.98, 1, above 98%",
        "MASTER, 0, 0, 1e-12, below 1e-12",
        "MASTER, NaN, 0.2, 0.4, between 20% and 40%",
        "RUNS, 0.25, 0.2, 0.3, about 25%",
        "RUNS, 0, 0, 0.004, below 0.4%",
        "RUNS, 1, 0.996, 1, above 99.6%",
        "RUNS, NaN, 0, 1, unknown"
    })
    void aChanceClaimsNoMoreThanItsMethodShows(
            Odds.Method method, double value, double low, double high, String words) {
        assertThat(OddsWords.chance(new Estimate(value, low, high), method)).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 0.4, 0.6, 0.5 (0.4 to 0.6)",
        "0.5, 0.49999, 0.50001, 0.5",
        "NaN, 0, 0.1, below 0.1",
        "NaN, 0.1, 0.2, 0.1 to 0.2",
        "NaN, 0, 1, unknown",
        "2.5e7, NaN, NaN, 2.5e7",
        "Infinity, NaN, NaN, over 1e250"
    })
    void aCellShowsARangeOnlyIfItSaysSomething(double value, double low, double high, String cell) {
        assertThat(OddsWords.estimate(new Estimate(value, low, high), Odds.Method.RUNS))
                .isEqualTo(cell);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1, no point",
        "1, 1, the one point",
        "2, 2, both points",
        "1, 2, 1 of the 2 points",
        "0, 7, none of the 7 points",
        "7, 7, all 7 points"
    })
    void pointsAreCountedInEnglish(long count, int points, String words) {
        assertThat(Phrases.ofPoints(count, points)).isEqualTo(words);
    }

    @Test
    void aLongListSaysHowManyItLeavesOut() {
        assertThat(Phrases.few(List.of("a", "b", "c", "d"))).isEqualTo("a, b, c and d");
        assertThat(Phrases.few(List.of("a", "b", "c", "d", "e", "f"))).isEqualTo("a, b, c, d and 2 more");
    }

    @Test
    void aHeadingNamesOnlyTheSettingsThatBearOnTheResult() {
        Model model = Fixtures.model(
                "name: still\npopulations: {a: {initial: 1}}", "size=2000 replicates=1 until=5 epsilon=0.1");
        assertThat(Phrases.heading(model, true)).isEqualTo("still: 1 run at size 2,000, until time 5, agents engine");
        assertThat(Phrases.heading(model, false)).isEqualTo("still: until time 5");
    }
}
