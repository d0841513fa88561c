package org.tussle.engine.counts;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.EventLoop;
import org.tussle.engine.RandomStream;
import org.tussle.engine.RateBounds;
import org.tussle.engine.ReactionTable;
import org.tussle.engine.Recorder;
import org.tussle.engine.revision.Box;
import org.tussle.engine.revision.Games;
import org.tussle.engine.revision.Lineup;
import org.tussle.engine.revision.Reviser;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.Derived;
import org.tussle.model.Game;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;

/**
 * Attempts to revise and events, each at its exact moment. Switches change the events' rates, so candidate events come at
 * a bound on their total over a box of counts, and each is kept by its true rate. One thread uses it.
 */
final class AttemptLoop {
    private static final Derived<Program> TOTAL = new Derived<>(regime ->
            new Program(List.of(Term.sum(Reaction.propensities(regime.counts().eventsInTime())))));

    /** The box reaches this fraction of each count to either side, and at least the next number. */
    private static final double REACH = 0.25;

    private static final double LEAST_REACH = 3;

    /** With fewer attempts than this for each candidate event, their number is not worth drawing. */
    private static final int MIN_STREAK = 6;

    /** The candidates of either kind so far, and those that changed a count. */
    long tried;

    long jumps;

    private final ReactionTable events;
    private final TimedEvaluator runningSums;
    private final RateBounds bounds;
    private final Reviser reviser;
    private final RandomStream random;
    private final Recorder recorder;
    private final double speed;
    private final Group[] classes;
    private final @Nullable Lineup[] lineups;

    /** The counts that the lineups hold. */
    private final double[] linedUp;

    private final Box box;
    private double bound;

    /** Within one advance: the time, the room below the limit, and the work done. */
    private double time;

    private double room;

    private int fired;

    AttemptLoop(Regime regime, RandomStream random, Recorder recorder) {
        Model model = regime.model();
        this.random = random;
        this.recorder = recorder;
        events = ReactionTable.ALL_EVENTS.of(regime);
        runningSums = events.runningSums();
        bounds = new RateBounds(TOTAL.of(regime), model.layout().classCount());
        reviser = new Reviser(new Games(regime), random, null);
        speed = 1 / model.settings().epsilon();
        classes = model.layout().classes().toArray(Group[]::new);
        lineups = new Lineup[model.layout().populations().size()];
        for (Game game : regime.counts().games()) {
            lineups[game.players().population()] = new Lineup(game.players(), 0);
            if (game.opponents().width() > 1) {
                lineups[game.opponents().population()] = new Lineup(game.opponents(), 0);
            }
        }
        linedUp = new double[classes.length];
        box = new Box(bounds.low, bounds.high);
    }

    /** Tries one candidate, or else about so many, and returns the time reached. It stops early past the limit. */
    double advance(double[] counts, double from, double to, double limit, int most, boolean fresh) {
        time = from;
        if (fresh) {
            IntStream.range(0, counts.length).forEach(c -> lineUp(c, counts[c] - linedUp[c]));
            reviser.enter(counts, lineups, from);
            enclose(counts);
        }
        room = limit - DirectMethod.total(counts);
        box.switches = 0;
        fired = 0;
        long end = tried + most;
        while (tried < end && room >= 0 && time < to) {
            double revising = reviser.rate() * speed;
            if (most > MIN_STREAK && reviser.isSteady() && revising > MIN_STREAK * bound) {
                streak(counts, revising, Math.min(to, Math.nextUp(time + most / revising)));
            } else {
                single(counts, revising, to);
            }
        }
        System.arraycopy(counts, 0, linedUp, 0, counts.length);
        recorder.work(box.switches, fired);
        jumps += box.switches + fired;
        return time;
    }

    private void single(double[] counts, double revising, double to) {
        time = Math.min(to, time + random.exponential() / (revising + bound));
        if (time < to) {
            tried++;
            double point = random.uniform() * (revising + bound);
            if (point >= revising) {
                event(counts, point - revising);
            } else if (reviser.attemptAt(point / speed) && reviser.leaves(box)) {
                enclose(counts);
            }
        }
    }

    /** The attempts before the next candidate event are a Poisson number, and their moments matter only if one leaves the box. */
    private void streak(double[] counts, double revising, double latest) {
        double end = Math.min(latest, time + random.exponential() / bound);
        int attempts = (int) random.poisson(revising * (end - time));
        int last = reviser.attemptWithin(attempts, box);
        if (last > 0) {
            tried += last;
            time += (end - time) * random.beta(last, attempts - last + 1);
            enclose(counts);
            return;
        }
        tried += attempts + 1;
        time = end;
        if (end < latest) {
            event(counts, random.uniform() * bound);
        }
    }

    /** Fires the event on which a point below the bound falls, if any. */
    private void event(double[] counts, double point) {
        double[] sums = runningSums.evaluate(counts, time);
        if (Double.isNaN(sums[events.size()])) {
            throw events.explain(counts, time);
        }
        if (point >= sums[events.size()]) {
            return;
        }
        int reaction = EventLoop.Batch.search(sums, point);
        events.applyOnce(reaction, counts);
        boolean inside = true;
        for (int i = 0; i < events.classes(reaction).length; i++) {
            int klass = events.classes(reaction)[i];
            lineUp(klass, events.changes(reaction)[i]);
            inside &= bounds.holds(klass, counts[klass]);
        }
        reviser.reread(time);
        if (!inside) {
            enclose(counts);
        }
        room -= DirectMethod.total(events.changes(reaction));
        fired++;
    }

    private void lineUp(int klass, double change) {
        Lineup lineup = lineups[classes[klass].population()];
        for (double i = change; lineup != null && i > 0; i--) {
            lineup.add(klass);
        }
        for (double i = change; lineup != null && i < 0; i++) {
            lineup.drop(lineup.pick(classes[klass], lineup.size, random));
        }
    }

    private void enclose(double[] counts) {
        bound = bounds.around(counts, REACH, LEAST_REACH).bound().highest(0);
        if (!(bound < DirectMethod.MAX_RATE)) {
            bounds.at(counts);
            bound = runningSums.evaluate(counts, time)[events.size()];
        }
        if (!(bound < DirectMethod.MAX_RATE)) {
            throw events.explain(counts, time);
        }
    }
}
