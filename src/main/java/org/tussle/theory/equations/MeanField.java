package org.tussle.theory.equations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Conditioning;
import org.tussle.expression.Factoring;
import org.tussle.expression.Forcing;
import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.expression.Switches;
import org.tussle.expression.Term;
import org.tussle.model.Derived;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reachability;
import org.tussle.reaction.Reaction;
import org.tussle.reaction.Stoichiometry;
import org.tussle.support.Bits;

/** One regime's reactions as equations for the densities of the classes. Threads share it. */
public final class MeanField {
    /** A generation's rounds are written out as one formula up to this many steps. */
    private static final long MAX_COMPOSED = 200_000;

    private final Regime regime;
    private final Model model;
    private final Kinetics kinetics;
    /** The classes, and in a forced model the time as one more, which only the slow terms move. */
    private final int classes;

    private final boolean forced;
    private final Dynamics dynamics;
    private final List<Term> slow;
    private final List<Term> revised;
    private final List<Term> fast;
    private final List<Term> settling;
    private final List<BitSet> nashPlayers;
    private final Program propensities;
    private final BitSet emptiable = new BitSet();
    private final Map<BitSet, List<Total>> totals = new ConcurrentHashMap<>();

    private static final Derived<MeanField> PLAIN = new Derived<>(regime -> new MeanField(regime, false));
    private static final Derived<MeanField> RESTING = new Derived<>(regime -> new MeanField(regime, true));

    private MeanField(Regime regime, boolean resting) {
        this.regime = regime;
        model = regime.model();
        kinetics = regime.densities();
        forced = kinetics.isForced()
                && (kinetics.revisions().readsTime()
                        || kinetics.readsTime(Reaction.propensities(kinetics.allEvents())));
        classes = model.layout().classCount() + (forced ? 1 : 0);
        nashPlayers = resting ? nashPlayers(kinetics, classes) : List.of();
        dynamics = Dynamics.of(model);
        List<Term> rates = Conditioning.improve(Reaction.propensities(kinetics.events()));
        propensities = new Program(rates);
        List<Term> revision =
                withClock(Conditioning.improve(kinetics.revisions().effect()), Term.zero());
        if (dynamics == Dynamics.MAP) {
            slow = withClock(after(kinetics.events()), new Term.Input(classes - 1).plus(Term.one()));
            revised = IntStream.range(0, classes)
                    .mapToObj(c -> revision.get(c).is(0) ? new Term.Input(c) : revision.get(c))
                    .toList();
            fast = kinetics.fastEvents().isEmpty()
                    ? revised
                    : Algebra.substitute(
                            withClock(after(kinetics.fastEvents()), new Term.Input(classes - 1)), revised::get);
            settling = fast;
        } else {
            slow = withClock(Conditioning.improve(kinetics.slow().drift()), Term.one());
            revised = revision;
            List<Term> drift = withClock(Conditioning.improve(kinetics.fast().drift()), Term.zero());
            List<Term> atRest = nashPlayers.isEmpty()
                    ? revision
                    : Conditioning.improve(kinetics.revisions().restingEffect());
            settling = Algebra.sums(revision, drift);
            fast = IntStream.range(0, classes)
                    .mapToObj(c -> nashPlayers.stream().anyMatch(players -> players.get(c))
                            ? atRest.get(c).plus(drift.get(c))
                            : settling.get(c))
                    .toList();
            // The time starts at 0, so it must not be followed in logarithms.
            emptiable.set(model.layout().classCount(), classes);
            findEmptiable(kinetics.allEvents());
        }
    }

    public static MeanField of(Regime regime) {
        return PLAIN.of(regime);
    }

    /** The same rest points of the fast process, with the replicator equation for each game that rests at Nash equilibria. */
    public MeanField resting() {
        return kinetics.games().stream().noneMatch(Game::restsAtNash) ? this : RESTING.of(regime);
    }

    /** The populations for which {@link #fast} has the replicator equation in place of their rule. */
    public List<BitSet> nashPlayers() {
        return nashPlayers;
    }

    /** The fast process with every rule as it is, which decides which rest point is reached. */
    public List<Term> settling() {
        return settling;
    }

    /** Whether the equations read the time. Their terms and systems then have it as a last variable. */
    public boolean isForced() {
        return forced;
    }

