package org.tussle.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Robot;
import java.awt.event.KeyEvent;
import java.awt.event.WindowEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.prefs.Preferences;
import javax.imageio.ImageIO;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.experiment.Plan;
import org.tussle.gui.charts.Chart;
import org.tussle.gui.individuals.FactsInspector;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.run.Watcher;
import org.tussle.model.Model;
import org.tussle.scenario.Document;
import org.tussle.scenario.Overrides;
import sim.display.Console;
import sim.display.Prefs;

/** The windows show what is so, and lose nothing. */
class FaithfulnessIT extends WindowDriver {
    private static final String LONG = "a_name_that_is_much_too_long_for_the_console_to_hold_";

    @Test
    void fieldsShowEachEditANewSeedAndTheScenariosOwnChanges() throws Exception {
        open(
                "parameters: {K: 4}\nchanges: [{at: 1, set: {K: 9}}]\npopulations: {a: {initial: 1}}\nevents: {g: {who: a, rate: 1 - a / K, then: growth}}",
                "size=50 until=4 seed=1");
        for (String value : List.of("6", "4")) {
            type("K", value);
            await(() -> text("K").equals(value) && live().parameters().get("K") == Double.parseDouble(value));
        }
        press("Makes the next run");
        await(() -> !text("seed").equals("1"));
        playUntil(1.1);
        assertThat(ask(() -> text("K"))).isEqualTo("9");
    }

    @Test
    void everyPopulationHasAChartAndLongNamesLeaveTheFieldsInSight() throws Exception {
        open(
                "parameters: {" + LONG + ": 1}\npopulations: {a: {initial: " + LONG
                        + "}, b: {initial: 1}, c: {initial: 1}, d: {initial: 1}, " + LONG
                        + "e: {strategies: [x, y], initial: {x: 1, y: 1}, game: {payoff: {x: [0, 1], y: [1, 0]}, revision: {rule: imitation}}}}",
                "size=10 seed=1");
        assertThat(runWindows.charts.grid.chosen())
                .extracting(Chart::title)
                .startsWith("Strategies of " + LONG + "e")
                .contains("Density of d", "Density of " + LONG + "e");
        JTextField field = ask(() -> part(JTextField.class, LONG));
        assertThat(ask(() -> field.getVisibleRect().width))
                .isEqualTo(field.getWidth())
                .isGreaterThan(40);
    }

    @Test
    void theScenarioAsEditedRepeatsWhatWasSeen() throws Exception {
        open("rps", "size=60 until=3");
        playUntil(0.3);
        type("K", "6");
        type("size", "20");
        type("seed", "7");
        await(() -> text("seed").equals("7"));
        finish(runWindows);
        Model exported = Model.load(Document.read(throughMenu("Scenario as edited", "a.yaml")), Overrides.NONE);
        assertThat(new Plan(exported)
                        .engine()
                        .run(exported.settings().seed(), 0)
                        .values())
                .isEqualTo(live().trajectory().values());
    }

    @Test
    void aFinishedRunOutlastsPauseSpaceAndAnEdit() throws Exception {
        open("rps", "size=30 until=1");
        playUntil(0.1);
        finish(runWindows);
        double[] seen = live().trajectory().values();
        press("Pause");
        click(runWindows.charts.grid, 0.5, 0.5);
        key(KeyEvent.VK_SPACE);
        type("K", "6");
        await(() -> text("K").equals("6"));
        assertThat(live().trajectory().values()).isEqualTo(seen);
        assertThat(runWindows.console.getPlayState()).isEqualTo(Console.PS_STOPPED);
        playUntil(0.01);
        assertThat(live().past().orElseThrow().trajectory().values()).isEqualTo(seen);
    }

    @Test
    void quittingClosingAndReloadingAskAboutUnsavedWork() throws Exception {
        open("rps", "size=30");
        playUntil(0.1);
        for (Runnable leave : List.<Runnable>of(
                () -> choose("Quit"),
                () -> choose("Reload"),
                () -> SwingUtilities.invokeLater(() -> runWindows.console.dispatchEvent(
                        new WindowEvent(runWindows.console, WindowEvent.WINDOW_CLOSING))))) {
            leave.run();
            assertThat(answer("Cancel")).contains("This run has not been saved");
            assertThat(ask(runWindows.console::isShowing)).isTrue();
        }
        choose("Quit");
        answer("Save...");
        Path saved = chooseFile("kept.tussle");
        await(() -> quit);
        assertThat(LiveRun.open(saved.toString(), Overrides.NONE).run.time()).isEqualTo(time());
    }

