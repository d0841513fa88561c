package org.tussle.gui.charts;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.States;
import org.tussle.engine.Trajectory;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.Background;
import org.tussle.gui.widgets.Column;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.Paragraph;
import org.tussle.gui.widgets.Pictures;
import org.tussle.gui.widgets.ScreenCanvas;
import org.tussle.model.Model;
import org.tussle.report.plot.Plot;
import org.tussle.report.plot.PlotPainter;
import org.tussle.report.words.Glossary;
import org.tussle.support.Numbers;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.equilibria.Survey;

/** The window of charts: one legend, the charts that the user chooses, the equilibria in words, and the verdict. */
public final class ChartsView extends JPanel {
    private static final int MAX_AT_FIRST = 16;
    private static final int MILLIS_BETWEEN_PAINTS = 120;
    private static final int MAX_NAMED = 2;

    public final ChartGrid grid = new ChartGrid();

    private final TussleGuiState guiState;
    private final VerdictView verdict;
    private final List<Chart> all;
    private final JButton choice = Dialogs.button("", "Chooses which charts to show", this::choose);
    private final Paragraph remarks = new Paragraph("");
    private final LegendStrip legend = new LegendStrip();
    private final Timer painter = new Timer(MILLIS_BETWEEN_PAINTS, event -> update());
    private final Background<Model, List<Equilibria>> equilibria;

    /** A plot with nothing but its title and keys, as tall as they need. */
    private static final class LegendStrip extends JComponent {
        private @Nullable Plot plot;

        @Override
        protected void paintComponent(Graphics graphics) {
            if (plot != null) {
                int height = (int) PlotPainter.paint(
                                        plot, new ScreenCanvas(ScreenCanvas.smooth(graphics)), getWidth(), getHeight())
                                .top()
                        - 4;
                if (height != getPreferredSize().height) {
                    setPreferredSize(new Dimension(1, height));
                    revalidate();
                }
            }
        }
    }

    public ChartsView(TussleGuiState guiState, VerdictView verdict) {
        super(new BorderLayout());
        this.guiState = guiState;
        this.verdict = verdict;
        equilibria = new Background<>(ChartsView::equilibria, guiState::refresh);
        all = Chart.all(guiState.live.model());
        show(all.subList(0, Math.min(MAX_AT_FIRST, all.size())));
        legend.setPreferredSize(new Dimension(1, 45));
        setBackground(Color.WHITE);
        JScrollPane scroll = new JScrollPane(grid);
        scroll.setBorder(null);
        remarks.setRows(1);
        remarks.setName("remarks");
        verdict.buttons.add(choice, BorderLayout.EAST);
        add(legend, BorderLayout.NORTH);
        add(scroll);
        add(new Column(remarks, verdict.panel), BorderLayout.SOUTH);
        painter.setRepeats(false);
        guiState.addView(painter::start);
    }

    /** The legend and every chosen chart, in sight or not. */
    public BufferedImage picture(int scale) {
        update();
        return Pictures.of(scale, legend, grid);
    }

    private void update() {
        Scene scene;
        String title;
        synchronized (guiState.live.schedule) {
            scene = Scene.of(guiState);
            title = title(scene);
        }
        Optional<List<Equilibria>> found = equilibria.ask(scene.model());
        LivePlots plots = new LivePlots(
                scene,
                verdict.replicatesOf(scene.model()).orElse(null),
                found.orElse(List.of()).stream().map(Equilibria::all).toList());
        legend.plot = plots.legend(title);
        legend.repaint();
        grid.draw(plots);
        remarks.say(guiState.preview.failure().isEmpty() ? remarks(scene, found) : guiState.preview.failure());
    }

    private String title(Scene scene) {
        LiveRun live = guiState.live;
        Trajectory run = scene.run();
        double size = scene.model().settings().size();
        boolean lowered = size < live.ownSettings.size() && !live.hasBegun() && !live.isNextUnsaved();
        return "Size " + Numbers.exact(size)
                + (lowered ? " (the file has " + Numbers.exact(live.ownSettings.size()) + ")" : "") + ", "
                + (run == null
                        ? "predictions for the next start"
                        : live.clock()
                                + (run.overLimit()
                                        ? ": stopped at the limit on individuals"
                                        : live.run.isOver() ? ": finished" : ""));
    }

    private String remarks(Scene scene, Optional<List<Equilibria>> found) {
        return Stream.concat(
                        Stream.of(found.map(each -> stable(scene.model(), each.get(0)))
                                .orElse(
                                        equilibria.failure().isEmpty()
                                                ? "Looking for equilibria..."
                                                : "The equilibria could not be found.")),
                        scene.forecast().curves().stream()
                                .filter(curve ->
                                        !curve.isWhole() && !curve.prediction().repeatsReference())
                                .limit(1)
                                .map(curve -> Glossary.unavailable(curve)))
                .collect(Collectors.joining(" "));
    }

    private static String stable(Model model, Equilibria found) {
        if (found.search() == Equilibria.Search.FORCED) {
            return "The rates change with time, so equilibria are not looked for.";
        }
        Stability best = found.all().stream().anyMatch(each -> each.stability() == Stability.STABLE)
                ? Stability.STABLE
                : Stability.NEUTRAL;
        List<String> stable = found.of(best).stream()
                .map(each -> (each.dimension() == 0 ? "" : "a whole range of states, such as ")
                        + States.describe(model, each.state()))
                .toList();
        String subject =
                model.regimes().size() > 1 ? "With the last parameters, the complete model" : "The complete model";
        return stable.isEmpty()
                ? subject + " has no equilibrium that is known to be stable."
                : subject
                        + (best == Stability.STABLE
                                ? " is stable at "
                                : " has no equilibrium that is known to be stable, but is neutral at ")
                        + String.join("; and at ", stable.subList(0, Math.min(MAX_NAMED, stable.size())))
                        + (stable.size() > MAX_NAMED ? "; and at " + (stable.size() - MAX_NAMED) + " more." : ".");
    }

    private static List<Equilibria> equilibria(Model model) {
        Theory theory = new Theory(model);
        return Prediction.of(model).stream()
                .map(each -> each.repeatsReference()
                        ? Equilibria.none("")
                        : theory.equilibria(each.name(), List.of(), Survey.Depth.QUICK))
                .toList();
    }

    private void show(List<Chart> chosen) {
        grid.choose(chosen);
        choice.setText("Charts: " + chosen.size() + " of " + all.size() + "...");
    }

    private void choose() {
        Column list = new Column();
        List<JCheckBox> boxes = all.stream()
                .map(chart -> new JCheckBox(chart.title(), grid.chosen().contains(chart)))
                .toList();
        for (JCheckBox box : boxes) {
            box.addItemListener(event -> show(IntStream.range(0, all.size())
                    .filter(i -> boxes.get(i).isSelected())
                    .mapToObj(all::get)
                    .toList()));
            list.add(box);
        }
        JScrollPane scroll = list.scrolling();
        scroll.setPreferredSize(new Dimension(380, Math.min(420, list.getPreferredSize().height + 4)));
        JOptionPane.showMessageDialog(this, scroll, "Charts to show", JOptionPane.PLAIN_MESSAGE);
    }
}
