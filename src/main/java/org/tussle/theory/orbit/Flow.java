package org.tussle.theory.orbit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Switches;
import org.tussle.expression.Switches.Side;
import org.tussle.numerics.EventLocator;
import org.tussle.numerics.OdeIntegrator;
import org.tussle.numerics.OdeIntegrator.Step;
import org.tussle.numerics.Unbounded;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.State;

/** The orbit of a flow that is smooth piece by piece. Each switch is located as an event, and chatter becomes a slide. */
public final class Flow implements Orbit {
    /** The orbit is given up after so many steps in a row that get nowhere. */
    private static final int MAX_CRAWLING = 20_000;

    /** A step that adds less than this fraction to the time gets nowhere. */
    private static final double CRAWL = 1e-13;

    private static final int MAX_FOLDS = 8;

    /** How far an orbit is carried past a fold, as a fraction of the time. */
    private static final double PAST_FOLD = 1e-7;

    /** A state this near several surfaces, as a fraction of what is compared, is where they meet. */
    private static final double MEETING = 1e-8;

    /** A variable whose largest value is below this fraction of the largest of all has no size of its own yet. */
    private static final double SIZELESS = 1e-20;

    /** The steps of work in starting a piece, apart from its equations. */
    private static final long ENTRY_COST = 20_000;

    private final Pieces pieces;
    private final Effort effort;
    private final Chatter chatter = new Chatter();
    private final double origin;
    private final State initial;
    private final double[] peaks;
    private Stretch stretch;
    private State state;

    /** Where the last step that was not tiny began. */
    private State earlier;

    private double earlierTime;
    private double time;
    private double stepStart;
    private @Nullable Step last;
    private int brokenGuard = -1;
    private @Nullable State pastEvent;
    private int crawling;
    private int folds;

    /** A piece with its integrator, and how far the orbit has gone in it. */
    private final class Stretch {
        final Piece piece;
        final OdeIntegrator integrator;
        final EventLocator locator;
        double[] coordinates;
        double duration;
        double move;

        Stretch(State from, State ahead, List<Side> sides, List<State> swings) {
            double largest = Vectors.norm(peaks) > 0 ? Vectors.norm(peaks) : 1;
            double[] sizes = Vectors.of(peaks.length, i -> peaks[i] > SIZELESS * largest ? peaks[i] : largest);
            piece = pieces.enter(from, ahead, pieces.surfaces().sides(from, sides), sizes, swings);
            coordinates = piece.start();
            integrator = new OdeIntegrator(piece, coordinates, effort.tolerance());
            locator = new EventLocator(piece, integrator, piece);
            effort.budget().spend(ENTRY_COST);
        }
    }

