package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Expr;
import org.tussle.expression.Numbers;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.expression.Words;
import org.tussle.model.Requirement.Kind;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Effect;
import org.tussle.scenario.Effect.Plain;
import org.tussle.scenario.Event;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;

/** Works out the jumps that one event implies, telling classes apart only where that makes a difference. */
final class EventExpansion {
    private static final int MAX_LITTER = 1_000_000;

    private final Scope scope;
    private final Event event;
    private final @Nullable Game game;
    private final List<Reaction> reactions;
    private final Term[] drift;

    /** The event adds its jumps to the list, and its mean effect on each class to {@code drift}. */
    EventExpansion(Scope scope, Event event, @Nullable Game game, List<Reaction> reactions, Term[] drift) {
        this.scope = scope;
        this.event = event;
        this.game = game;
        this.reactions = reactions;
        this.drift = drift;
    }

    void expand() {
        Group who = event.who() == null ? null : scope.layout.group(event.who());
        Group meets = event.meets() == null ? null : scope.layout.group(event.meets());
        boolean usesTables = game != null
                && event.formulas().stream()
                        .flatMap(formula -> formula.expr().names().stream())
                        .anyMatch(name -> name.reading() != Expr.Reading.MEAN
                                && game.tables().has(name.name()));
        boolean actorMatters = usesTables
                || (who != null && meets != null && who.overlaps(meets))
                || event.effects().stream().anyMatch(Effect::needsActor);
        boolean partnerMatters = changesPartner() || (usesTables && isOpponent(meets));
        for (Group actor : split(who, actorMatters)) {
            for (Group partner : split(meets, partnerMatters)) {
                expand(actor, partner, meets);
            }
        }
    }

    private boolean isPlainBirth() {
        return !scope.scenario.isDiscrete()
                && event.effects().size() == 1
                && event.effects().get(0) instanceof Effect.Birth birth
                && birth.into() == null;
    }

    private boolean changesPartner() {
        return event.effects().stream().anyMatch(effect -> effect == Plain.KILL || effect instanceof Effect.Convert);
    }

    private List<@Nullable Group> split(@Nullable Group group, boolean byClass) {
        return group == null || !byClass
                ? Collections.singletonList(group)
                : scope.layout.classes().subList(group.from(), group.to());
    }

    private void expand(@Nullable Group actor, @Nullable Group partner, @Nullable Group meets) {
        Term actors = actor == null ? scope.perDensity() : scope.amount(actor);
        Term partners = partner == null ? Term.one() : others(partner, actor);
        Term share = partner == null || meets == null || partner.width() == meets.width()
                ? Term.one()
                : scope.share(partners, others(meets, actor));
        Term applies = scope.whilePresent(actors, partners);
        Function<Expr.Name, @Nullable Term> tables = name -> table(name, actor, partner);
        UnaryOperator<Term> total = perCapita -> {
            Term product = perCapita.times(actors).times(share);
            return scope.whilePresent(
                    partners,
                    scope.vanishingWith(actors, scope.units == Scope.Units.COUNTS ? product.gathered() : product));
        };
        boolean grows = event.effects().contains(Plain.GROWTH);
        Term rate = scope.require(
                grows ? Kind.FINITE : event.isFate() ? Kind.CHANCE : isPlainBirth() ? Kind.BIRTH_RATE : Kind.RATE,
                event.rate(),
                applies,
                scope.bind(event.rate(), tables));
        if (grows) {
            grow(requireNonNull(actor), total.apply(rate));
            return;
        }
        int fate = event.effects().contains(Plain.DEATH) ? Reaction.DIES : Reaction.STAYS;
        int converted = Reaction.DIES;
        for (Effect effect : event.effects()) {
            if (effect instanceof Effect.Become become) {
                fate = scope.layout.group(become.into()).from();
            } else if (effect instanceof Effect.Convert convert) {
                converted =
                        (convert.into() == null ? requireNonNull(actor) : scope.layout.group(convert.into())).from();
            }
        }
        int victim = changesPartner() ? requireNonNull(partner).from() : Reaction.NOBODY;
        Reaction bare = new Reaction(
                event.label(),
                event.isFate() ? Reaction.Kind.FATE : Reaction.Kind.EVENT,
                actor,
                fate,
                victim,
                converted,
                List.of(),
                rate);
        bare.stoichiometry().forEach((klass, delta) -> addDrift(klass, delta, total.apply(rate)));
        List<Reaction> outcomes = List.of(bare);
        for (Effect effect : event.effects()) {
            if (effect instanceof Effect.Birth birth) {
                Reaction.Litter litter = litter(birth, actor);
                Term chance = scope.require(Kind.CHANCE, birth.chance(), applies, scope.bind(birth.chance(), tables));
                addDrift(litter.klass(), litter.count(), total.apply(chance.times(rate)));
                outcomes = outcomes.stream()
                        .flatMap(outcome -> withAndWithout(outcome, litter, chance))
                        .toList();
            }
        }
        outcomes.forEach(outcome -> add(outcome.with(outcome.litters(), total.apply(outcome.propensity()))));
    }

