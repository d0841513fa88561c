package org.tussle.scenario;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.model.Model;
import org.tussle.report.ModelListing;

/** Files as people save them. */
class ReadingTest {
    private static final String CLEAN = """
            format: 1
            name: Marvá
            parameters: {r: 0.5, μ: 2}
            populations:
              n: {initial: 1}
              y: {initial: 1}
            events:
              a: {who: n, rate: r * μ, then: death}
              b: {who: y, rate: r * μ, then: death}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true"
    })
    void anyUnicodeEncodingWithWindowsLineEnds(String charset, boolean marked) throws IOException {
        assertSameAsClean(Files.write(
                folder.resolve("my model.yaml"),
                ((marked ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n")).getBytes(Charset.forName(charset))));
    }

    @Test
    void windows1252WithAWarning() throws IOException {
        Path file = Files.write(
                folder.resolve("a.yaml"), CLEAN.replace('μ', 'µ').getBytes(Charset.forName("windows-1252")));
        assertThat(written(Document.read(file)).replace('µ', 'μ')).isEqualTo(written(Document.of("a.yaml", CLEAN)));
        assertThat(Model.load(Document.read(file), Overrides.NONE).warnings())
                .singleElement()
                .asString()
                .contains("Windows-1252");
    }

    @Test
    void aFileInTwoEncodingsIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("a.yaml"), CLEAN);
        Files.write(file, new byte[] {'#', (byte) 0xE9}, StandardOpenOption.APPEND);
        assertThatThrownBy(() -> Document.read(file))
                .hasMessageContaining("a.yaml:10:2")
                .hasMessageContaining("not UTF-8");
    }

    @Test
    void anchorsMergesQuotesAndOddSpaces() throws IOException {
        assertSameAsClean(Files.writeString(folder.resolve("a.yaml"), """
                ---
                format: "1"
                name:\u00A0Marvá
                parameters: {r: .5, μ: '4/2'}
                populations:
                  n: &start {initial: 1}
                \u00A0\u00A0y: *start
                events:
                  a: &dying {who: n, rate: r * μ, then: death}
                  b: {<<: *dying, who: y}
                """));
    }

    @Test
    void jsonWithCommentsAndTrailingCommas() throws IOException {
        assertSameAsClean(Files.writeString(folder.resolve("a.json"), """
                // mine
                {"format": 1, "name": "Marvá", "parameters": {"r": .5, "μ": "2",},
                \t"populations": {"n": {"initial": 1}, "y": {"initial": 1}}, /* both die */
                 "events": {"a": {"who": "n", "rate": "r * μ", "then": ["death",]}, "b": {"who": "y", "rate": "r * μ", "then": "death"}}}
                """));
    }

    @Test
    void theOrderOfKeysCannotChangeARun() {
        List<String> populations = List.of(
                "  b: {initial: 1}\n",
                "  a: {strategies: [x, y], initial: {x: 1, y: 1}, game: {payoff: {x: [0, b], y: [1, 0]}, revision: {rule: imitation}}}\n");
        List<String> events = List.of(
                "  e: {who: a, meets: b, rate: b, then: [kill, birth]}\n", "  d: {who: b, rate: 1, then: birth}\n");
        List<double[]> finals = IntStream.of(0, 1)
                .mapToObj(first -> Fixtures.model(
                        "populations:\n" + populations.get(first) + populations.get(1 - first) + "events:\n"
                                + events.get(first) + events.get(1 - first),
                        "size=50 until=1"))
                .map(model -> Fixtures.finals(model, Fixtures.runs(model, 1), "a.x"))
                .toList();
        assertThat(finals.get(0)).containsExactly(finals.get(1));
    }

    @Test
    void everyExampleIsBundledAndWritesBackAsItself() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".yaml", "")))
                    .containsExactlyInAnyOrderElementsOf(Examples.NAMES);
        }
        for (String name : Examples.NAMES) {
            Document again = Document.of("again.yaml", written(Examples.document(name)));
            assertThat(ModelListing.of(Model.load(again, Overrides.NONE), false))
                    .isEqualTo(ModelListing.of(Fixtures.model(name, ""), false));
            assertThat(written(again)).isEqualTo(again.text());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a: b # c",
                "\"quoted\" \\ and 'more'",
                "line\nbreak",
                "null",
                "- x",
                "-",
                "*star",
                "<<",
                "{x}",
                "tab\there",
                "\u001B[31m",
                "😀",
                "a, b"
            })
    void anyTextSurvivesWriting(String text) {
        String json = text.chars()
                .mapToObj(c -> String.format(Locale.ROOT, "\\u%04x", c))
                .collect(joining("", "\"", "\""));
        Document document = Document.of(
                "a.json",
                "{\"format\": 1, \"name\": " + json + ", \"populations\": {\"a\": {\"strategies\": [" + json
                        + "], \"initial\": {" + json + ": 1}}}}");
        Scenario again = Model.load(Document.of("b.yaml", written(document)), Overrides.NONE)
                .scenario();
        assertThat(List.of(again.name(), again.populations().get(0).strategies().get(0)))
                .containsOnly(text);
    }

    @Test
    void timesAndCountsAreWorkedOutInDecimal() {
        Model model = Fixtures.model(
                "populations: {a: {initial: 0.145}}", "size=100 until=0.35 every=0.1 seed=18446744073709551615");
        assertThat(model.times()).containsExactly(0, 0.1, 0.2, 0.3, 0.35);
        assertThat(model.initialCounts()).containsExactly(15);
        assertThat(model.settings().seed()).isEqualTo(-1);
    }

    private static void assertSameAsClean(Path file) {
        assertThat(written(Document.read(file))).isEqualTo(written(Document.of("a.yaml", CLEAN)));
    }

    private static String written(Document document) {
        Scenario scenario = Model.load(document, Overrides.NONE).scenario();
        return ScenarioWriter.write(scenario, scenario.run().asText());
    }
}
