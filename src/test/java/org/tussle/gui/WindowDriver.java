package org.tussle.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JOptionPane;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tussle.Fixtures;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.Dialogs;
import sim.display.Console;

/** Opens real windows, and works them as a user would. */
@Tag("slow")
@Timeout(90)
abstract class WindowDriver {
    @TempDir
    Path folder;

    private final List<Throwable> uncaught = Collections.synchronizedList(new ArrayList<>());
    RunWindows runWindows;
    volatile boolean quit;

    @BeforeEach
    void needADisplay() {
        Fixtures.assumePresent(
                !GraphicsEnvironment.isHeadless(),
                "tussle.requireDisplay",
                "a test of the GUI's windows: there is no display");
        System.setProperty("tussle.output", folder.toString());
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> uncaught.add(failure));
    }

    @AfterEach
    void close() throws Exception {
        if (runWindows != null) {
            act(() -> {
                runWindows.close();
                Arrays.stream(Window.getWindows()).forEach(Window::dispose);
            });
        }
        assertThat(uncaught).isEmpty();
    }

    void open(String scenario, String overrides) throws Exception {
        open(unplayed(scenario, overrides));
    }

    private static LiveRun unplayed(String scenario, String overrides) {
        return new LiveRun(Fixtures.setup(scenario, overrides), () -> unplayed(scenario, overrides));
    }

    void open(LiveRun live) throws Exception {
        runWindows = ask(() -> {
            Gui.prepare();
            RunWindows opened = new RunWindows(live, () -> quit = true);
            opened.verdict.opensReport.setSelected(false);
            return opened;
        });
        new Robot().waitForIdle();
    }

    void playUntil(double time) throws Exception {
        press("Play");
        await(() -> time() >= time);
        press("Pause");
    }

    void finish(RunWindows paused) throws Exception {
        act(() -> named(paused.console, JSlider.class, "pace").setValue(20));
        press("Pause");
        await(() -> paused.console.getPlayState() == Console.PS_STOPPED);
    }

    double time() {
        synchronized (runWindows.guiState.live.schedule) {
            return runWindows.guiState.live.run.time();
        }
    }

    void press(String tip) throws Exception {
        act(() -> runWindows.frames.stream()
                .flatMap(frame -> all(frame, JButton.class))
                .filter(button -> String.valueOf(button.getToolTipText()).startsWith(tip))
                .findFirst()
                .orElseThrow()
                .doClick(0));
    }

    void type(String name, String text) {
        SwingUtilities.invokeLater(() -> {
            JTextField field = named(runWindows.console, JTextField.class, name);
            field.setText(text);
            field.postActionEvent();
        });
    }

    Path throughMenu(String label, String name) throws Exception {
        SwingUtilities.invokeLater(() -> menuItem(label).doClick(0));
        Path file = chooseFile(name);
        await(() -> Files.exists(file));
        return file;
    }

    Path chooseFile(String name) throws Exception {
        JFileChooser chooser = dialog(JFileChooser.class);
        Path file = folder.resolve(name);
        act(() -> {
            chooser.setSelectedFile(file.toFile());
            chooser.approveSelection();
        });
        return file;
    }

    /** Answers the dialog that is showing, and returns its text. */
    String answer(Object button) throws Exception {
        JOptionPane pane = dialog(JOptionPane.class);
        String text = ask(() -> Stream.concat(
                        all(pane, JLabel.class).map(JLabel::getText),
                        all(pane, JTextArea.class).map(JTextArea::getText))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" ")));
        act(() -> pane.setValue(button));
        await(() -> !pane.isShowing());
        return text;
    }

    void choose(String label) {
        SwingUtilities.invokeLater(() -> menuItem(label).doClick(0));
    }

    /** The text of a field or a paragraph in any of the windows. Call on Swing's thread. */
    String text(String name) {
        return part(JTextComponent.class, name).getText();
    }

    <T extends Component> T part(Class<T> type, String name) {
        return runWindows.frames.stream()
                .flatMap(frame -> all(frame, type))
                .filter(each -> name.equals(each.getName()))
                .findFirst()
                .orElseThrow();
    }

    LiveRun live() {
        return runWindows.guiState.live;
    }

    /** Moves the mouse to a place in a component, given in fractions of its width and height. */
    static Robot point(Component target, double x, double y) throws Exception {
        Point corner = ask(target::getLocationOnScreen);
        Robot mouse = new Robot();
        mouse.mouseMove(corner.x + (int) (x * target.getWidth()), corner.y + (int) (y * target.getHeight()));
        return mouse;
    }

    static void click(Component target, double x, double y) throws Exception {
        Robot mouse = point(target, x, y);
        mouse.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        mouse.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        mouse.waitForIdle();
    }

    static BufferedImage screen() throws Exception {
        Robot camera = new Robot();
        camera.waitForIdle();
        return camera.createScreenCapture(
                new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()));
    }

    JMenuItem menuItem(String label) {
        return all(runWindows.console.getJMenuBar(), JMenu.class)
                .flatMap(menu -> all(menu.getPopupMenu(), JMenuItem.class))
                .filter(item -> item.getText().startsWith(label))
                .findFirst()
                .orElseThrow();
    }

    static Stream<Console> consoles() {
        return Arrays.stream(Window.getWindows())
                .filter(window -> window instanceof Console && window.isShowing())
                .map(Console.class::cast);
    }

    static <T extends Component> T dialog(Class<T> type) throws Exception {
        Supplier<Optional<T>> showing = () -> Arrays.stream(Window.getWindows())
                .filter(Window::isShowing)
                .flatMap(window -> all(window, type))
                .findFirst();
        await(() -> showing.get().isPresent());
        return ask(() -> showing.get().orElseThrow());
    }

    static <T extends Component> T named(Component root, Class<T> type, String name) {
        return all(root, type)
                .filter(part -> name.equals(part.getName()))
                .findFirst()
                .orElseThrow();
    }

    static <T extends Component> Stream<T> all(Component root, Class<T> type) {
        return Dialogs.find(root, type);
    }

    static Set<Integer> colours(BufferedImage image) {
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .mapToObj(argb -> argb & 0xFFFFFF)
                .collect(Collectors.toSet());
    }

    /** The class's time limit ends a wait that would never. */
    static void await(BooleanSupplier condition) throws Exception {
        while (!ask(condition::getAsBoolean)) {
            Thread.sleep(20);
        }
    }

    static void act(Runnable action) throws Exception {
        SwingUtilities.invokeAndWait(action);
    }

    static <T> T ask(Callable<T> question) throws Exception {
        FutureTask<T> task = new FutureTask<>(question);
        SwingUtilities.invokeLater(task);
        return task.get();
    }
}
