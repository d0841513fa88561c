package org.tussle.gui.individuals;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.agents.Life;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.run.RecentEvents;
import org.tussle.gui.run.Watcher;
import org.tussle.gui.widgets.LegendPanel.Entry;
import org.tussle.gui.widgets.ScreenCanvas;
import org.tussle.gui.widgets.Shapes;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import org.tussle.report.plot.Palette;
import org.tussle.space.Lattice;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import sim.portrayal.DrawInfo2D;

/** Draws the individuals, or a sample of them. Each one's place comes from its identity, so drawing uses no chance. */
final class AgentPortrayal extends FieldView.Layer {
    static final int FEW = 500;
    static final int MANY = 20_000;

    private static final double LARGE = 8;
    private static final int MAX_LABELLED = 6;
    private static final int MAX_LETTERS = 19;
    private static final int CONTEST = 0x000000;
    private static final int PEER = 0xE69F00;
    private static final int KILL = 0xD55E00;
    private static final int BIRTH = 0x0072B2;

    private record Member(Life life, int klass, int patch) {}

    private final TussleGuiState guiState;
    private final LiveRun live;
    private final Selection selection;
    private final int most;
    private final List<Member> members = new ArrayList<>();
    private List<RecentEvents.Happening> happenings = List.of();
    private Watcher.@Nullable Revision featured;
    private double everyone;
    private int chosenPatch;

    /** One individual in this many is drawn. It changes by doubling, so that the sample seldom does. */
    private int stride = 1;

    AgentPortrayal(TussleGuiState guiState, Selection selection, String title, int most) {
        super(title);
        this.guiState = guiState;
        live = guiState.live;
        this.selection = selection;
        this.most = most;
    }

    @Override
    void update() {
        Model model = live.model();
        everyone = DirectMethod.total(live.run.totals());
        while (everyone / stride > most) {
            stride *= 2;
        }
        while (stride > 1 && everyone / stride < 0.4 * most) {
            stride /= 2;
        }
        happenings = guiState.isSlowMotion() ? List.of() : live.watcher.recent.all();
        // The latest attempt can be long past, and its players' class gone.
        double[] totals = live.run.totals();
        featured = live.watcher
                .featured()
                .filter(revision -> revision.isAmong(totals))
                .orElse(null);
        members.clear();
        for (Group population : model.layout().populations()) {
            for (int patch = 0; patch < model.places().count(); patch++) {
                int first = (int) (stride * scatter(patch, 0));
                for (Life life : live.run.members(patch, population, first, stride)) {
                    members.add(new Member(life, life.klass(), patch));
                }
            }
        }
        chosen().map(Member::life).filter(life -> model.isSpatial()).ifPresent(life -> {
            Group population = model.layout().populationOf(life.klass());
            chosenPatch = IntStream.concat(
                            IntStream.of(chosenPatch),
                            IntStream.range(0, model.places().count()))
                    .filter(patch -> live.run.members(patch, population).contains(life))
                    .findFirst()
                    .orElse(chosenPatch);
        });
    }

    @Override
    List<Entry> legend() {
        Model model = live.model();
        List<Entry> entries = new ArrayList<>();
        double[] totals = live.run.totals();
        for (Group klass : model.layout().classes()) {
            int c = klass.from();
            String name = hasLongNames(model.layout().populationOf(c))
                    ? model.layout().strategyOf(c)
                    : klass.name();
            String label = brief(name) + " " + Numbers.grouped(klass.sum(totals));
            entries.add(new Entry(label, Shapes.species(klass.population()), Palette.klass(c), true));
        }
        if (live.watcher.recent.hasSeen(RecentEvents.Kind.BIRTH)) {
            entries.add(new Entry("birth", Shapes.DISC, BIRTH, false));
        }
        if (live.watcher.recent.hasSeen(RecentEvents.Kind.KILL)) {
            entries.add(new Entry("kill", Shapes.CROSS, KILL, false));
        }
        if (featured != null && !featured.contests().isEmpty()) {
            entries.add(new Entry("contest", Shapes.DASH, CONTEST, false));
        }
        if (featured != null && featured.peer() != null) {
            entries.add(new Entry("looks at peer", Shapes.DASH, PEER, false));
        }
        return entries;
    }

