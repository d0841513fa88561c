package org.tussle.theory.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tussle.model.Game;
import org.tussle.numerics.Unsolvable;
import org.tussle.support.Words;

/** Finds the rest points that can be stable, stage by stage, and in a game for each set of strategies in use. */
final class RestPointSearch {
    /** Each further strategy doubles the sets to try. */
    private static final int MAX_STRATEGIES = 8;

    private static final int NOBODY = -1;

    /** A way to leave a rest point: one class grows, at the cost of another or of whatever the totals imply. */
    private record Direction(int grows, int shrinks) {}

    private final SymbolicModel model;
    private final Symbols symbols;
    private final FastProcess fast;
    private final Set<String> undecided = new LinkedHashSet<>();

    RestPointSearch(SymbolicModel model) {
        this.model = model;
        symbols = model.symbols;
        fast = new FastProcess(model);
    }

    List<RestPoint> find() {
        List<RestPoint> found = List.of(new RestPoint(model.densities(), List.of(), List.of(), List.of()));
        for (BitSet stage : fast.stages()) {
            List<RestPoint> further = new ArrayList<>();
            found.forEach(earlier -> new Stage(stage, earlier).solve(further));
            found = further;
        }
        return found;
    }

    /** Clauses on the rest points that may attract, though linearization cannot show it. */
    List<String> undecided() {
        return List.copyOf(undecided);
    }

    private final class Stage {
        private final BitSet classes;
        private final RestPoint earlier;
        private final List<Fraction> state;
        private final List<Game> games;
        private final BitSet players = new BitSet();
        private final BitSet others = model.freeClasses();
        private final BitSet unknowns = new BitSet();
        private final List<Fraction> change;
        private final Translation at;

        Stage(BitSet classes, RestPoint earlier) {
            this.classes = classes;
            this.earlier = earlier;
            state = earlier.densities();
            fast.requireKnownStability(classes);
            games = fast.replicators(classes);
            games.forEach(
                    game -> players.set(game.players().from(), game.players().to()));
            if (players.cardinality() > MAX_STRATEGIES) {
                throw new Unsolvable("over " + MAX_STRATEGIES + " strategies depend on one another");
            }
            others.and(classes);
            others.stream().forEach(c -> unknowns.set(model.unknown(c)));
            others.andNot(players);
            change = fast.change(classes, state);
            at = model.at(state);
        }

        void solve(List<RestPoint> found) {
            int[] all = players.stream().toArray();
            for (int subset = 0; subset < 1 << all.length; subset++) {
                BitSet used = new BitSet();
                BitSet.valueOf(new long[] {subset}).stream().forEach(i -> used.set(all[i]));
                if (games.stream().allMatch(game -> game.players().classes().anyMatch(used::get))) {
                    solve(used, found);
                }
            }
        }

        private void solve(BitSet used, List<RestPoint> found) {
            List<Fraction> equations = new ArrayList<>();
            List<Fraction> resisted = new ArrayList<>();
            List<Direction> directions = new ArrayList<>();
            players.stream().filter(c -> !used.get(c)).forEach(c -> equations.add(state.get(c)));
            for (Game game : games) {
                int first = used.nextSetBit(game.players().from());
                for (int c : game.players().classes().filter(c -> c != first).toArray()) {
                    Fraction lead = payoff(game, first).minus(payoff(game, c));
                    if (used.get(c)) {
                        equations.add(lead);
                        directions.add(new Direction(c, first));
                    } else {
                        resisted.add(lead.times(fast.speed(game, at)));
                    }
                }
                resisted.addAll(fast.working(game, at));
            }
            others.stream().forEach(c -> {
                equations.add(change.get(c));
                directions.add(new Direction(c, NOBODY));
            });
            for (Elimination.Root root : new Elimination(symbols, unknowns).roots(equations)) {
                judge(root, used, resisted, directions, found);
            }
        }

        private void judge(
                Elimination.Root root,
                BitSet used,
                List<Fraction> resisted,
                List<Direction> directions,
                List<RestPoint> found) {
            List<Fraction> densities = state.stream()
                    .map(each -> symbols.reduced(each.with(root.values())))
                    .toList();
            if (used.stream().anyMatch(c -> symbols.isZero(densities.get(c)))) {
                return;
            }
            List<String> present = classes.stream()
                    .filter(c -> !symbols.isZero(densities.get(c)))
                    .mapToObj(c -> model.layout.classes().get(c).name())
                    .toList();
            String which = present.isEmpty() ? "with none present" : "with " + Words.list(present);
            if (root.values().size() < unknowns.cardinality()) {
                undecided.add("the rest points " + which + " are not isolated");
                return;
            }
            List<Fraction> radicands = new ArrayList<>(earlier.radicands());
            radicands.addAll(root.radicands());
            List<Fraction> positive = new ArrayList<>(earlier.positive());
            List<Fraction> nonZero = new ArrayList<>(earlier.nonZero());
            // Between two classes the exact conditions are short, and they hold at rates of 0 and chances of 1 too.
            if (classes.cardinality() > 2 && fast.isMarkovChain(classes, state, unknowns)) {
                classes.stream().forEach(c -> nonZero.add(densities.get(c).denominator()));
                found.add(new RestPoint(densities, radicands, positive, nonZero));
                return;
            }
            classes.stream()
                    .mapToObj(densities::get)
                    .filter(each -> !symbols.isZero(each))
                    .forEach(positive::add);
            if (isImpossible(positive)) {
                return;
            }
            resisted.forEach(each -> positive.add(valueAt(root, each)));
            if (isImpossible(positive)) {
                return;
            }
            Fraction[][] jacobian = directions.stream()
                    .map(row -> directions.stream()
                            .map(along -> valueAt(root, slope(change.get(row.grows()), along)))
                            .toArray(Fraction[]::new))
                    .toArray(Fraction[][]::new);
            Hurwitz.conditions(jacobian, isDiscrete()).forEach(each -> positive.add(symbols.reduced(each)));
            if (isImpossible(positive)) {
                return;
            }
            if (positive.stream().anyMatch(symbols::isZero)) {
                undecided.add("the rest point " + which + " is at best neutral to first order");
            } else {
                found.add(new RestPoint(densities, radicands, positive, nonZero));
            }
        }

        private boolean isImpossible(List<Fraction> positive) {
            return Region.where(
                            symbols,
                            positive.stream()
                                    .filter(each -> !symbols.isZero(each))
                                    .toList())
                    .isEmpty();
        }

        private Fraction slope(Fraction rate, Direction along) {
            if (symbols.hidden(rate).intersects(unknowns)) {
                throw new Unsolvable(Elimination.NOT_RATIONAL);
            }
            Fraction slope = rate.derivative(model.unknown(along.grows()));
            return along.shrinks() == NOBODY ? slope : slope.minus(rate.derivative(model.unknown(along.shrinks())));
        }

        private Fraction valueAt(Elimination.Root root, Fraction value) {
            if (symbols.hidden(value).intersects(unknowns)) {
                throw new Unsolvable(Elimination.NOT_RATIONAL);
            }
            return symbols.reduced(value.with(root.values()));
        }

        private Fraction payoff(Game game, int klass) {
            return at.of(game.payoffs().get(klass - game.players().from()));
        }

        private boolean isDiscrete() {
            return model.model.scenario().isDiscrete();
        }
    }
}
