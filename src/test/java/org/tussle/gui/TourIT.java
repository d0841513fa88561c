package org.tussle.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.swing.JSlider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tussle.gui.run.LiveRun;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Overrides;
import org.tussle.support.Numbers;
import sim.display.Console;

/** Works the controls on every bundled scenario, and leaves a screenshot of each in {@code target/gui}. */
@Timeout(120)
class TourIT extends WindowDriver {
    static List<String> scenarios() {
        return Examples.NAMES;
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void everyControlWorks(String scenario) throws Exception {
        open(LiveRun.open(scenario, Overrides.NONE.withSetting("replicates", "2")));
        String parameter = live().parameters().keySet().iterator().next();
        act(() -> part(JSlider.class, parameter)
                .setValue(part(JSlider.class, parameter).getValue() + 3));
        press("Goes back");
        type(
                live().model().layout().classes().get(0).name(),
                Numbers.exact(2 * live().model().initialDensities()[0]));
        press("Makes the next run");
        type("seed", "2");
        click(runWindows.field.display.insideDisplay, 0.5, 0.5);
        click(runWindows.field.display.insideDisplay, 0.4, 0.4);
        act(() -> part(JSlider.class, "pace").setValue(20));
        double until = live().model().until();
        pauseAt(until / 20);
        act(() -> part(JSlider.class, parameter)
                .setValue(part(JSlider.class, parameter).getValue() + 5));
        press("Makes many runs");
        pauseAt(until / 8);
        choose("Slow motion");
        act(runWindows.console::stepOnce);
        await(() ->
                text("verdict").contains("2 runs at size") && !text("remarks").startsWith("Looking"));
        act(() -> runWindows.console.getTabPane().setSelectedIndex(0));
        point(runWindows.charts.grid, 0.2, 0.2);
        await(() -> !runWindows.charts.grid.readout().isEmpty());
        // The charts are painted a moment after the run.
        Thread.sleep(300);
        Path shots = Files.createDirectories(Path.of("target", "gui"));
        BufferedImage shot = screen();
        ImageIO.write(
                shot,
                "png",
                shots.resolve(scenario + "-" + shot.getWidth() + ".png").toFile());
        assertThat(live().model().scenario().changes()).hasSize(1);
        LiveRun reopened = LiveRun.open(throughMenu("Save run", "run.tussle").toString(), Overrides.NONE);
        assertThat(reopened.run.totals()).isEqualTo(live().run.totals());
    }

    @Test
    void theManualsPictureIsOfTheseWindows() throws Exception {
        open("rps", "size=500");
        press("Makes many runs");
        act(() -> part(JSlider.class, "pace").setValue(12));
        pauseAt(7);
        await(() ->
                text("verdict").contains("50 runs at size") && !text("remarks").startsWith("Looking"));
        assertThat(ask(() -> text("verdict"))).contains("but not 'published'");
        Thread.sleep(500);
        if (Boolean.getBoolean("tussle.redraw")) {
            ImageIO.write(
                    screen(), "png", Path.of("docs", "pictures", "gui.png").toFile());
        }
    }

    private void pauseAt(double time) throws Exception {
        type("pause at", Numbers.exact(time));
        act(runWindows.console::playOrPause);
        await(() -> runWindows.console.getPlayState() == Console.PS_PAUSED && time() >= time);
    }
}
