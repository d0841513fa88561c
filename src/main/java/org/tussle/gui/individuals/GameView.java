package org.tussle.gui.individuals;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.DefaultTableModel;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.run.RevisionWords;
import org.tussle.gui.run.Watcher;
import org.tussle.gui.widgets.Background;
import org.tussle.gui.widgets.Column;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.Paragraph;
import org.tussle.model.Game;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.support.Words;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;

/** Shows the games: one attempt to revise in words, and each game's table. */
public final class GameView {
    private static final int MAX_GAMES = 8;
    private static final int MAX_COLUMN = 88;
    private static final long NANOS_BETWEEN_RESTS = 500_000_000;

    /** A state whose rest point is wanted. */
    private record Moment(Model model, double time, List<Double> densities) {}

    /** The classes' densities at rest, or none, and why not. */
    private record Rest(double[] densities, String failure) {}

    private final TussleGuiState guiState;
    private final LiveRun live;
    private final Column column = new Column();
    private final JLabel storyHeading = Dialogs.heading("");
    private final Paragraph story = new Paragraph("");
    private final Paragraph key = new Paragraph("");
    private final List<JTable> grids = new ArrayList<>();
    private final Background<Moment, Rest> rests;
    private final boolean withRest;
    private Regime regime;
    private List<GameTable> tables;
    private long lastRest;

    public GameView(TussleGuiState guiState) {
        this.guiState = guiState;
        live = guiState.live;
        rests = new Background<>(GameView::rest, guiState::refresh);
        withRest = live.model().hasRevision() || live.model().hasFastEvents();
        regime = live.model().regimeAt(0);
        tables = GameTable.all(live.model(), regime);
        column.setBorder(BorderFactory.createEmptyBorder(0, 6, 4, 6));
        if (live.model().hasRevision()) {
            story.setRows(4);
            story.setName("contest");
            column.add(storyHeading);
            column.add(story);
        }
        tables.stream().limit(MAX_GAMES).forEach(this::add);
        column.add(key);
        guiState.addView(this::update);
    }

    public static boolean hasAnythingFor(Model model) {
        return !GameTable.all(model, model.regimeAt(0)).isEmpty();
    }

    public JScrollPane scrolling() {
        return column.scrolling();
    }

    private boolean playsContests() {
        return regime.counts().games().stream()
                .anyMatch(game ->
                        new RevisionWords(live.model()).withoutContests(game).isEmpty());
    }

    private void add(GameTable table) {
        Game game = table.game();
        column.add(Dialogs.heading(
                game == null
                        ? "Classes of " + table.players().name()
                        : "The game of " + table.players().name()
                                + (game.opponents().equals(table.players())
                                        ? ""
                                        : " against " + game.opponents().name())));
        List<String> headings = table.headings(withRest);
        JTable grid = new JTable(
                new DefaultTableModel(headings.toArray(), table.players().width())) {
            @Override
            public String getToolTipText(MouseEvent event) {
                int row = rowAtPoint(event.getPoint());
                int across = columnAtPoint(event.getPoint());
                return row < 0 || across < 0
                        ? ""
                        : getValueAt(row, 0)
                                + (across == 0 ? "" : ", " + headings.get(across) + ": " + getValueAt(row, across));
            }
        };
        grid.setName("game of " + table.players().name());
        grid.setEnabled(false);
        grid.setFont(grid.getFont().deriveFont(grid.getFont().getSize2D() - 1));
        grid.getTableHeader().setFont(grid.getFont());
        grid.getTableHeader().setReorderingAllowed(false);
        int[] widths = new int[headings.size()];
        for (int c = 0; c < widths.length; c++) {
            int across = c;
            Stream<String> texts = c == 0
                    ? table.players().classes().mapToObj(live.model().layout()::strategyOf)
                    : Stream.of("100.0%");
            widths[c] = Math.min(
                    MAX_COLUMN,
                    10
                            + Stream.concat(texts, Stream.of(headings.get(across)))
                                    .mapToInt(grid.getFontMetrics(grid.getFont())::stringWidth)
                                    .max()
                                    .orElse(0));
            DefaultTableCellRenderer renderer = new DefaultTableCellRenderer();
            renderer.setHorizontalAlignment(c == 0 ? JLabel.LEADING : JLabel.CENTER);
            renderer.setBackground(c > 0 && headings.get(c).matches("(vs|all) .*") ? new Color(0xF1F5FA) : Color.WHITE);
            grid.getColumnModel().getColumn(c).setCellRenderer(renderer);
            grid.getColumnModel().getColumn(c).setPreferredWidth(widths[c]);
        }
        int needed = Arrays.stream(widths).sum();
        JScrollPane scroll =
                new JScrollPane(
                        grid, JScrollPane.VERTICAL_SCROLLBAR_NEVER, JScrollPane.HORIZONTAL_SCROLLBAR_AS_NEEDED) {
                    @Override
                    public Dimension getPreferredSize() {
                        boolean fits = needed <= getWidth();
                        grid.setAutoResizeMode(fits ? JTable.AUTO_RESIZE_ALL_COLUMNS : JTable.AUTO_RESIZE_OFF);
                        return new Dimension(
                                1,
                                grid.getPreferredSize().height
                                        + grid.getTableHeader().getPreferredSize().height
                                        + 3
                                        + (fits ? 0 : getHorizontalScrollBar().getPreferredSize().height));
                    }
                };
        // The wheel is for the whole column of tables.
        Arrays.stream(scroll.getMouseWheelListeners()).forEach(scroll::removeMouseWheelListener);
        grids.add(grid);
        column.add(scroll);
    }

