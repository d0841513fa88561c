package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Algebra;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Population;

/** The games under one regime, and how their players' changes of strategy add up. */
public final class Revisions {
    private final Scope scope;
    private final List<Game> games = new ArrayList<>();
    private final Map<Integer, Game> byPopulation = new TreeMap<>();
    private final Term[] effect;
    private final Term[] restingEffect;
    private final Term[] roundWeights;

    Revisions(Scope scope) {
        this.scope = scope;
        effect = scope.zeros();
        restingEffect = scope.zeros();
        roundWeights = scope.zeros();
        int inputs = scope.layout.classCount() + 1;
        for (Group group : scope.layout.populationsByName()) {
            Population.Game declared =
                    scope.scenario.populations().get(group.population()).game();
            if (declared != null) {
                Game game = new Game(scope, group, declared, inputs);
                inputs += game.sortsLeads() ? game.strategies() * game.strategies() : 0;
                byPopulation.put(group.population(), game);
                add(game);
            }
        }
    }

    List<Game> games() {
        return Collections.unmodifiableList(games);
    }

    /** Every game, also those whose strategies are only inherited, in the scenario's order. */
    public List<Game> allGames() {
        return List.copyOf(byPopulation.values());
    }

    @Nullable
    Game gameOf(Group players) {
        return byPopulation.get(players.population());
    }

    /** The mean effect on each class per unit of fast time; in discrete time, the class after one round. */
    public List<Term> effect() {
        return List.of(effect);
    }

    /** The same with the replicator equation for each game that {@link Game#restsAtNash}: it has the same rest points, and no kinks. */
    public List<Term> restingEffect() {
        return List.of(restingEffect);
    }

    /** In discrete time, each class's weight in its population's draw. */
    public List<Term> roundWeights() {
        return List.of(roundWeights);
    }

    /** In continuous time, each switch from one strategy to another, at its summed rate in ordinary time. */
    public List<Reaction> switches() {
        List<Reaction> switches = new ArrayList<>();
        Term speed = Term.of(1 / scope.scenario.run().epsilon());
        for (Game game : games) {
            if (game.rule() instanceof ContinuousRule rule) {
                ContinuousRule.Switching switching = rule.switching(game);
                Term exploring = exploring(game, Term.one().over(Term.of(game.strategies())));
                int first = game.players().from();
                for (int from = 0; from < game.strategies(); from++) {
                    Group klass = scope.layout.classes().get(first + from);
                    for (int to = 0; to < game.strategies(); to++) {
                        if (to != from) {
                            Term each = revising(game, switching.rate(from, to)).plus(exploring);
                            Term rate = scope.vanishingWith(
                                    scope.amount(klass),
                                    scope.amount(klass).times(each).times(speed));
                            switches.add(new Reaction(
                                    "revision", Reaction.Kind.REVISION, klass, first + to, List.of(), rate));
                        }
                    }
                }
            }
        }
        return switches;
    }

    /** For each game in which anyone switches, the change from the first of these strategies to each other, in a new list. */
    public List<SortedMap<Integer, Integer>> changes(BitSet among) {
        List<SortedMap<Integer, Integer>> changes = new ArrayList<>();
        for (Game game : games) {
            int[] played = game.players().classes().filter(among::get).toArray();
            boolean moves = Arrays.stream(played).anyMatch(klass -> !effect[klass].is(0));
            for (int i = 1; moves && i < played.length; i++) {
                changes.add(new TreeMap<>(Map.of(played[0], -1, played[i], 1)));
            }
        }
        return changes;
    }

    /** Evaluators for terms that include the rates of switches, which a large game works out apart. */
    public Supplier<Evaluator> evaluators(Program program) {
        Supplier<Evaluator> evaluators = program::evaluator;
        for (int g = games.size() - 1; g >= 0; g--) {
            Game game = games.get(g);
            if (game.sortsLeads()) {
                Program parts = SortedLeads.program(game);
                Supplier<Evaluator> next = evaluators;
                evaluators = () -> new SortedLeads(game, parts, next.get());
            }
        }
        return evaluators;
    }

    /** The terms with each large game's leads, which are no terms, replaced by one of that game. */
    public List<Term> withLeads(List<Term> terms, Function<Game, Term> lead) {
        NavigableMap<Integer, Term> leads = new TreeMap<>();
        games.stream().filter(Game::sortsLeads).forEach(game -> leads.put(game.firstLead(), lead.apply(game)));
        return leads.isEmpty()
                ? terms
                : Algebra.substitute(
                        terms,
                        i -> i <= scope.layout.classCount()
                                ? new Term.Input(i)
                                : requireNonNull(leads.floorEntry(i)).getValue());
    }

    /** Whether the rates of switches are plain terms of the state. */
    public boolean switchesAreWrittenOut() {
        return games.stream().noneMatch(Game::sortsLeads);
    }

    public boolean readsTime() {
        return Term.inputs(gameTerms(), List.of()).get(scope.layout.classCount());
    }

    private List<Term> gameTerms() {
        return games.stream()
                .flatMap(game -> Stream.concat(game.entries().stream(), game.options().stream()))
                .toList();
    }

    /** Whether every game's rates of switches can be summed. */
    public boolean hasSummedSwitches() {
        return games.stream().allMatch(Game::hasSummedSwitches);
    }

    /** Whether every game's entries and options stay as they are while players revise. */
    public boolean isSteady() {
        BitSet read = Term.inputs(
                gameTerms(),
                scope.layout.populations().stream().map(scope::amount).toList());
        return !read.get(scope.layout.classCount())
                && games.stream().noneMatch(game -> game.players().classes().anyMatch(read::get));
    }

    /** Whether the games are steady, and nobody plays against another population that revises. */
    public boolean isIndependent() {
        return isSteady()
                && games.stream()
                        .noneMatch(game -> games.stream()
                                .anyMatch(other -> !other.players().equals(game.players())
                                        && other.opponents().equals(game.players())));
    }

    private void add(Game game) {
        int first = game.players().from();
        Term amount = scope.amount(game.players());
        if (game.rule() instanceof ContinuousRule rule) {
            games.add(game);
            List<Term> flow = rule.flow(game);
            List<Term> replicator = game.restsAtNash() ? new Imitation().flow(game) : flow;
            UnaryOperator<Term> summed = ofShare -> scope.vanishingWith(amount, amount.times(ofShare));
            for (int i = 0; i < flow.size(); i++) {
                Term toEven = Term.one()
                        .over(Term.of(flow.size()))
                        .minus(game.shares().get(i));
                effect[first + i] = summed.apply(revising(game, flow.get(i)).plus(exploring(game, toEven)));
                restingEffect[first + i] =
                        game.restsAtNash() ? summed.apply(revising(game, replicator.get(i))) : effect[first + i];
            }
        } else if (game.rule() != null) {
            games.add(game);
            List<Term> weights = DiscreteReplicator.weights(game);
            List<Term> next = DiscreteReplicator.nextShares(game, weights);
            for (int i = 0; i < next.size(); i++) {
                roundWeights[first + i] = weights.get(i);
                effect[first + i] = amount.times(next.get(i));
                restingEffect[first + i] = effect[first + i];
            }
        }
    }

    private static Term revising(Game game, Term value) {
        return game.whileContested(game.option(ContinuousRule.RATE).times(value));
    }

    private static Term exploring(Game game, Term value) {
        return game.option(ContinuousRule.EXPLORATION).times(value);
    }
}
