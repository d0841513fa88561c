package org.tussle.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.event.InputEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JOptionPane;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.tussle.Fixtures;
import org.tussle.experiment.Plan;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.individuals.FactsInspector;
import org.tussle.gui.run.LiveRun;
import org.tussle.model.Model;
import org.tussle.report.plot.Palette;
import org.tussle.scenario.Document;
import org.tussle.scenario.Overrides;
import sim.display.Console;

/** Playing, saving and exporting in the real windows. */
class WindowsIT extends WindowDriver {
    @Test
    void playingWithPausesGivesReplicateZeroOfRun() throws Exception {
        open("rps", "size=200 until=3");
        List<Rectangle> bounds =
                ask(() -> runWindows.frames.stream().map(JFrame::getBounds).toList());
        for (int i = 0; i < bounds.size(); i++) {
            assertThat(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()).contains(bounds.get(i)))
                    .isTrue();
            assertThat(bounds.get(i).intersects(bounds.get((i + 1) % bounds.size())))
                    .isFalse();
        }
        playUntil(0.2);
        double paused = time();
        press("Takes one step");
        assertThat(time()).isGreaterThan(paused);
        await(() -> all(runWindows.console, JLabel.class)
                .anyMatch(
                        label -> String.format(Locale.ROOT, "time %.3f", time()).equals(label.getText())));
        for (int i = 0; i < 20; i++) {
            press("Pause");
        }
        finish(runWindows);
        assertThat(runWindows.guiState.live.trajectory().values())
                .isEqualTo(new Plan(Fixtures.model("rps", "size=200 until=3"))
                        .engine()
                        .run(1, 0)
                        .values());
    }

    @Test
    void editingInspectingSavingAndReopening() throws Exception {
        open("rps", "size=100 until=3");
        playUntil(0.3);
        type("K", "6");
        await(() -> runWindows.guiState.live.parameters().get("K") == 6);
        type("mu", "-1");
        JOptionPane complaint = dialog(JOptionPane.class);
        assertThat(all(complaint, JTextArea.class).map(JTextArea::getText))
                .singleElement()
                .asString()
                .contains("mortality.rate is negative");
        act(() -> complaint.setValue(JOptionPane.OK_OPTION));
        assertThat(ask(() -> named(runWindows.console, JTextField.class, "mu").getText()))
                .isEqualTo("1");

        Point corner = ask(runWindows.field.display.insideDisplay::getLocationOnScreen);
        Robot mouse = new Robot();
        mouse.mouseMove(corner.x + 150, corner.y + 150);
        mouse.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        mouse.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        await(() -> all(runWindows.console, FactsInspector.class).anyMatch(Component::isShowing));
        assertThat(ask(() -> all(runWindows.console, JLabel.class)
                        .map(JLabel::getName)
                        .toList()))
                .contains("strategy", "age", "parent", "contests", "total payoff", "switches", "offspring");
        assertThat(ask(() -> named(runWindows.console, JLabel.class, "state").getText()))
                .isEqualTo("alive");

        Path saved = throughMenu("Save run", "my run.tussle");
        RunWindows first = runWindows;
        finish(first);
        throughMenu("Open saved run", saved.getFileName().toString());
        answer("Don't save");
        await(() -> !first.console.isDisplayable() && consoles().count() == 1);
        Console second = ask(() -> consoles().findFirst().orElseThrow());
        LiveRun reopened = ((TussleGuiState) second.getSimulation()).live;
        assertThat(second.getPlayState()).isEqualTo(Console.PS_PAUSED);
        assertThat(reopened.run.time()).isBetween(0.3, 2.9);
        act(() -> {
            named(second, JSlider.class, "pace").setValue(20);
            second.pressPause();
        });
        await(() -> second.getPlayState() == Console.PS_STOPPED);
        assertThat(reopened.trajectory()).usingRecursiveComparison().isEqualTo(first.guiState.live.trajectory());
    }

    @Test
    void everyExportWritesItsFile() throws Exception {
        open("rps", "size=100");
        playUntil(0.3);
        type("size", "50");
        assertThat(Model.load(Document.read(throughMenu("Scenario for the next start", "a.yaml")), Overrides.NONE)
                        .settings()
                        .size())
                .isEqualTo(50);
        assertThat(throughMenu("Individuals' densities", "a.csv"))
                .content()
                .startsWith(
                        "replicate,time,prey,predators,predators.rock,predators.paper,predators.scissors\n0,0,2,1,0.5,0.3,0.2\n");
        assertThat(throughMenu("Predictions", "b.csv")).content().contains("published,10,prey,1.16594");
        assertThat(colours(ImageIO.read(
                        throughMenu("Picture of the individuals", "a.png").toFile())))
                .contains(Palette.klass(0), Palette.klass(3));
        assertThat(colours(ImageIO.read(
                        throughMenu("Picture of the charts", "b.png").toFile())))
                .contains(Palette.INDIVIDUALS, Palette.prediction(1).rgb());
    }

    @Test
    void aTorusIsShownByDensityByStrategyAndAsASample() throws Exception {
        open(
                "name: <html><b>x\nspace: {width: 100, height: 100}\npopulations: {a: {strategies: [x, y], initial: {x: 2, y: 2}, movement: 1}}",
                "size=1 until=20 seed=1");
        playUntil(0.5);
        List<Integer> expected = List.of(Palette.heat(0), Palette.klass(1), Palette.klass(0));
        for (int layer = 0; layer < expected.size(); layer++) {
            int chosen = layer;
            act(() -> all(runWindows.field, JComponent.class).forEach(part -> {
                if (part instanceof JComboBox<?> choice) {
                    choice.setSelectedIndex(chosen);
                }
            }));
            Rectangle area = ask(() -> new Rectangle(
                    runWindows.field.display.insideDisplay.getLocationOnScreen(),
                    runWindows.field.display.insideDisplay.getSize()));
            Robot camera = new Robot();
            await(() -> colours(camera.createScreenCapture(area)).contains(expected.get(chosen)));
        }
        assertThat(all(runWindows.field, JTextArea.class).map(JTextArea::getText))
                .singleElement()
                .asString()
                .contains("One in 128 of 40,000 individuals");
    }

    @Test
    void theChooserOffersTheExamples() throws Exception {
        open("lotka-volterra", "size=10");
        SwingUtilities.invokeLater(() -> menuItem("Open scenario").doClick());
        JOptionPane chooser = dialog(JOptionPane.class);
        act(() -> {
            all(chooser, JComponent.class).forEach(part -> {
                if (part instanceof JList<?> examples) {
                    examples.setSelectedValue("hawk-dove", false);
                }
            });
            chooser.setValue("Open");
        });
        await(() -> consoles().map(Console::getTitle).toList().equals(List.of("Tussle: hawk-dove")));
    }
}
