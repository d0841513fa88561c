package org.tussle.report.odds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.experiment.Execution;
import org.tussle.experiment.Odds;
import org.tussle.report.document.Section;

/** A walk between 0 and 4 individuals that starts at 1, and so reaches the top first with a chance of 1/4. */
class OddsReportTest {
    private static final String WALK = """
        populations: {a: {initial: 1}}
        events: {b: {who: a, rate: 1, then: birth}, d: {who: a, rate: 1, then: death}}
        endings: {lost: a == 0, full: a >= 4}
        """;

    private final OddsReport report = new OddsReport(
            Odds.of(
                    Fixtures.setup(WALK, "size=1 until=50"),
                    new Odds.Request(Odds.Method.MASTER, false),
                    Execution.silent(1, 1)),
            1);

    @Test
    void theStoryAndTheFilesGiveTheSameChances() throws IOException {
        assertThat(report.story().table().rows()).extracting(row -> row.get(2)).containsExactly("0.75", "0.25");
        StringWriter csv = new StringWriter();
        report.tables().get("odds.csv").writeTo(csv);
        assertThat(csv.toString())
                .startsWith("ending,method,chance,")
                .contains("\nlost,master,0.75,", "\nfull,master,0.25,");
        assertThat(report.json().text())
                .containsSubsequence("\"lost\"", "\"chance\": 0.75", "\"full\"", "\"chance\": 0.25");
    }

    @Test
    void declaredEndingsHaveNoRisks() {
        assertThat(report.tables()).containsOnlyKeys("odds.csv");
        assertThat(report.json().text()).doesNotContain("risks");
    }

    @Test
    void aSmallChainIsDrawnFromEveryStart() {
        assertThat(report.sections()).extracting(Section::heading).containsExactly("When runs end", "From every start");
        assertThat(report.sections())
                .allSatisfy(section -> assertThat(section.plots()).isNotEmpty());
    }
}
