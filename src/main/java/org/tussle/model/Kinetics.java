package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Expr;
import org.tussle.expression.Term;
import org.tussle.expression.TimedEvaluator;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reachability;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Event;
import org.tussle.scenario.Formula;
import org.tussle.support.Lazy;

/** Everything that can happen under one regime, and how fast, as terms of the state. */
public final class Kinetics {
    private final Scope scope;
    private final Revisions revisions;
    private final Events slow;
    private final Events fast;
    private final List<Term> movement = new ArrayList<>();
    private final boolean forced;
    private final Lazy<RateValidator> validator;

    Kinetics(Scope scope) {
        this.scope = scope;
        revisions = new Revisions(scope);
        slow = new Events(scope);
        fast = new Events(scope);
        for (Event event : scope.scenario.events().stream()
                .sorted(Comparator.comparing(Event::label))
                .toList()) {
            Game game = event.who() == null ? null : revisions.gameOf(scope.layout.group(event.who()));
            (event.fast() ? fast : slow).add(event, game);
        }
        for (Group klass : scope.layout.classes()) {
            slow.limitFates(klass);
            fast.limitFates(klass);
        }
        for (Group group : scope.layout.populations()) {
            Formula hops = scope.scenario.populations().get(group.population()).movement();
            Term present = scope.amount(group);
            movement.add(
                    hops == null
                            ? Term.zero()
                            : scope.whilePresent(
                                    present, scope.require(Requirement.Kind.RATE, hops, present, scope.bind(hops))));
        }
        forced = readsTime(scope.requirements.stream().map(Requirement::value).toList());
        validator = new Lazy<>(() -> new RateValidator(scope, forced));
    }

    /** The input that is the time. */
    public int clock() {
        return scope.layout.classCount();
    }

    /** Whether any rate, chance or payoff changes with time. */
    public boolean isForced() {
        return forced;
    }

    public boolean readsTime(Collection<Term> terms) {
        return Term.inputs(terms, List.of()).get(clock());
    }

    /** Gives an evaluator of these terms the time, if they need it. */
    public TimedEvaluator timed(Evaluator evaluator) {
        return new TimedEvaluator(evaluator, clock(), forced);
    }

    public Layout layout() {
        return scope.layout;
    }

    /** The games in which players revise, in order of the populations' names. */
    public List<Game> games() {
        return revisions.games();
    }

    public Revisions revisions() {
        return revisions;
    }

    public Events slow() {
        return slow;
    }

    public Events fast() {
        return fast;
    }

    /** The slow events. */
    public List<Reaction> events() {
        return slow.reactions();
    }

    /** The fast events, at their rates in fast time, or their numbers in one round. */
    public List<Reaction> fastEvents() {
        return fast.reactions();
    }

    /** In continuous time, the fast events at their rates in ordinary time. */
    public List<Reaction> fastEventsInTime() {
        return fastEvents().stream()
                .filter(each -> each.kind() != Reaction.Kind.FATE)
                .map(each -> each.at(inTime(each.propensity())))
                .toList();
    }

    /** A rate in fast time as one in ordinary time. */
    public Term inTime(Term fastRate) {
        return fastRate.over(
                scope.units == Scope.Units.SYMBOLS
                        ? new Term.Symbol("epsilon")
                        : Term.of(scope.scenario.run().epsilon()));
    }

    /** The hops of each class that moves. */
    public List<Reaction> hops() {
        return layout().classes().stream()
                .map(klass -> new Reaction(
                        "hop",
                        Reaction.Kind.HOP,
                        klass,
                        Reaction.DIES,
                        List.of(),
                        movement.get(klass.population()).times(scope.amount(klass))))
                .filter(hop -> !hop.propensity().is(0))
                .toList();
    }

    /** The events, and in continuous time the fast ones, and each switch from one strategy to another at its summed rate. */
    public List<Reaction> eventsAndSwitches() {
        return Stream.concat(eventsInTime().stream(), revisions.switches().stream())
                .toList();
    }

    /** The slow events and then the fast ones, each at its own pace. */
    public List<Reaction> allEvents() {
        return Stream.concat(events().stream(), fastEvents().stream()).toList();
    }

    /** In continuous time, the same at their rates in ordinary time. */
    public List<Reaction> eventsInTime() {
        return Stream.concat(events().stream(), fastEventsInTime().stream()).toList();
    }

    /** Changes that span those of the fast reactions: those of revision and of fast events. */
    public List<SortedMap<Integer, Integer>> fastChanges(BitSet among) {
        List<SortedMap<Integer, Integer>> changes = revisions.changes(among);
        List<Reaction> fastEvents = fastEvents();
        if (!fastEvents.isEmpty()) {
            new Reachability(Reaction.propensities(fastEvents), layout().classCount())
                    .active(among).stream()
                            .mapToObj(r -> fastEvents.get(r).stoichiometry())
                            .filter(change -> !change.isEmpty()
                                    && change.keySet().stream().allMatch(among::get))
                            .forEach(changes::add);
        }
        return changes;
    }

    /** The mean change that revision and fast events make to each class, per unit of fast time or in one round. */
    public List<Term> fastDrift() {
        List<Term> revised = new ArrayList<>(revisions.effect());
        for (int c = 0; scope.scenario.isDiscrete() && c < revised.size(); c++) {
            revised.set(c, revised.get(c).is(0) ? Term.zero() : revised.get(c).minus(scope.amount(c)));
        }
        return Algebra.sums(revised, fast.drift());
    }

    /** Each population's hops per individual. */
    public List<Term> movement() {
        return Collections.unmodifiableList(movement);
    }

    /** One of the user's predictions: a term for each population in it, of a state that has its total in its first class. */
    public Map<Group, Term> declared(String label) {
        Map<Group, Term> terms = new LinkedHashMap<>();
        requireNonNull(scope.scenario.predictions().get(label))
                .forEach((population, formula) -> terms.put(layout().group(population), scope.bind(formula)));
        return terms;
    }

    /** A formula of parameters, lets and densities, as a term of the state. */
    public Term meaning(Expr formula) {
        return formula.bind(name -> scope.meaning(name.name()));
    }

    /** What the names in printed terms stand for. */
    public Map<String, Term> definitions() {
        return Collections.unmodifiableMap(scope.definitions);
    }

    /** Tells what is wrong in a state, if anything. */
    public RateValidator validator() {
        return validator.get();
    }
}