    /** An opponent that revises too takes the engine off its fast path. */
    @ParameterizedTest
    @ValueSource(strings = {"", ", game: {against: a, payoff: {u: [0, 0], v: [0, 0]}, revision: {rule: imitation}}"})
    void aContestIsWithTheOpponentAndPaysWhatTheTableSays(String reply) throws Exception {
        open(
                "populations: {a: {strategies: [x, y], initial: {x: 1, y: 1}, game: {against: b, payoff: {x: [1, 2], y: [3, 4]}, revision: {rule: imitation}}}, b: {strategies: [u, v], initial: {u: 1, v: 1}"
                        + reply + "}}",
                "size=50 seed=1");
        choose("Slow motion");
        for (int step = 0; step < 20; step++) {
            act(runWindows.console::stepOnce);
        }
        Watcher.Revision revision = live().watcher.featured().orElseThrow();
        assertThat(revision.contests())
                .extracting(Watcher.Contest::player)
                .containsExactly(revision.player(), revision.peer());
        for (Watcher.Contest contest : revision.contests()) {
            Watcher.Actor opponent = contest.opponents().get(0);
            assertThat(opponent.klass()).isIn(2, 3);
            assertThat(contest.payoff()).isEqualTo(2 * contest.player().klass() + opponent.klass() - 1);
            await(() -> text("contest").contains("met No. " + opponent.id()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mobility-logit", "hawk-dove-ages"})
    void rulesThatPlayNoContestsShowRevisionsAndSaySo(String scenario) throws Exception {
        open(scenario, "size=100");
        playUntil(0.5);
        await(() -> text("contest").startsWith("No. "));
        assertThat(live().watcher.featured().orElseThrow().contests()).isEmpty();
        assertThat(ask(() -> all(runWindows.frames.get(1), JTextArea.class)
                        .map(JTextArea::getText)
                        .toList()))
                .anyMatch(text -> text.contains("play no single contests"));
    }

    @Test
    void masonsSavedPreferencesDoNothing() throws Exception {
        Preferences saved = Prefs.getGlobalPreferences(Console.DEFAULT_PREFERENCES_KEY);
        List<String> keys = List.of(
                Console.AUTOMATIC_STOP_STEPS_KEY,
                Console.AUTOMATIC_STOP_TIME_KEY,
                Console.AUTOMATIC_PAUSE_STEPS_KEY,
                Console.AUTOMATIC_PAUSE_TIME_KEY);
        List<String> free =
                keys.stream().filter(key -> saved.get(key, "").isEmpty()).toList();
        try {
            free.forEach(key -> saved.put(key, "3"));
            open("rps", "size=30 until=1");
        } finally {
            free.forEach(saved::remove);
        }
        act(() -> part(JSlider.class, "pace").setValue(20));
        press("Play");
        await(() -> runWindows.console.getPlayState() != Console.PS_PLAYING);
        assertThat(time()).isEqualTo(1);
    }

    @Test
    void theCamerasDialogBelongsToItsWindowAndItsPictureHasTheWholeCaption() throws Exception {
        open("refuges", "size=1");
        act(() -> runWindows.frames.get(1).setSize(300, 600));
        click(runWindows.field.display.insideDisplay, 0.5, 0.5);
        await(() -> text("caption").contains("Patch in column"));
        SwingUtilities.invokeLater(runWindows.field.display.snapshotButton::doClick);
        assertThat(SwingUtilities.getWindowAncestor(dialog(JFileChooser.class)).getOwner())
                .isSameAs(runWindows.frames.get(1));
        Path file = chooseFile("a.png");
        await(() -> Files.exists(file));
        BufferedImage picture = ImageIO.read(file.toFile());
        JTextArea caption = part(JTextArea.class, "caption");
        assertThat(colours(picture.getSubimage(
                        picture.getWidth() - 6,
                        picture.getHeight() - 2 * caption.getHeight(),
                        6,
                        2 * caption.getHeight())))
                .containsExactly(0xFFFFFF);
        assertThat(ask(() -> caption.modelToView2D(caption.getText().length()).getMaxY()))
                .isLessThanOrEqualTo(caption.getVisibleRect().getMaxY());
    }

    @Test
    void anInspectorOpenedBeforeTheStartFollowsItsIndividual() throws Exception {
        open(
                "populations: {a: {strategies: [x, y], initial: {x: 1, y: 1}, game: {payoff: {x: [0, 1], y: [1, 0]}, revision: {rule: imitation}}}}",
                "size=30 epsilon=0.05 seed=1");
        click(runWindows.field.display.insideDisplay, 0.5, 0.5);
        await(() -> all(runWindows.console, FactsInspector.class).anyMatch(Component::isShowing));
        playUntil(0.5);
        assertThat(ask(() -> Long.parseLong(part(JLabel.class, "contests").getText())))
                .isPositive();
        assertThat(ask(() -> text("diary"))).contains("met No. ");
    }

    @Test
    void errorsSpeakOfWhatTheUserCanSee() throws Exception {
        open("rps", "size=30");
        type("size", "1e11");
        assertThat(answer(0)).contains("'size'").doesNotContain("--");
        choose("Save run");
        chooseFile("nowhere/run.tussle");
        assertThat(answer(0)).contains("run.tussle: its folder does not exist").doesNotContain(".part");
        Files.writeString(folder.resolve("bad.tussle"), "{\"streams\": [}");
        choose("Open saved run");
        chooseFile("bad.tussle");
        assertThat(answer(0)).contains("damaged").doesNotContain("REDACTED");
    }

    private static void key(int code) throws Exception {
        Robot keyboard = new Robot();
        keyboard.keyPress(code);
        keyboard.keyRelease(code);
        keyboard.waitForIdle();
    }
}
