package org.tussle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;

/** Opens reports in headless Chromium. A script that is added to a copy of the page says what the browser made of it. */
class BrowserIT {
    private static final String PROBE = """
            <script>
            addEventListener("load", () => {
              const plots = [...document.querySelectorAll("svg")];
              const spills = (text, plot) => {
                const a = text.getBoundingClientRect(), b = plot.getBoundingClientRect();
                return a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
              };
              const facts = [
                "plots=" + plots.filter(plot => plot.getBoundingClientRect().width > 300 && plot.querySelector("g path")).length,
                "cut=" + plots.flatMap(plot => [...plot.querySelectorAll("text")].filter(text => spills(text, plot))).map(text => text.textContent),
                "fetched=" + performance.getEntriesByType("resource").length,
                "sideways=" + (document.documentElement.scrollWidth > innerWidth),
                "hacked=" + (document.title === "hacked"),
                "first=" + document.querySelector(".story p").innerText];
              document.body.textContent = facts.join(";");
            });
            </script>
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            compare rps | 7 | On average the individuals follow the complete model and the aggregated model
            run refuges --until 5 --replicates 2 | 5 | At time 5
            predict mobility | 5 | In the long run
            converge hawk-dove-ages --sizes 100,1000,10000 | 3 | As the population grows
            sweep rps --vary K=3,4 --vary size=20,50 --until 1 | 13 | On average the individuals do not follow
            compare HOSTILE | 7 | On average the individuals follow
            """)
    void theReportShowsItsVerdictAndWholePlotsWithoutTheNetwork(String command, int plots, String first)
            throws Exception {
        Optional<Path> browser = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(directory -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst();
        Fixtures.assumePresent(
                browser.isPresent(),
                "tussle.requireBrowser",
                "a test of the report in a browser: Chromium is not on the PATH");
        Files.writeString(folder.resolve("HOSTILE"), TextStaysTextTest.HOSTILE);
        Shell.tussle(folder, command + " --out out").finish().succeeds();
        // Without the page's own policy against scripts, only the escaping stands in a hostile name's way.
        Path page = Files.writeString(
                folder.resolve("probed.html"),
                Files.readString(folder.resolve("out/report.html")).replaceAll("<meta http-equiv[^>]*>", "") + PROBE);
        List<String> call = new ArrayList<>(
                Cli.words(
                        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --window-size=1200,900 --dump-dom"));
        call.add(0, browser.get().toString());
        if (System.getProperty("user.name").equals("root")) {
            call.add("--no-sandbox");
        }
        call.addAll(List.of(
                "--user-data-dir=" + folder.resolve("profile"), page.toUri().toString()));
        assertThat(Shell.start(folder, Map.of(), call).finish(90).out())
                .contains("<body>plots=" + plots + ";cut=;fetched=0;sideways=false;hacked=false;first=" + first);
    }
}