    @Override
    String note() {
        return (stride > 1 ? "One in " + Numbers.grouped(stride) + " of " : "")
                + Words.count((long) everyone, "individual") + ". "
                + (live.model().isSpatial() ? "Positions within a patch" : "Positions")
                + " are only for show. "
                + selection
                        .life()
                        .map(life -> "No. " + life.id()
                                + (Double.isNaN(life.story().died())
                                        ? " is framed; click it to let it go."
                                        : " has died."))
                        .orElse("Click one to follow it.");
    }

    @Override
    void click(double x, double y) {
        Stream.concat(members.stream(), chosen().stream())
                .min(Comparator.comparingDouble(
                        member -> place(member.life().id(), member.patch()).distanceSq(x, y)))
                .ifPresent(member -> {
                    chosenPatch = member.patch();
                    selection.choose(member.life());
                });
    }

    /** It is drawn even when the sample has lost it. */
    private Optional<Member> chosen() {
        return selection
                .life()
                .filter(life -> Double.isNaN(life.story().died()))
                .map(life -> new Member(life, life.klass(), chosenPatch));
    }

    @Override
    public void draw(Object field, Graphics2D target, DrawInfo2D info) {
        Graphics2D graphics = ScreenCanvas.smooth(target.create());
        Rectangle2D area = info.draw;
        double radius = Math.max(
                1.3, Math.min(6, 0.24 * Math.sqrt(area.getWidth() * area.getHeight() / Math.max(1, members.size()))));
        int reach = (int) Math.ceil(1.4 * radius);
        List<BufferedImage> sprites = live.model().layout().classes().stream()
                .map(klass ->
                        sprite(klass, radius, reach, graphics.getTransform().getScaleX()))
                .toList();
        ObjIntConsumer<Point2D> stamp = (at, klass) -> graphics.drawImage(
                sprites.get(klass), (int) at.getX() - reach, (int) at.getY() - reach, 2 * reach, 2 * reach, null);
        members.forEach(member -> stamp.accept(pixel(area, member.life().id(), member.patch()), member.klass()));
        if (featured != null && guiState.isSlowMotion()) {
            graphics.setColor(ScreenCanvas.colour(0xFFFFFF, 0.65));
            graphics.fill(area);
        }
        graphics.setStroke(new BasicStroke(2f));
        for (RecentEvents.Happening happening : happenings) {
            Point2D at = pixel(area, happening.who().id(), happening.patch());
            boolean kill = happening.kind() == RecentEvents.Kind.KILL;
            graphics.setColor(ScreenCanvas.colour(
                    kill ? KILL : BIRTH,
                    1 - 0.8 * Math.min(1.0, (double) live.watcher.recent.age(happening) / RecentEvents.FRAMES)));
            if (!kill) {
                // The sample may not hold the newborn.
                stamp.accept(at, happening.who().klass());
            }
            graphics.draw(Shapes.placed(kill ? Shapes.CROSS : Shapes.DISC, at, radius + 3));
        }
        if (featured != null) {
            drawRevision(graphics, area, featured);
        }
        chosen().ifPresent(member -> {
            Point2D at = pixel(area, member.life().id(), member.patch());
            drawLarge(graphics, member.klass(), at);
            graphics.draw(Shapes.placed(Shapes.SQUARE, at, LARGE + 5));
        });
        graphics.dispose();
    }

