package org.tussle.model;

import java.util.List;
import java.util.Optional;
import org.tussle.expression.Factoring;
import org.tussle.expression.Term;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Event;
import org.tussle.scenario.Problem;

/**
 * Warns of a rate that seems to be written for the whole population, as an equation has it, and not for one individual. The
 * event then has its own group's density twice. Crowding and pairs rightly do, so only two patterns count.
 */
final class WholeRates {
    /** An event with more outcomes than this is not the slip of a beginner. */
    private static final int MAX_OUTCOMES = 100;

    /** Densities so low, and so high, that only the leading power of a rate matters. */
    private static final double RARE = 1e-9;

    private static final double CROWDED = 1e9;

    private final Model model;
    private final List<Reaction> reactions;

    WholeRates(Model model) {
        this.model = model;
        Kinetics kinetics = model.firstRegime().densities();
        reactions = kinetics.allEvents();
    }

    List<Problem> warnings() {
        return model.scenario().events().stream()
                .flatMap(event -> warning(event).stream())
                .toList();
    }

    private Optional<Problem> warning(Event event) {
        List<Reaction> own = reactions.stream()
                .filter(each -> each.label().equals(event.label()))
                .toList();
        if (event.who() == null || own.size() > MAX_OUTCOMES) {
            return Optional.empty();
        }
        Group who = model.layout().group(event.who());
        Term total = Term.sum(Reaction.propensities(own));
        boolean pairs =
                event.meets() != null && model.layout().group(event.meets()).overlaps(who);
        if (pairs || total.is(0) || order(total, who) != 2 || levelsOff(total, who)) {
            return Optional.empty();
        }
        boolean meetsOthers =
                model.layout().classes().stream().anyMatch(other -> !other.overlaps(who) && order(total, other) >= 1)
                        || model.layout().populations().stream()
                                .anyMatch(other -> !other.overlaps(who) && order(total, other) >= 1);
        boolean onlyBirths = own.stream().anyMatch(each -> !each.litters().isEmpty())
                && perHead(total, who, RARE) > 0
                && reactions.stream().noneMatch(each -> breeds(each, who) && order(each.propensity(), who) < 2);
        return meetsOthers || onlyBirths
                ? Optional.of(new Problem(
                        event.rate().at(),
                        "events." + event.label()
                                + ": this rate may be written for the whole population. A rate is for one individual, and Tussle multiplies it by "
                                + who.name() + ", so the equations get " + who.name()
                                + "^2. Unless that is meant, take the factor '" + who.name() + "' out"))
                : Optional.empty();
    }

    private static boolean breeds(Reaction reaction, Group who) {
        return reaction.actor() != null
                && reaction.actor().overlaps(who)
                && !reaction.litters().isEmpty();
    }

    private double order(Term term, Group group) {
        return Factoring.order(term, Vectors.where(model.layout().classCount(), group::contains));
    }

    /** A rate like n / (A + n) is the chance of finding a mate. */
    private boolean levelsOff(Term total, Group who) {
        return Math.abs(perHead(total, who, 2 * CROWDED) / perHead(total, who, CROWDED) - 1) < 0.1;
    }

    private double perHead(Term total, Group who, double density) {
        return total.at(Vectors.of(model.layout().classCount() + 1, c -> who.contains(c) ? density : 1)) / density;
    }
}
