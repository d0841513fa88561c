package org.tussle.engine.agents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.expression.SharpParts;
import org.tussle.expression.Term;
import org.tussle.model.ContinuousRule;
import org.tussle.model.Derived;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.model.Layout;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reachability;
import org.tussle.reaction.Reaction;
import org.tussle.support.Bits;

/** The rates in one patch that decide how finely events, revision and hops must alternate. Threads share it. */
final class SplitRates {
    static final Derived<SplitRates> SHARED = new Derived<>(SplitRates::new);

    /** Where a population's values lie, after its rate of hops. */
    static final int RATE = 1;

    static final int EXPLORATION = 2;
    static final int RANGE = 3;
    /** The payoffs' sum, whose bounds show whether any of them jumps. */
    static final int PAYOFFS = 4;

    private static final int PER_POPULATION = 5;

    /** Bounds the memory that a model with many flickering classes takes. */
    private static final int MAX_REMEMBERED = 4096;

    final Layout layout;
    final Kinetics kinetics;
    /** Whether there is anything to alternate. Events alone, and revision alone, are exact over any step. */
    final boolean splits;

    final Program program;
    final SharpParts sharpParts;
    /** The mean effect of the fast process on each class, which is only needed near a sharp part. */
    final Program revision;
    /** The most that one event adds to each class from outside it. */
    final double[] largestBrood;

    private final int classes;
    private final int populations;
    private final Reachability reachability;
    private final Map<BitSet, BitSet> closures = new HashMap<>();

    private SplitRates(Regime regime) {
        kinetics = regime.counts();
        Kinetics densities = regime.densities();
        layout = kinetics.layout();
        classes = layout.classCount();
        largestBrood = new double[classes];
        Arrays.fill(largestBrood, 1);
        populations = layout.populations().size();
        Term[] terms = new Term[2 * classes + PER_POPULATION * populations];
        Arrays.fill(terms, Term.zero());
        kinetics.events().forEach(event -> addEvent(event, terms));
        boolean revises = false;
        for (Game game : kinetics.games()) {
            revises |= addGame(game, terms);
        }
        // Two fast phases that alternate must each change little in a step, so beside revision these count as events.
        if (revises) {
            kinetics.fastEventsInTime().forEach(event -> addEvent(event, terms));
        } else {

            layout.populations()
                    .forEach(population -> terms[at(population.population()) + RATE] = fastTurnover(population));
        }
        boolean hasFastEvents = !kinetics.fastEvents().isEmpty();
        for (int p = 0; p < populations; p++) {
            terms[at(p)] = kinetics.movement().get(p);
        }
        List<Term> all = new ArrayList<>(List.of(terms));
        Term events = Term.sum(Reaction.propensities(kinetics.events()));
        all.add(hasFastEvents ? events.plus(Term.sum(Reaction.propensities(kinetics.fastEventsInTime()))) : events);
        splits = (revises && hasFastEvents)
                || ((revises || hasFastEvents)
                        && (!events.is(0) || kinetics.movement().stream().anyMatch(hops -> !isZero(hops))));
        program = new Program(all);
        sharpParts = new SharpParts(program);
        revision = new Program(sharpParts.isEmpty() ? List.of() : kinetics.fastDrift());
        reachability = new Reachability(Algebra.sums(densities.slow().drift(), densities.fastDrift()), classes);
    }

    /** Per head. */
    double hops(double[] values, Group population) {
        return values[at(population.population())];
    }

    /** Per head and unit of fast time. */
    double attempts(double[] values, Group population) {

        int at = at(population.population());
        return values[at + RATE] + values[at + EXPLORATION];
    }

    double events(double[] values) {
        return values[at(populations)];
    }

    /** The classes that are present or can arise from them. Callers must alter neither set afterwards. */
    synchronized BitSet reachable(BitSet present) {
        if (closures.size() >= MAX_REMEMBERED) {
            closures.clear();
        }
        return closures.computeIfAbsent(present, reachability::closure);
    }

    /** The value that says how fast a class changes by what befalls its own members. */
    int ownFluxAt(int klass) {
        return klass;
    }

    /** The value that says how fast events bring it members from elsewhere. */
    int inflowAt(int klass) {
        return classes + klass;
    }

    /** Where a population's values start. */
    int at(int population) {
        return 2 * classes + PER_POPULATION * population;
    }

    private void addEvent(Reaction event, Term[] terms) {
        event.stoichiometry().forEach((klass, change) -> {
            boolean own = change < 0 || layout.classes().get(klass).equals(event.actor());
            int at = own ? ownFluxAt(klass) : inflowAt(klass);
            terms[at] = terms[at].plus(event.propensity().times(Term.of(Math.abs(change))));
            largestBrood[klass] = Math.max(largestBrood[klass], own ? 1 : change);
        });
    }

    /** The highest rate per head, in fast time, at which fast events take from a class of a population or breed from it. */
    private Term fastTurnover(Group population) {
        return kinetics.fastEvents().isEmpty()
                ? Term.zero()
                : Term.largest(population
                        .classes()
                        .mapToObj(c -> {
                            Term flux = Term.sum(kinetics.fastEvents().stream()
                                    .filter(event -> event.stoichiometry().containsKey(c)
                                            && (event.stoichiometry().getOrDefault(c, 0) < 0
                                                    || layout.classes().get(c).equals(event.actor())))
                                    .map(Reaction::propensity)
                                    .toList());
                            return flux.over(Term.apply(Op.LARGER, new Term.Input(c), Term.one()));
                        })
                        .toList());
    }

    /** Returns whether anyone ever revises in it. */
    private boolean addGame(Game game, Term[] terms) {
        if (!(game.rule() instanceof ContinuousRule rule)) {
            return false;
        }

        int at = at(game.players().population());
        terms[at + RATE] = game.attempts();
        terms[at + EXPLORATION] = game.option(ContinuousRule.EXPLORATION);
        terms[at + RANGE] = game.payoffRange();
        terms[at + PAYOFFS] = Term.sum(game.entries());
        if (rule.jumps()) {
            // A change of best reply counts as a jump across the whole range.
            ContinuousRule.Switching switching = rule.switching(game);
            Term reply = Term.sum(IntStream.range(1, game.strategies())
                    .mapToObj(to -> switching.rate(0, to).times(Term.of(to)))
                    .toList());
            terms[at + PAYOFFS] = terms[at + PAYOFFS].plus(reply.times(game.payoffRange()));
        }
        return !terms[at + RATE].is(0) || !terms[at + EXPLORATION].is(0);
    }

    /** A rate of 0 may still be wrapped in a test of whether anyone is there. */
    private boolean isZero(Term rate) {
        return new Reachability(List.of(rate), classes)
                .active(Bits.all(classes))
                .isEmpty();
    }
}