    public Flow(Pieces pieces, State start, double time, Effort effort) {
        this.pieces = pieces;
        this.effort = effort;
        this.time = time;
        origin = time;
        peaks = Vectors.of(start.size(), i -> Math.abs(start.values()[i]));
        stretch = new Stretch(start, start, pieces.firstSides(start), List.of());
        initial = pieces.initial(start, stretch.piece.state(stretch.coordinates));
        state = initial;
        earlier = initial;
        earlierTime = time;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public State state() {
        return state;
    }

    /** Whether the orbit is now sliding along a switch. */
    public boolean isSliding() {
        return stretch.piece.sides().contains(Side.ON);
    }

    @Override
    public State at(double later) {
        while (time < later) {
            step();
        }
        if (later == origin || last == null) {
            return initial;
        }
        try {
            return stretch.piece.state(
                    stretch.integrator.part(last, later - stepStart).to());
        } catch (OdeIntegrator.Stalled stalled) {
            throw notFinite();
        }
    }

    @Override
    public void step() {
        effort.check();
        effort.observer().accept(state, time);
        // Sampling since the last step is not charged, so that it cannot decide how far an orbit gets.
        stretch.piece.takeWork();
        if (brokenGuard >= 0) {
            cross(brokenGuard);
        }
        Stretch now = stretch;
        now.piece.moveTo(now.coordinates);
        stepStart = time;
        pastEvent = null;
        brokenGuard = last == null || now.duration == 0 ? now.locator.broken(now.coordinates) : -1;
        try {
            take(brokenGuard >= 0 ? standstill() : advance());
        } catch (OdeIntegrator.Stalled stalled) {
            fold(stalled.ahead());
        }
        effort.budget().spend(now.piece.takeWork());
    }

    private Step advance() {
        Step step = stretch.integrator.advance(stretch.piece::resolves);
        EventLocator.Event event = stretch.locator.first(step);
        brokenGuard = event == null ? -1 : event.guard();
        if (event == null) {
            return step;
        }
        pastEvent = stretch.piece.state(event.step().to());
        return stretch.locator.rewound(step, event.step(), at -> stretch.piece.bare(event.guard(), at));
    }

    private Step standstill() {
        double[] still = new double[stretch.coordinates.length];
        return new Step(0, stretch.coordinates, still, stretch.coordinates, still, false);
    }

    private void take(Step step) {
        last = step;
        stretch.coordinates = step.to();
        stretch.duration += step.length();
        stretch.move += stretch.piece.norm(Vectors.plus(step.to(), -1, step.from()), step.from(), step.to());
        crawling = step.length() > CRAWL * time ? 0 : crawling + 1;
        folds = step.length() > CRAWL * time ? 0 : folds;
        if (step.length() > PAST_FOLD * time) {
            earlier = state;
            earlierTime = time;
        }
        time += step.length();
        state = stretch.piece.state(step.to());
        Arrays.setAll(peaks, i -> Math.max(peaks[i], Math.abs(state.values()[i])));
        if (crawling > MAX_CRAWLING) {
            throw new Unsolvable("it changes without bound in a finite time, or switches without end");
        }
    }

    private void fold(double[] ahead) {
        State beyond = stretch.piece.state(ahead);
        if (pieces.hasFolds() && Double.isNaN(Vectors.norm(beyond.values())) && time > earlierTime) {
            // A piece that was entered right on the fold has no rate, so the way on is that by which the orbit came.
            beyond = State.of(Vectors.plus(
                            state.values(),
                            PAST_FOLD * time / (time - earlierTime),
                            Vectors.plus(state.values(), -1, earlier.values())))
                    .including(state.present());
        }
        if (!pieces.hasFolds() || ++folds > MAX_FOLDS || Double.isNaN(Vectors.norm(beyond.values()))) {
            // The observer may know which rate is to blame.
            effort.observer().accept(Double.isNaN(Vectors.norm(beyond.values())) ? state : beyond, time);
            throw notFinite();
        }
        stretch = new Stretch(beyond, beyond, stretch.piece.sides(), List.of());
        brokenGuard = -1;
        take(standstill());
    }

    private void cross(int guard) {
        Piece piece = stretch.piece;
        if (piece.isBound(guard)) {
            throw new Unbounded();
        }
        List<Side> sides = new ArrayList<>(piece.sides());
        int surface = guard < 2 * sides.size() ? guard / 2 : -1;
        State from = state;
        State ahead = pastEvent == null ? state : pastEvent;
        Switches switches = pieces.surfaces().switches();
        if (surface >= 0) {
            boolean rises = sides.get(surface) == Side.ON ? guard % 2 == 1 : sides.get(surface) == Side.BELOW;
            sides.set(surface, rises ? Side.ABOVE : Side.BELOW);
        }
        List<Chatter.Switch> swings =
                piece.isChartGuard(guard) || (surface >= 0 && pieces.surfaces().isTimed(surface))
                        ? List.of()
                        : chatter.note(new Chatter.Switch(surface, stretch.duration, stretch.move, state));
        List<Integer> crossed = swings.stream().map(Chatter.Switch::surface).toList();
        for (int k = 0; k < sides.size(); k++) {
            if (Collections.frequency(crossed, k) > 1 && switches.jumpsAt(k)) {
                sides.set(k, Side.ON);
            }
        }
        double[] heights = pieces.surfaces().heights(state);
        BitSet near = Vectors.where(
                heights.length,
                k -> sides.get(k) == Side.ON
                        || (Math.abs(heights[k]) < MEETING && !pieces.surfaces().isTimed(k)));
        List<Side> next =
                piece.isChartGuard(guard) ? sides : switches.consistent(sides, near, surface, !swings.isEmpty());
        for (int emptied :
                surface < 0 ? new int[0] : switches.emptiedAt(surface).stream().toArray()) {
            from = sides.get(surface) == Side.ABOVE ? from : from.with(emptied, Double.NEGATIVE_INFINITY);
            ahead = from;
        }
        stretch = new Stretch(
                from, ahead, next, swings.stream().map(Chatter.Switch::state).toList());
    }

    private static Unsolvable notFinite() {
        return new Unsolvable("its rate of change is not a finite number");
    }
}
