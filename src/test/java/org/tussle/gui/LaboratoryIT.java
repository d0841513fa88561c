package org.tussle.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Robot;
import java.awt.event.KeyEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.swing.JProgressBar;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.tussle.Tussle;
import org.tussle.gui.run.LiveRun;
import org.tussle.scenario.Overrides;
import sim.display.Console;

/** The knobs, the verdict, and the aids to reading. */
class LaboratoryIT extends WindowDriver {
    @Test
    void holdingASliderRedrawsTheEquilibriaAndLettingGoSetsTheValue() throws Exception {
        open(
                "parameters: {K: 4}\nranges: {K: [0, 10]}\nnotes: {K: room}\npopulations: {a: {initial: 1}}\nevents: {g: {who: a, rate: 1 - a / K, then: growth}}",
                "size=50 seed=1");
        JSlider slider = part(JSlider.class, "K");
        assertThat(slider.getToolTipText()).isEqualTo("K: room");
        await(() -> text("remarks").contains("stable at a 4"));
        act(() -> {
            slider.setValueIsAdjusting(true);
            slider.setValue(73);
        });
        await(() -> text("remarks").contains("stable at a 7.3"));
        assertThat(live().parameters()).containsEntry("K", 4.0);
        act(() -> slider.setValueIsAdjusting(false));
        assertThat(live().parameters()).containsEntry("K", 7.3);
        type("a", "2");
        await(() -> live().run.totals()[0] == 100);
        press("Goes back");
        await(() -> text("K").equals("4") && text("a").equals("1"));
    }

    @Test
    void reloadReadsTheFileAgain() throws Exception {
        Path file =
                Files.writeString(folder.resolve("a.yaml"), "format: 1\nname: before\npopulations: {a: {initial: 1}}");
        open(LiveRun.open(file.toString(), Overrides.NONE));
        Files.writeString(file, "format: 1\nname: after\npopulations: {a: {initial: 1}}");
        choose("Reload");
        await(() -> consoles().map(Console::getTitle).toList().equals(List.of("Tussle: after")));
    }

    @Test
    void compareGivesTheCommandsVerdictAndABandUntilTheNextEdit() throws Exception {
        open("rps", "size=300 replicates=12 until=3");
        press("Makes many runs");
        await(() -> text("verdict").contains("12 runs at size"));
        String headline = Tussle.example("rps")
                .withSetting("size", "300")
                .withSetting("replicates", "12")
                .withSetting("until", "3")
                .compare()
                .summary()
                .replaceAll("\\s+", " ");
        assertThat(headline)
                .contains(ask(() -> text("verdict")).lines().findFirst().orElseThrow());
        assertThat(ask(() -> runWindows.verdict.replicatesOf(live().model()))).isPresent();
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.map(file -> file.getFileName().toString())).contains("report.html", "result.json");
        }
        type("K", "5");
        await(() -> text("verdict").startsWith("The last verdict was for other values"));
        assertThat(ask(() -> runWindows.verdict.replicatesOf(live().model()))).isEmpty();
    }

    @Test
    void cancelStopsTheReplicates() throws Exception {
        open("rps", "replicates=100000");
        press("Makes many runs");
        await(() -> all(runWindows.charts, JProgressBar.class).anyMatch(bar -> bar.getValue() > 0));
        press("Makes many runs");
        await(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("tussle-worker")));
        assertThat(ask(() -> text("verdict"))).startsWith("Compare was cancelled");
    }

    @Test
    void aRunPausesAtItsTimeAndThePointerReadsItsValues() throws Exception {
        open("lotka-volterra", "size=100");
        type("pause at", "10");
        press("Play");
        await(() -> runWindows.console.getPlayState() == Console.PS_PAUSED);
        assertThat(time()).isEqualTo(10);
        point(runWindows.charts.grid, 0.4, 0.2);
        await(() -> !runWindows.charts.grid.readout().isEmpty());
        assertThat(ask(runWindows.charts.grid::readout)).last().asString().startsWith("complete: 1");
    }

    @Test
    void aGifHasFramesUntilTheRunEnds() throws Exception {
        open("rps", "size=30");
        choose("Record or end");
        Path file = chooseFile("run.gif");
        playUntil(0.3);
        finish(runWindows);
        await(() -> Files.exists(file));
        try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
            ImageReader reader = ImageIO.getImageReaders(in).next();
            reader.setInput(in);
            int frames = reader.getNumImages(true);
            assertThat(frames).isGreaterThan(2);
            assertThat(colours(reader.read(frames - 1))).hasSizeGreaterThan(30).isNotEqualTo(colours(reader.read(0)));
        }
    }

    @Test
    void theSpaceBarWorksWhateverHasTheFocusAndPlayGoesOnFromAPause() throws Exception {
        open("lotka-volterra", "size=100");
        playUntil(1);
        Robot keys = new Robot();
        for (Component focused : List.<Component>of(
                part(JTextField.class, "K"),
                all(runWindows.console, JTabbedPane.class).findFirst().orElseThrow())) {
            click(focused, 0.5, 0.02);
            for (int wanted : new int[] {Console.PS_PLAYING, Console.PS_PAUSED}) {
                keys.keyPress(KeyEvent.VK_SPACE);
                keys.keyRelease(KeyEvent.VK_SPACE);
                await(() -> runWindows.console.getPlayState() == wanted);
            }
        }
        assertThat(ask(() -> text("K"))).doesNotContain(" ");
        press("Play");
        assertThat(ask(runWindows.console::getPlayState)).isEqualTo(Console.PS_PLAYING);
    }
}
