package org.tussle.gui.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tussle.Fixtures;
import org.tussle.Tussle;
import org.tussle.experiment.Plan;
import org.tussle.gui.individuals.GameTable;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.scenario.Document;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Scenario;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;

/** The GUI's run, without windows. */
class LiveRunTest {
    @TempDir
    Path folder;

    private static LiveRun unplayed(String scenario, String overrides) {
        return new LiveRun(Fixtures.setup(scenario, overrides), () -> unplayed(scenario, overrides));
    }

    private static LiveRun playing(String scenario, String overrides, double until) {
        LiveRun live = unplayed(scenario, overrides);
        live.begin();
        return play(live, until);
    }

    private static LiveRun play(LiveRun live, double until) {
        live.run.state().start();
        while (!live.run.isOver() && live.run.time() < until) {
            live.run.advance();
        }
        return live;
    }

    @ParameterizedTest
    @CsvSource({
        "rps,size=100,K",
        "mobility-logit,size=100,K",
        "hawk-dove-ages,size=100,G",
        "refuges,size=1,K",
        "lotka-volterra,size=100,K",
        "rps,size=100 step=0.01,K"
    })
    void anEditedRunThatIsSavedGoesOnExactlyAndItsExportRepeatsIt(String scenario, String size, String parameter) {
        LiveRun live = playing(scenario, size + " until=4", 1.03);
        live.setParameter(parameter, 5.0);
        Path file = folder.resolve("run.tussle");
        play(live, 2.07).checkpoint().write(file);
        LiveRun reopened = LiveRun.open(file.toString(), Overrides.NONE);
        reopened.begin();

        assertThat(List.of(play(reopened, 4).checkpoint(), reopened.run.save()))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(List.of(play(live, 4).checkpoint(), live.run.save()));
        Model exported = Model.load(Document.of("export.yaml", live.scenario()), Overrides.NONE);
        assertThat(new Plan(exported).engine().run(1, 0).values())
                .isEqualTo(live.trajectory().values());
    }

    @Test
    void predictionsRestartFromTheIndividuals() {
        LiveRun live = playing(
                "populations: {a: {initial: 1}}\nparameters: {k: 1}\nevents: {d: {who: a, rate: k, then: death}}",
                "size=30 until=2 every=0.5 seed=1",
                1);
        double now = live.run.totals()[0] / 30;
        live.setParameter("k", 3.0);
        assertThat(live.forecast().curves().get(0).series(0))
                .containsExactly(
                        new double[] {1, Math.exp(-0.5), Math.exp(-1), now * Math.exp(-1.5), now * Math.exp(-3)},
                        within(1e-9));
    }

    @Test
    void sizeWaitsForTheNextStartAndABadValueChangesNothing() {
        LiveRun live = playing("rps", "size=100", 1);
        String before = live.scenario();
        assertThatThrownBy(() -> live.setParameter("mu", -1.0)).isInstanceOf(RunFailure.class);

        assertThatThrownBy(() -> live.startWith(Start.of(live.next().draft().withSetting("size", "1e11"))))
                .isInstanceOf(InputException.class);
        assertThat(live.scenario()).isEqualTo(before);
        live.startWith(Start.of(live.next().draft().withSetting("size", "20")));
        assertThat(live.model().settings().size()).isEqualTo(100);
        live.end();
        live.begin();
        assertThat(live.run.totals()).containsExactly(40, 10, 6, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "format":1 | "format":2 | newer Tussle
            "time":1 | "time":9 | 'samples' does not fit
            "step" | "@class":"java.lang.Runtime","step" | unknown field '@class'
            "next_id" | "time" | given twice
            "streams":[" | "streams":["00 | 'streams' does not fit
            "patches":[[ | "patches":[[[1,2,99,99,0,0,0,0,0], | 'patches' does not fit
            ]]]} | ]] | it ends too soon
            "time":1.0, | ` ` | 'time' is missing
            "time":1.0, | "time":null, | 'time' is missing
            "samples":[[ | "samples":[null,[ | 'samples' is missing, or holds the wrong kind of value
            "patches":[[ | "patches":[[[1,2], | 'patches' is missing, or holds the wrong kind of value
            "kind":"tussle run" | "kind":"other" | of another kind
            "format":1 | "format":2,"sites":[] | newer Tussle
            """)
    void aDamagedFileIsRefused(String right, String wrong, String words) throws IOException {
        Path file = folder.resolve("run.tussle");
        playing("rps", "size=20", 1).checkpoint().write(file);
        Files.writeString(file, Fixtures.edited(Files.readString(file), right, wrong));
        assertThatThrownBy(() -> LiveRun.open(file.toString(), Overrides.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("run.tussle")
                .hasMessageContaining(words);
    }

    @Test
    void resetGoesBackToTheFileAtOnceAndAtTheNextStart() {
        LiveRun live = playing("rps", "size=50", 1);
        live.setParameter("K", 6.0);
        live.startWith(Start.of(live.next().draft().withStart("prey", 3)));
        play(live, 2).reset();
        assertThat(live.model().scenario().changes())
                .extracting(Scenario.Change::set)
                .containsExactly(Map.of("K", 6.0), Map.of("K", 4.0));
        assertThat(live.next().model().initialDensities()).containsExactly(2, 0.5, 0.3, 0.2);
    }

    @Test
    void anEditAtTheMomentOfAReleaseDoesNotRepeatIt() {
        LiveRun live = playing(
                "parameters: {k: 1}\npopulations: {a: {initial: k}}\nchanges: [{at: 1 / 3, add: {a: 1}}]",
                "size=10 until=1 seed=1",
                1.0 / 3);
        live.setParameter("k", 2);
        live.reset();
        assertThat(play(live, 1).run.totals()).containsExactly(20);
        assertThat(live.hasWaitingEdits()).isFalse();
    }

    @Test
    void aScenarioTooLargeToWatchOpensAtASmallerSize() {
        assertThat(LiveRun.open("food-chain", Overrides.NONE).model().settings().size())
                .isEqualTo(20_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        hawk-dove    | hawk 66.7% 25.0% -1.33 -3 2, dove 33.3% 75.0% 0.333 0 1
        public-goods | C 20.0% 20.0% 1.23 2 -0.625 0, D 10.0% 10.0% 1.21 2.63 0 0, empty 70.0% 70.0% 0 0 0 0
        """)
    void theGameTableHasPresentValues(String scenario, String expected) {
        Model model = Fixtures.model(scenario, "size=3000");
        double[] rest = model.layout()
                .classesOf(new Theory(model)
                        .curve(Prediction.AGGREGATED, 0, 0, model.initialDensities())
                        .last());
        assertThat(GameTable.all(model, model.regimeAt(0)).get(0).rows(model.initialCounts(), 0, rest).stream()
                        .map(row -> String.join(" ", row))
                        .collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    /** These files were saved in format 1, and must open in every later release. */
    @Test
    void filesOfTheFirstReleaseStillOpen() {
        LiveRun live = LiveRun.open("src/test/resources/format-1/run.tussle", Overrides.NONE);
        assertThat(live.clock()).isEqualTo("time 1.000");
        assertThat(live.parameters()).containsEntry("K", 5.0);
        assertThat(live.run.step()).isPresent();
        assertThat(play(live, 2).trajectory().samples()).isEqualTo(21);
        assertThat(Tussle.load(Path.of("src/test/resources/format-1/scenario.yaml"))
                        .predict()
                        .variables())
                .contains("adults.hawk");
    }
}
