package org.tussle.gui.charts;

import static java.util.stream.Collectors.joining;

import java.awt.BorderLayout;
import java.awt.Desktop;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.SwingWorker;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Ensemble;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.run.CompareResult;
import org.tussle.gui.run.Start;
import org.tussle.gui.widgets.Column;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.Paragraph;
import org.tussle.model.Model;
import org.tussle.report.document.Story;
import org.tussle.report.words.Glossary;
import org.tussle.scenario.Failures;
import org.tussle.scenario.ScenarioWriter;
import org.tussle.support.Progress;
import org.tussle.support.Words;

/** The Compare button, which runs the replicates in the background, and the verdict in words. It is for Swing's thread. */
public final class VerdictView {
    /** Where reports go, which tests move. */
    private static final String OUTPUT_PROPERTY = "tussle.output";

    private static final int LINES = 5;

    final JPanel panel = new JPanel(new BorderLayout());
    final JPanel buttons = new JPanel(new BorderLayout(6, 0));
    public final JCheckBoxMenuItem opensReport = new JCheckBoxMenuItem("Open the report after Compare", true);

    private final TussleGuiState guiState;
    private final JButton compare = Dialogs.button(
            "Compare", "Makes many runs, and says whether they follow each prediction", this::compareOrCancel);
    private final JButton report =
            Dialogs.button("Open report", "Shows the whole report in a browser", this::openReport);
    private final JProgressBar progress = new JProgressBar();
    private final Paragraph words = new Paragraph("");
    private @Nullable Worker worker;
    private @Nullable CompareResult result;
    private String tried = "";

    /** The last model that was written out, and its text, since the charts ask at every frame. */
    private @Nullable Model written;

    private int replicates;
    private String text = "";
    private boolean cancelled;

    private final class Worker extends SwingWorker<CompareResult, Void> implements Progress {
        private final String scenario;
        private String phase = "";

        Worker(String scenario) {
            this.scenario = scenario;
        }

        @Override
        protected CompareResult doInBackground() {
            // One core is left for the run on show.
            int threads = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
            return CompareResult.of(scenario, Path.of(System.getProperty(OUTPUT_PROPERTY, "output")), threads, this);
        }

        @Override
        public void begin(String what, long done, long total) {
            SwingUtilities.invokeLater(() -> {
                phase = what;
                count(done, total);
            });
        }

        @Override
        public void advance(long parts) {
            SwingUtilities.invokeLater(() -> count(progress.getValue() + parts, progress.getMaximum()));
        }

        private void count(long done, long total) {
            if (equals(worker)) {
                progress.setMaximum((int) total);
                progress.setValue((int) done);
                progress.setString(done < total ? phase + ": " + done + " of " + total : "Judging...");
            }
        }

        @Override
        protected void done() {
            if (!equals(worker)) {
                return;
            }
            worker = null;
            update();
            try {
                result = get();
                tried = scenario;
                guiState.refresh();
                if (opensReport.isSelected()) {
                    result.report().ifPresent(VerdictView::browse);
                }
            } catch (ExecutionException e) {
                Dialogs.attempt(panel, "The comparison has stopped", () -> {
                    throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
                });
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    public VerdictView(TussleGuiState guiState) {
        this.guiState = guiState;
        progress.setStringPainted(true);
        JPanel left = new JPanel(new FlowLayout(FlowLayout.LEADING, 4, 0));
        List.of(compare, report).forEach(left::add);
        buttons.setBorder(BorderFactory.createEmptyBorder(2, 2, 2, 6));
        buttons.add(left, BorderLayout.WEST);
        buttons.add(progress);
        words.setName("verdict");
        JScrollPane scroll = new Column(words).scrolling();
        scroll.setPreferredSize(
                new Dimension(1, LINES * words.getFontMetrics(words.getFont()).getHeight() + 8));
        panel.add(buttons, BorderLayout.NORTH);
        panel.add(scroll);
        guiState.addView(this::update);
    }

    public void compare() {
        if (worker == null) {
            synchronized (guiState.live.schedule) {
                worker = new Worker(scenario(Scene.of(guiState).model()));
            }
            cancelled = false;
            progress.setValue(0);
            progress.setString("Solving the equations...");
            worker.execute();
            update();
        }
    }

    public void cancel() {
        Worker running = worker;
        worker = null;
        if (running != null) {
            running.cancel(true);
            cancelled = true;
        }
        update();
    }

    /** The replicates, if they are of this very scenario. */
    public Optional<Ensemble> replicatesOf(Model model) {
        return result != null && tried.equals(scenario(model)) ? Optional.of(result.ensemble()) : Optional.empty();
    }

    private void compareOrCancel() {
        if (worker == null) {
            compare();
        } else {
            cancel();
        }
    }

    /** Replicates need no histories, so they run on the file's own engine. */
    private String scenario(Model model) {
        int wanted = guiState.live.next().model().settings().replicates();
        if (!model.equals(written) || wanted != replicates) {
            replicates = wanted;
            Map<String, String> settings = model.settings().asText();
            settings.put("replicates", Integer.toString(replicates));
            settings.put("engine", guiState.live.ownSettings.engine().word());
            text = ScenarioWriter.write(model.scenario(), settings);
            written = model;
        }
        return text;
    }

    private void update() {
        compare.setText(worker == null ? "Compare" : "Cancel");
        progress.setVisible(worker != null);
        report.setEnabled(result != null && result.report().isPresent());
        synchronized (guiState.live.schedule) {
            Model model = guiState.preview.subject().map(Start::model).orElse(guiState.live.model());
            words.say(
                    result != null && replicatesOf(model).isPresent()
                            ? verdict(result)
                            : (cancelled
                                            ? "Compare was cancelled. "
                                            : result == null ? "" : "The last verdict was for other values. ")
                                    + introduction(model));
        }
    }

    private static String verdict(CompareResult found) {
        Story story = found.story();
        return Stream.of(
                        Stream.of(story.answer()),
                        story.support().stream(),
                        Stream.of(story.heading() + ". " + found.trouble()),
                        story.key().stream().filter(line -> !line.startsWith("largest gap")))
                .flatMap(lines -> lines)
                .map(line -> Failures.withoutFlags(line).strip())
                .collect(joining("\n"));
    }

    private String introduction(Model model) {
        return "One run is noisy, so press Compare for a verdict from "
                + Words.count(guiState.live.next().model().settings().replicates(), "run")
                + ".\n" + String.join("\n", Glossary.predictions(model)) + "\n"
                + Glossary.distance(model, "the run and a prediction");
    }

    private void openReport() {
        if (result != null) {
            result.report().filter(page -> !browse(page)).ifPresent(page -> {
                JTextField path = new JTextField(page.toString(), 44);
                path.setEditable(false);
                JOptionPane.showMessageDialog(
                        panel,
                        new Object[] {"No browser could be started. The report is this file:", path},
                        "The report",
                        JOptionPane.INFORMATION_MESSAGE);
            });
        }
    }

    private static boolean browse(Path page) {
        try {
            Desktop.getDesktop().browse(page.toUri());
            return true;
        } catch (IOException | UnsupportedOperationException none) {
            return false;
        }
    }
}