    /** What becomes of the forcing after the end, if there is any. */
    public Optional<Forcing> forcing() {
        int clock = kinetics.clock();
        return forced
                ? Optional.of(Forcing.of(
                        Stream.concat(slow.stream().limit(clock), fast.stream().limit(clock))
                                .toList(),
                        clock,
                        model.until()))
                : Optional.empty();
    }

    public Kinetics kinetics() {
        return kinetics;
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** The effect of the slow reactions on each class: its rate of change, or its density after a generation's events. */
    public List<Term> slow() {
        return slow;
    }

    /** The effect of the fast ones: a rate of change in fast time, or the density after one round. */
    public List<Term> fast() {
        return fast;
    }

    /** The part of that which is revision. In a round it comes first. */
    public List<Term> revised() {
        return revised;
    }

    public String fastName() {
        return model.fastName();
    }

    /** The classes that the fast process can change. */
    public BitSet moved() {
        BitSet moved = new BitSet();
        kinetics.fastChanges(Bits.all(classes))
                .forEach(change -> change.keySet().forEach(moved::set));
        return moved;
    }

    /** The classes of each population whose total the fast process leaves alone. */
    public List<BitSet> closedPopulations() {
        return model.layout().populations().stream()
                .filter(population -> !model.fastChangesTotalOf(population))
                .map(population -> Vectors.where(classes, population::contains))
                .toList();
    }

    /** The switches of the slow terms and then the fast ones. */
    public Surfaces surfaces() {
        return new Surfaces(
                new Switches(Stream.concat(slow.stream(), fast.stream()).toList(), classes, emptiable),
                Vectors.where(
                        classes,
                        c -> slow.get(c) instanceof Term.Constant && fast.get(c).is(0)));
    }

    public BitSet emptiable() {
        return (BitSet) emptiable.clone();
    }

    /** The rounds in a generation, or 0 if they do nothing. */
    public int rounds() {
        return kinetics.games().isEmpty() && kinetics.fastEvents().isEmpty()
                ? 0
                : model.settings().rounds();
    }

    /** The classes of each population. */
    public List<BitSet> populations() {
        return model.layout().populations().stream()
                .map(population -> Vectors.where(classes, population::contains))
                .toList();
    }

    public Reachability reachability() {
        return new Reachability(Algebra.sums(slow.subList(0, kinetics.clock()), settling), kinetics.clock());
    }

    /** The classes that are present or can arise. */
    public BitSet reachable(BitSet present) {
        return reachability().closure(present.get(0, kinetics.clock()));
    }

    /** The sums that the fast process conserves among these classes, leaving out single classes that it does not touch. */
    public List<double[]> pools(BitSet among) {
        return Stoichiometry.conserved(kinetics.fastChanges(among), among, classes).stream()
                .filter(weights ->
                        Arrays.stream(weights).filter(weight -> weight != 0).count() > 1)
                .toList();
    }

    /** What all reactions conserve, and then what those that can fire among the reachable classes do. */
    public List<Total> conserved(BitSet reachable) {
        return totals.computeIfAbsent(
                reachable.get(0, kinetics.clock()),
                key -> Stream.of(Bits.all(kinetics.clock()), key)
                        .distinct()
                        .flatMap(this::conservedAmong)
                        .toList());
    }

    /** The complete model, or nothing if a generation has too many rounds to be written out. */
    public Optional<EquationSystem> system(BitSet reachable) {
        List<Total> sums = new ArrayList<>(conserved(reachable));
        List<Term> sumRates = new ArrayList<>(Collections.nCopies(sums.size(), Term.zero()));
        List<Term> terms = new ArrayList<>();
        if (dynamics == Dynamics.MAP) {
            Program round = new Program(fast);
            if ((long) rounds() * round.length() > MAX_COMPOSED) {
                return Optional.empty();
            }
            List<Term> state = Algebra.inputs(classes);
            for (int i = 0; i < rounds(); i++) {
                state = Algebra.substitute(round, state::get);
            }
            terms.addAll(Algebra.substitute(slow, state::get));
        } else {
            Term epsilon = Term.of(model.settings().epsilon());
            IntStream.range(0, classes).forEach(c -> terms.add(slow.get(c).plus(Algebra.over(fast.get(c), epsilon))));
            BitSet all = Bits.all(classes);
            for (double[] pool : pools(all)) {
                sums.add(new Total(pool, false, all));
                sumRates.add(Algebra.combination(pool, slow));
            }
        }
        terms.addAll(sumRates);
        return Optional.of(
                new EquationSystem(dynamics, terms, sums, populations(), emptiable, new BitSet(), new BitSet()));
    }

    private List<Term> withClock(List<Term> ofClasses, Term ofClock) {
        return forced ? Stream.concat(ofClasses.stream(), Stream.of(ofClock)).toList() : ofClasses;
    }

    /** Where all strategies always earn the same, the replicator equation stands still, and best response does not. */
    private static List<BitSet> nashPlayers(Kinetics kinetics, int inputs) {
        Predicate<Term> differs =
                gap -> !gap.is(0) && (kinetics.readsTime(List.of(gap)) || !Jitter.vanishes(gap, inputs));
        return kinetics.games().stream()
                .filter(Game::restsAtNash)
                .filter(game -> game.payoffs().stream()
                        .map(payoff -> payoff.minus(game.payoffs().get(0)))
                        .anyMatch(differs))
                .map(game -> Vectors.where(inputs, game.players()::contains))
                .toList();
    }

    private Stream<Total> conservedAmong(BitSet among) {
        BitSet firing =
                new Reachability(Algebra.substitute(propensities, Term.Input::new), kinetics.clock()).active(among);
        BitSet domain = Vectors.where(classes, c -> among.get(c) || c == kinetics.clock());
        List<SortedMap<Integer, Integer>> changes = new ArrayList<>(kinetics.fastChanges(among));
        firing.stream().forEach(r -> changes.add(kinetics.events().get(r).stoichiometry()));
        return Stoichiometry.conserved(changes, among, classes).stream()
                .map(weights -> new Total(weights, true, domain));
    }

    /** A class runs out if some loss does not fall in proportion to it, or to its population. */
    private void findEmptiable(List<Reaction> events) {
        List<Term> rates = Conditioning.improve(Reaction.propensities(events));
        List<List<Term>> losses =
                Stream.<List<Term>>generate(ArrayList::new).limit(classes).toList();
        for (int r = 0; r < rates.size(); r++) {
            Term rate = rates.get(r);
            Reaction reaction = events.get(r);
            Group actor = reaction.actor();
            // On densities, growth is a birth whose rate may be negative.
            reaction.stoichiometry().forEach((klass, change) -> {
                if (change < 0 || (actor != null && actor.width() == 1 && actor.contains(klass))) {
                    losses.get(klass).add(rate);
                }
            });
        }
        for (Group population : model.layout().populations()) {
            for (int c = population.from(); c < population.to(); c++) {
                Term loss = Term.sum(losses.get(c));
                if (Factoring.of(loss, c).order() < 1
                        || Factoring.order(loss, Vectors.where(classes, population::contains)) < 1) {
                    emptiable.set(population.from(), population.to());
                }
            }
        }
    }

    /** The densities after events that happen at once. Survivors and newcomers are kept apart, so that a few births are not rounded away. */
    public List<Term> after(List<Reaction> events) {
        List<List<Term>> gains =
                Stream.<List<Term>>generate(ArrayList::new).limit(classes).toList();
        List<List<Term>> fates =
                Stream.<List<Term>>generate(ArrayList::new).limit(classes).toList();
        for (Reaction reaction : events) {
            Term rate = reaction.propensity();
            reaction.litters()
                    .forEach(litter -> gains.get(litter.klass())
                            .add(Term.of(litter.count()).times(rate)));
            if (reaction.fate() >= 0) {
                gains.get(reaction.fate()).add(rate);
            }
            if (reaction.fate() != Reaction.STAYS) {
                int actor = requireNonNull(reaction.actor()).from();
                fates.get(actor).add(Factoring.of(rate, actor).over(1));
            }
        }
        return Conditioning.improve(IntStream.range(0, kinetics.clock())
                .mapToObj(c -> {
                    Term own = new Term.Input(c);
                    Term survivors = Algebra.times(own, Term.one().minus(Term.sum(fates.get(c))));
                    return Term.apply(Op.WHILE_POSITIVE, own, survivors).plus(Term.sum(gains.get(c)));
                })
                .toList());
    }
}