    private void drawRevision(Graphics2D graphics, Rectangle2D area, Watcher.Revision revision) {
        Function<Watcher.Actor, Point2D> place = actor -> pixel(area, actor.id(), revision.patch());
        Set<Watcher.Actor> actors = new LinkedHashSet<>();
        Watcher.Actor peer = revision.peer();
        if (peer != null) {
            graphics.setColor(new Color(PEER));
            graphics.draw(new Line2D.Double(place.apply(revision.player()), place.apply(peer)));
            actors.add(peer);
        }
        graphics.setColor(new Color(CONTEST));
        for (Watcher.Contest contest : revision.contests()) {
            contest.opponents()
                    .forEach(opponent ->
                            graphics.draw(new Line2D.Double(place.apply(contest.player()), place.apply(opponent))));
            actors.addAll(contest.opponents());
        }
        actors.add(revision.player());
        for (Watcher.Actor actor : actors) {
            Point2D at = place.apply(actor);
            drawLarge(graphics, actor.klass(), at);
            if (actors.size() <= MAX_LABELLED || actor.equals(peer) || actor.equals(revision.player())) {
                String label = "No. " + actor.id()
                        + (actor.equals(revision.player()) && revision.switched()
                                ? " → " + brief(live.model().layout().strategyOf(revision.after()))
                                : "");
                int width = graphics.getFontMetrics().stringWidth(label);
                int left = (int) (at.getX() + 12 + width < area.getMaxX() ? at.getX() + 12 : at.getX() - 12 - width);
                int base = (int) Math.max(area.getY() + 12, Math.min(area.getMaxY() - 3, at.getY() + 4));
                graphics.setColor(ScreenCanvas.colour(0xFFFFFF, 0.85));
                graphics.fillRect(left - 2, base - 12, width + 4, 15);
                graphics.setColor(Color.BLACK);
                graphics.drawString(label, left, base);
            }
        }
    }

    private boolean hasLongNames(Group population) {
        return population.width() > 1
                && population
                        .classes()
                        .anyMatch(c ->
                                live.model().layout().classes().get(c).name().length() > MAX_LETTERS);
    }

    private static String brief(String name) {
        return name.length() > MAX_LETTERS ? name.substring(0, MAX_LETTERS - 1) + "…" : name;
    }

    private void drawLarge(Graphics2D graphics, int klass, Point2D at) {
        Shape shape = Shapes.placed(
                Shapes.species(live.model().layout().populationOf(klass).population()), at, LARGE);
        graphics.setColor(new Color(Palette.klass(klass)));
        graphics.fill(shape);
        graphics.setColor(Color.BLACK);
        graphics.draw(shape);
    }

    /** Stamping a picture is many times quicker than filling a shape. */
    private static BufferedImage sprite(Group klass, double radius, int reach, double resolution) {
        int side = (int) Math.ceil(2 * reach * resolution);
        BufferedImage sprite = new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB_PRE);
        Graphics2D graphics = ScreenCanvas.smooth(sprite.getGraphics());
        graphics.setColor(new Color(Palette.klass(klass.from())));
        graphics.fill(Shapes.placed(
                Shapes.species(klass.population()), new Point2D.Double(side / 2.0, side / 2.0), radius * resolution));
        graphics.dispose();
        return sprite;
    }

    private Point2D pixel(Rectangle2D area, long id, int patch) {
        Point2D place = place(id, patch);
        return new Point2D.Double(
                area.getX() + place.getX() * area.getWidth(), area.getY() + place.getY() * area.getHeight());
    }

    /** In fractions of the width and height. */
    private Point2D place(long id, int patch) {
        Lattice space = live.model().lattice();
        return new Point2D.Double(
                (space.column(patch) + 0.015 + 0.97 * scatter(id, 1)) / space.width(),
                (space.row(patch) + 0.015 + 0.97 * scatter(id, 2)) / space.height());
    }

    /** A fraction that looks random, and is always the same for a number. */
    private static double scatter(long number, int coordinate) {
        return new SplitMix64(3 * number + coordinate).nextDouble();
    }
}
