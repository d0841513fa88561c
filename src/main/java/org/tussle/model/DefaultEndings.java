package org.tussle.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reachability;
import org.tussle.reaction.Reaction;
import org.tussle.support.Bits;

/** The endings of a scenario that names none: each population that can die out for good, or else each strategy that can take
 * over for good. Where nothing is for good, they are the moments at which all first play one strategy. */
final class DefaultEndings {
    private final Model model;
    private final Layout layout;
    private final List<Reaction> events;
    private final Reachability rates;
    private final Kinetics kinetics;
    private final double[] start;
    private final Reversibility reversibility;

    /** {@code regimes} are those whose events count. */
    private DefaultEndings(Model model, List<Regime> regimes) {
        this.model = model;
        layout = model.layout();
        kinetics = model.lastRegime().counts();
        reversibility = new Reversibility(model);
        events = regimes.stream()
                .map(Regime::counts)
                .distinct()
                .flatMap(each -> each.allEvents().stream())
                .toList();
        rates = new Reachability(Reaction.propensities(events), layout.classCount());
        start = model.countsEverAdded();
    }

    static List<Ending> of(Model model) {
        return new DefaultEndings(model, model.regimes()).find(new DefaultEndings(model, List.of(model.lastRegime())));
    }

    /** Immigration that a change ends makes a loss last only from then on, so {@code latest} knows just the last events. */
    private List<Ending> find(DefaultEndings latest) {
        List<Ending> losses = layout.populations().stream()
                .flatMap(population ->
                        goneWith(population).or(() -> latest.goneWith(population)).filter(this::canGo).stream()
                                .map(gone -> ending(population, Ending.Kind.LOSS, gone)))
                .toList();
        if (!losses.isEmpty()) {
            return losses;
        }
        List<Group> winners =
                layout.classes().stream().filter(this::canTakeOver).toList();
        List<Ending> takeovers = winners.stream()
                .map(strategy -> ending(strategy, Ending.Kind.TAKEOVER, rivals(strategy)))
                .filter(ending -> Double.isFinite(ending.from()))
                .toList();
        return !takeovers.isEmpty()
                ? takeovers
                : winners.stream()
                        .map(strategy -> ending(strategy, Ending.Kind.FIRST_REACH, rivals(strategy)))
                        .toList();
    }

    private Ending ending(Group subject, Ending.Kind kind, List<Group> gone) {
        BitSet classes = Vectors.where(layout.classCount(), c -> holds(gone, c));
        return new Ending(
                subject.name(),
                kind,
                none(gone),
                text(gone),
                kind == Ending.Kind.FIRST_REACH ? 0 : reversibility.lastingFrom(classes),
                classes);
    }

    /** Whether some of these are ever there, and they can all go. */
    private boolean canGo(List<Group> gone) {
        return canFall(gone)
                && (gone.stream().anyMatch(each -> each.sum(start) > 0)
                        || !inflows(gone).isEmpty());
    }

    /** The populations that must be gone for one to stay gone: itself, and any that bring it back, as its young do. */
    private Optional<List<Group>> goneWith(Group population) {
        List<Group> gone = new ArrayList<>(List.of(population));
        for (List<Reaction> inflows = inflows(gone); !inflows.isEmpty(); inflows = inflows(gone)) {
            Reaction inflow = inflows.get(0);
            Optional<Group> source = layout.populations().stream()
                    .filter(other -> !gone.contains(other))
                    .filter(other -> !inflows(Stream.concat(gone.stream(), Stream.of(other))
                                    .toList())
                            .contains(inflow))
                    .min(Comparator.comparing(other ->
                            inflow.actor() == null || !other.overlaps(inflow.actor()) || !canFall(List.of(other))));
            if (source.isEmpty()) {
                return Optional.empty();
            }
            gone.add(source.get());
        }
        return Optional.of(gone);
    }

    /** The events that add to some groups while those are empty. */
    private List<Reaction> inflows(List<Group> empty) {
        return rates.active(Vectors.where(layout.classCount(), c -> !holds(empty, c))).stream()
                .mapToObj(events::get)
                .filter(event -> event.change(c -> holds(empty, c)) > 0)
                .toList();
    }

    private boolean canFall(List<Group> groups) {
        return rates.active(Bits.all(layout.classCount())).stream()
                        .anyMatch(r -> events.get(r).change(c -> holds(groups, c)) < 0)
                || model.interventions().stream()
                        .anyMatch(each -> IntStream.range(0, start.length)
                                .anyMatch(c -> holds(groups, c) && each.survival()[c] < 1));
    }

    private boolean canTakeOver(Group strategy) {
        List<Group> rivals = rivals(strategy);
        boolean revises =
                kinetics.games().stream().anyMatch(game -> game.players().overlaps(strategy));
        boolean arises = strategy.sum(start) > 0
                || !inflows(List.of(strategy)).isEmpty()
                || (revises
                        && !new Reachability(
                                        List.of(model.lastRegime()
                                                .densities()
                                                .revisions()
                                                .effect()
                                                .get(strategy.from())),
                                        layout.classCount())
                                .active(Vectors.where(layout.classCount(), c -> !strategy.contains(c)))
                                .isEmpty());
        return arises && (revises || canFall(rivals)) && rivals.stream().anyMatch(rival -> rival.sum(start) > 0);
    }

    private List<Group> rivals(Group strategy) {
        return layout.populationOf(strategy.from())
                .classes()
                .filter(c -> !strategy.contains(c))
                .mapToObj(layout.classes()::get)
                .toList();
    }

    private static boolean holds(List<Group> groups, int klass) {
        return groups.stream().anyMatch(group -> group.contains(klass));
    }

    private static Expr none(List<Group> groups) {
        Expr sum = groups.stream()
                .<Expr>map(group -> Expr.name(group.name()))
                .reduce((a, b) -> Expr.apply(Op.ADD, a, b))
                .orElseThrow();
        return Expr.apply(Op.EQUAL, sum, new Expr.Literal(0));
    }

    private static String text(List<Group> groups) {
        return groups.stream().map(Group::name).collect(joining(" + ", "", " == 0"));
    }
}
