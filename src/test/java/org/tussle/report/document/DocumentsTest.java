package org.tussle.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plain forms in which a report is written. */
class DocumentsTest {
    private static String row(UnaryOperator<Csv> cells) {
        StringWriter text = new StringWriter();
        cells.apply(new Csv(text, "h")).end();
        return text.toString().substring("h\n".length());
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+a", "-a", "@a"})
    void aSpreadsheetRunsNoCell(String text) {
        assertThat(row(csv -> csv.text(text))).isEqualTo("'" + text + "\n");
    }

    @Test
    void aCellKeepsItsSeparatorsAndQuotes() {
        assertThat(row(csv -> csv.text("a,b")
                        .text("a;b")
                        .text("say \"no\"")
                        .text("two\nlines")
                        .text("")))
                .isEqualTo("\"a,b\",\"a;b\",\"say \"\"no\"\"\",\"two\nlines\",\n");
    }

    @Test
    void aNegativeNumberIsNoFormulaAndAnUnknownOneIsBlank() {
        assertThat(row(csv -> csv.number(-2)
                        .number(Double.NaN)
                        .blanks(2)
                        .number(1 / 3.0, 3)
                        .number(1e-7)))
                .isEqualTo("-2,,,,0.333,1e-7\n");
    }

    @Test
    void jsonKeepsItsOrderAndHasNoNumberThatReadersRefuse() {
        Json json = Json.of("z", List.of(1.0, Double.NaN, Double.POSITIVE_INFINITY))
                .put("seed", Long.MAX_VALUE)
                .put("absent", null)
                .note("silent", "")
                .put("a", Json.of("text", "\"\n").put("true", true));
        assertThat(json.text()).isEqualTo("""
        {
          "z": [ 1, null, null ],
          "seed": 9223372036854775807,
          "a": {
            "text": "\\"\\n",
            "true": true
          }
        }
        """);
    }

    @Test
    void aTableLinesUpAndDropsCellsWithNoHeading() {
        Table table = Table.of("name", "n", "dropped");
        table.add("a", "100", "x", "y");
        table.add("longer", "1", "x");
        assertThat(table.firstColumns(2).asText()).isEqualTo("  name     n\n  a        100\n  longer   1\n");
    }

    @Test
    void aStoryOpensWithItsAnswerAndLeavesOutWhatIsEmpty() {
        assertThat(new Story("Answer.", "Heading", Table.of("unused"), List.of(), List.of("One.", "Two.")).asText())
                .isEqualTo("Answer.\n\nHeading\n\nOne.\nTwo.\n");
    }

    @Test
    void wrappingFillsEachLineAndLosesNoWord() {
        String paragraph = "abcd ".repeat(70).strip();
        String wrapped = Story.wrapped(paragraph);
        assertThat(wrapped.lines().map(String::length)).containsExactly(99, 96, 96, 61);
        assertThat(wrapped.replace("\n  ", " ")).isEqualTo(paragraph + "\n");
    }
}
