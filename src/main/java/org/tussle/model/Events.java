package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Event;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;
import org.tussle.scenario.Position;
import org.tussle.support.Words;

/**
 * The slow events or the fast ones: what each individual does, and the reactions that this adds up to among individuals who are
 * interchangeable. Fast events have their rates in fast time, or in discrete time their numbers in one round.
 */
public final class Events {
    private final Scope scope;
    private final List<Behaviour> behaviours = new ArrayList<>();
    private final List<Reaction> reactions = new ArrayList<>();
    private final Term[] drift;

    Events(Scope scope) {
        this.scope = scope;
        drift = scope.zeros();
    }

    public List<Behaviour> behaviours() {
        return Collections.unmodifiableList(behaviours);
    }

    public List<Reaction> reactions() {
        return Collections.unmodifiableList(reactions);
    }

    /** Their mean effect on each class. */
    public List<Term> drift() {
        return List.of(drift);
    }

    void add(Event event, @Nullable Game game) {
        for (Behaviour behaviour : new EventBinding(scope, event, game).behaviours()) {
            behaviours.add(behaviour);
            (behaviour.grows() ? growth(behaviour) : outcomes(behaviour))
                    .filter(each -> !each.propensity().is(0))
                    .forEach(reactions::add);
            if (reactions.size() > Limits.OUTCOMES) {
                throw new InputException(
                        event.rate().at(),
                        "counted for each pair of classes, the events pass the limit of "
                                + Words.count(Limits.OUTCOMES, "outcome"));
            }
        }
    }

    /** An individual meets one fate at most, so the chances of a class's fates must not add up to more than 1. */
    void limitFates(Group klass) {
        List<Reaction> fates = reactions.stream()
                .filter(reaction -> reaction.kind() == Reaction.Kind.FATE && klass.equals(reaction.actor()))
                .toList();
        List<String> labels = fates.stream().map(Reaction::label).distinct().toList();
        if (labels.size() > 1) {
            Position at = scope.scenario.events().stream()
                    .filter(event -> labels.contains(event.label()))
                    .findFirst()
                    .orElseThrow()
                    .rate()
                    .at();
            Term total = Term.sum(Reaction.propensities(fates)).over(scope.amount(klass));
            scope.requirements.add(new Requirement(
                    Requirement.Kind.CHANCE,
                    at,
                    "for " + klass.name() + ", the sum of the chances of " + Words.list(labels),
                    scope.amount(klass),
                    total));
        }
    }

    /** One reaction for each combination of the broods that come. */
    private Stream<Reaction> outcomes(Behaviour behaviour) {
        UnaryOperator<Term> summed = summing(behaviour);
        Term rate = behaviour.ratePerHead();
        behaviour.certain().stoichiometry().forEach((klass, change) -> addDrift(klass, change, summed.apply(rate)));
        Stream<Reaction> outcomes = Stream.of(behaviour.certain());
        for (Behaviour.Brood brood : behaviour.broods()) {
            addDrift(
                    brood.litter().klass(),
                    brood.litter().count(),
                    summed.apply(brood.chance().times(rate)));
            outcomes = outcomes.flatMap(outcome -> withAndWithout(outcome, brood));
        }
        return outcomes.map(outcome -> outcome.at(summed.apply(outcome.propensity())));
    }

    private static Stream<Reaction> withAndWithout(Reaction outcome, Behaviour.Brood brood) {
        Reaction born = outcome.with(brood.litter()).at(outcome.propensity().times(brood.chance()));
        Reaction barren = outcome.at(outcome.propensity().times(Term.one().minus(brood.chance())));
        return brood.chance().is(1) ? Stream.of(born) : Stream.of(born, barren);
    }

    /** Densities can take births at a negative rate. Counts need deaths in their place. */
    private Stream<Reaction> growth(Behaviour behaviour) {
        Group actor = requireNonNull(behaviour.actor());
        Term signed = summing(behaviour).apply(behaviour.ratePerHead());
        addDrift(actor.from(), 1, signed);
        boolean onCounts = scope.units == Scope.Units.COUNTS;
        Term rate = onCounts ? Term.apply(Op.POSITIVE_PART, signed) : signed;
        Reaction birth =
                behaviour.certain().with(new Reaction.Litter(actor.from(), 1)).at(rate);
        Reaction death = new Reaction(birth.label(), birth.kind(), actor, Reaction.DIES, List.of(), rate.minus(signed));
        return onCounts && !signed.neverNegative() ? Stream.of(birth, death) : Stream.of(birth);
    }

    /** Turns a rate for one individual into that of all who behave so. */
    private UnaryOperator<Term> summing(Behaviour behaviour) {
        Group actor = behaviour.actor();
        Group partner = behaviour.partner();
        Group meets = behaviour.meets();
        Term actors = actor == null ? scope.perDensity() : scope.amount(actor);
        Term partners = partner == null ? Term.one() : scope.others(partner, actor);
        Term share = partner == null || meets == null || partner.width() == meets.width()
                ? Term.one()
                : scope.share(partners, scope.others(meets, actor));
        return perHead -> {
            Term product = perHead.times(actors).times(share);
            Term sum = scope.units == Scope.Units.COUNTS ? product.gathered() : product;
            return scope.whilePresent(partners, scope.vanishingWith(actors, sum));
        };
    }

    private void addDrift(int klass, int change, Term rate) {
        Term amount = Term.of(Math.abs(change)).times(rate);
        drift[klass] = change > 0 ? drift[klass].plus(amount) : drift[klass].minus(amount);
    }
}