    private void update() {
        Model model = live.model();
        double time = live.run.time();
        if (!model.regimeAt(time).equals(regime)) {
            regime = model.regimeAt(time);
            tables = GameTable.all(model, regime);
        }
        double[] totals = live.run.totals();
        double[] counts = Arrays.stream(totals)
                .map(count -> count / model.places().count())
                .toArray();

        if (withRest && (!guiState.isPlaying() || System.nanoTime() - lastRest > NANOS_BETWEEN_RESTS)) {
            lastRest = System.nanoTime();
            rests.ask(new Moment(
                    model,
                    time,
                    Arrays.stream(totals)
                            .mapToObj(count -> count / model.wholeSize())
                            .toList()));
        }
        Rest rest = rests.latest().orElse(new Rest(new double[0], ""));
        for (int g = 0; g < grids.size(); g++) {
            List<List<String>> rows = tables.get(g).rows(counts, time, withRest ? rest.densities() : null);
            for (int row = 0; row < rows.size(); row++) {
                for (int c = 0; c < rows.get(row).size(); c++) {
                    if (!rows.get(row).get(c).equals(grids.get(g).getValueAt(row, c))) {
                        grids.get(g).setValueAt(rows.get(row).get(c), row, c);
                    }
                }
            }
        }
        storyHeading.setText((playsContests() ? "One contest" : "One revision")
                + live.watcher
                        .featured()
                        .map(shown -> ", from " + live.clock(shown.time()))
                        .orElse(""));
        story.say(story());
        key.say(key(rest));
    }

    private String story() {
        Watcher watcher = live.watcher;
        return watcher.featured()
                .map(revision -> new RevisionWords(live.model()).story(revision)
                        + (guiState.isSlowMotion() && watcher.passedOver() > 0
                                ? "\n(" + Words.count(watcher.passedOver(), "other attempt")
                                        + " to revise came before it.)"
                                : ""))
                .orElse(
                        watcher.followed()
                                .map(life ->
                                        "No. " + life.id() + " has not reconsidered its strategy since you chose it.")
                                .orElse(
                                        "Press Play. Tick Slow motion to read them one at a time, or click an individual to follow it."));
    }

    private String key(Rest rest) {
        List<String> sentences = new ArrayList<>();
        List<Game> games = regime.counts().revisions().allGames();
        if (!games.isEmpty()) {
            sentences.add("\"Payoff\" is what a strategy wins on average now. Shaded cells are what it wins "
                    + (games.stream().allMatch(game -> game.tables().isMatrix())
                            ? "against each opponent."
                            : "when all its co-players are alike."));
        }
        if (withRest) {
            sentences.add(
                    rest.failure().isEmpty()
                            ? "\"At rest\" is where the " + live.model().fastName() + " alone would settle from here."
                            : "There is no share at rest: " + rest.failure());
        }
        games.forEach(
                game -> new RevisionWords(live.model()).withoutContests(game).ifPresent(sentences::add));
        if (live.model().isSpatial()) {
            sentences.add("The values are those of the average patch.");
        }
        if (tables.size() > MAX_GAMES) {
            sentences.add("The first " + MAX_GAMES + " of " + tables.size() + " tables are shown.");
        }
        return sentences.stream().distinct().collect(Collectors.joining(" "));
    }

    private static Rest rest(Moment moment) {
        double[] densities =
                moment.densities().stream().mapToDouble(Double::doubleValue).toArray();
        Curve curve = new Theory(moment.model()).curve(Prediction.AGGREGATED, moment.time(), moment.time(), densities);
        return curve.values().isEmpty()
                ? new Rest(new double[0], String.valueOf(curve.failure()).replaceFirst("^At time \\S+ ", ""))
                : new Rest(moment.model().layout().classesOf(curve.values().get(0)), "");
    }
}