    private static Stream<Reaction> withAndWithout(Reaction outcome, Reaction.Litter litter, Term chance) {
        Reaction born = outcome.with(
                Stream.concat(outcome.litters().stream(), Stream.of(litter)).toList(),
                outcome.propensity().times(chance));
        return chance.is(1)
                ? Stream.of(born)
                : Stream.of(
                        born,
                        outcome.with(
                                outcome.litters(),
                                outcome.propensity().times(Term.one().minus(chance))));
    }

    private void grow(Group actor, Term signed) {
        addDrift(actor.from(), 1, signed);
        boolean onCounts = scope.units == Scope.Units.COUNTS;
        Term births = onCounts ? Term.apply(Op.POSITIVE_PART, signed) : signed;
        add(new Reaction(
                event.label(),
                Reaction.Kind.EVENT,
                actor,
                Reaction.STAYS,
                List.of(new Reaction.Litter(actor.from(), 1)),
                births));
        if (onCounts && !signed.neverNegative()) {
            add(new Reaction(
                    event.label(), Reaction.Kind.EVENT, actor, Reaction.DIES, List.of(), births.minus(signed)));
        }
    }

    /** A group's members other than the actor, since nobody meets itself. */
    private Term others(Group group, @Nullable Group actor) {
        boolean holdsActor = scope.units == Scope.Units.COUNTS && actor != null && group.overlaps(actor);
        return holdsActor ? Term.apply(Op.POSITIVE_PART, scope.amount(group).minus(Term.one())) : scope.amount(group);
    }

    private boolean isOpponent(@Nullable Group partner) {
        return game != null
                && game.tables().isMatrix()
                && partner != null
                && game.opponents().overlaps(partner);
    }

    private @Nullable Term table(Expr.Name name, @Nullable Group actor, @Nullable Group partner) {
        if (game == null || !game.tables().has(name.name())) {
            return null;
        }
        if (name.reading() == Expr.Reading.MEAN) {
            return game.mean(name.name());
        }
        int own = requireNonNull(actor).from() - game.players().from();
        return partner != null && isOpponent(partner) && name.reading() == Expr.Reading.PLAIN
                ? game.tables()
                        .rows(name.name())
                        .get(own)
                        .entries()
                        .get(partner.from() - game.opponents().from())
                : game.tables().prospects(name.name(), own).get(own);
    }

    private Reaction.Litter litter(Effect.Birth birth, @Nullable Group actor) {
        double count = birth.count().is(1) ? 1 : scope.constant(birth.count());
        if (!(count >= 0 && count <= MAX_LITTER && count == Math.rint(count))) {
            throw new InputException(
                    birth.count().at(),
                    birth.count().path() + ": must be a whole number from 0 to " + Numbers.grouped(MAX_LITTER)
                            + ", not " + Numbers.exact(count) + "; for part of an offspring, use 'chance'");
        }
        return new Reaction.Litter(
                (birth.into() == null ? requireNonNull(actor) : scope.layout.group(birth.into())).from(), (int) count);
    }

    private void addDrift(int klass, int delta, Term rate) {
        Term amount = Term.of(Math.abs(delta)).times(rate);
        drift[klass] = delta > 0 ? drift[klass].plus(amount) : drift[klass].minus(amount);
    }

    private void add(Reaction reaction) {
        if (reactions.size() == Limits.OUTCOMES) {
            throw new InputException(
                    event.rate().at(),
                    "counted for each pair of classes, the events pass the limit of "
                            + Words.count(Limits.OUTCOMES, "outcome"));
        }
        if (!reaction.propensity().is(0)) {
            reactions.add(reaction);
        }
    }
}
