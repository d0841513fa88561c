package org.tussle.gui.individuals;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.LegendPanel.Entry;
import org.tussle.gui.widgets.Shapes;
import org.tussle.reaction.Group;
import org.tussle.report.plot.Palette;
import org.tussle.space.Lattice;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import sim.field.grid.IntGrid2D;
import sim.portrayal.DrawInfo2D;
import sim.portrayal.grid.FastValueGridPortrayal2D;
import sim.util.gui.SimpleColorMap;

/** A map of the patches, coloured by one population's density or by its commonest strategy. */
final class PatchMap extends FieldView.Layer {

    private static final int LEGEND_STEPS = 4;

    private final LiveRun live;
    private final Group population;
    private final boolean byStrategy;
    private final Lattice lattice;
    private final IntGrid2D grid;
    private final Selection selection;

    private final FastValueGridPortrayal2D portrayal = new FastValueGridPortrayal2D();

    /** The count that the brightest colour stands for. It only grows during a run, so that colours keep their meaning. */
    private double brightest;

    private PatchMap(LiveRun live, Selection selection, Group population, boolean byStrategy) {
        super((byStrategy ? "Strategies of " : "Density of ") + population.name());
        lattice = live.model().lattice();
        this.live = live;
        this.selection = selection;
        this.population = population;
        this.byStrategy = byStrategy;
        grid = new IntGrid2D(lattice.width(), lattice.height());
        IntStream colours = byStrategy
                ? IntStream.concat(
                        IntStream.of(Palette.MISSING), population.classes().map(Palette::klass))
                : IntStream.rangeClosed(0, Palette.HEAT_LEVELS)
                        .map(level -> Palette.heat((double) level / Palette.HEAT_LEVELS));
        portrayal.setField(grid);
        portrayal.setMap(new SimpleColorMap(colours.mapToObj(Color::new).toArray(Color[]::new)));
    }

    /** None for a well-mixed model. */
    static List<PatchMap> all(LiveRun live, Selection selection) {
        return !live.model().isSpatial()
                ? List.of()
                : live.model().layout().populations().stream()
                        .flatMap(population -> Stream.of(false, true)
                                .filter(byStrategy -> !byStrategy || population.width() > 1)
                                .map(byStrategy -> new PatchMap(live, selection, population, byStrategy)))
                        .toList();
    }

    @Override
    void update() {
        int patches = lattice.count();
        brightest = live.run.time() == 0 ? LEGEND_STEPS : Math.max(LEGEND_STEPS, brightest);
        for (int patch = 0; patch < patches; patch++) {
            brightest = Math.max(brightest, LEGEND_STEPS * Math.ceil(live.run.count(patch, population) / LEGEND_STEPS));
        }
        for (int patch = 0; patch < patches; patch++) {
            grid.set(
                    lattice.column(patch),
                    lattice.row(patch),
                    byStrategy
                            ? commonest(patch)
                            : (int) Math.round(Palette.HEAT_LEVELS * live.run.count(patch, population) / brightest));
        }
    }

    @Override
    List<Entry> legend() {
        List<Entry> entries = new ArrayList<>();
        if (byStrategy) {
            population
                    .classes()
                    .forEach(c -> entries.add(swatch(live.model().layout().strategyOf(c), Palette.klass(c))));
            entries.add(swatch("empty", Palette.MISSING));
        }
        for (int i = 0; !byStrategy && i <= LEGEND_STEPS; i++) {
            double density =
                    brightest * i / LEGEND_STEPS / live.model().settings().size();
            entries.add(swatch(Numbers.rounded(density, 3), Palette.heat((double) i / LEGEND_STEPS)));
        }
        return entries;
    }

    @Override
    String note() {
        return (byStrategy ? "The commonest strategy of " : "The density of ") + population.name() + " in each of "
                + grid.getWidth() + " x " + grid.getHeight()
                + " patches. Opposite edges join. "
                + (selection.patch() == Selection.NO_PATCH
                        ? "Click a patch for its totals. In all: " + totals(group -> group.sum(live.run.totals()))
                        : selection.patchName() + ": " + totals(group -> live.run.count(selection.patch(), group)));
    }

    @Override
    void click(double x, double y) {
        selection.choosePatch(lattice.at((int) (x * lattice.width()), (int) (y * lattice.height())));
    }

    private String totals(ToDoubleFunction<Group> count) {
        return Words.list(live.model().layout().populations().stream()
                        .map(each -> Numbers.grouped(count.applyAsDouble(each)) + " " + each.name())
                        .toList())
                + ".";
    }

    /** The chosen patch is framed in white on black, which shows against any colour. */
    @Override
    public void draw(Object field, Graphics2D target, DrawInfo2D info) {
        portrayal.draw(grid, target, info);
        if (selection.patch() != Selection.NO_PATCH) {
            Rectangle2D area = info.draw;
            double width = area.getWidth() / grid.getWidth();
            double height = area.getHeight() / grid.getHeight();

            Rectangle2D box = new Rectangle2D.Double(
                    area.getX() + lattice.column(selection.patch()) * width - 1,
                    area.getY() + lattice.row(selection.patch()) * height - 1,
                    width + 2,
                    height + 2);
            Graphics2D graphics = (Graphics2D) target.create();
            for (Color colour : List.of(Color.BLACK, Color.WHITE)) {
                graphics.setColor(colour);
                graphics.setStroke(new BasicStroke(colour.equals(Color.BLACK) ? 4 : 2));
                graphics.draw(box);
            }
            graphics.dispose();
        }
    }

    /** The commonest strategy, counted from 1, or 0 for an empty patch. */
    private int commonest(int patch) {
        int best = 0;
        double most = 0;
        for (int c = population.from(); c < population.to(); c++) {
            double count = live.run.count(patch, live.model().layout().classes().get(c));
            best = count > most ? 1 + c - population.from() : best;
            most = Math.max(most, count);
        }
        return best;
    }

    private static Entry swatch(String label, int rgb) {
        return new Entry(label, Shapes.SQUARE, rgb, true);
    }
}
