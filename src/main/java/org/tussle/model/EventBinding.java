package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Expr;
import org.tussle.expression.Term;
import org.tussle.model.Requirement.Kind;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Effect;
import org.tussle.scenario.Effect.Plain;
import org.tussle.scenario.Event;
import org.tussle.scenario.Formula;
import org.tussle.support.Numbers;

/** Gives an event's names their meaning, for each class of actor and of partner for which that differs. */
record EventBinding(Scope scope, Event event, @Nullable Game game) {
    private static final int MAX_LITTER = 1_000_000;

    List<Behaviour> behaviours() {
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
        List<Behaviour> behaviours = new ArrayList<>();
        for (Group actor : split(who, actorMatters)) {
            for (Group partner : split(meets, partnerMatters)) {
                behaviours.add(behaviour(actor, meets, partner));
            }
        }
        return behaviours;
    }

    private Behaviour behaviour(@Nullable Group actor, @Nullable Group meets, @Nullable Group partner) {
        Term applies = scope.whilePresent(
                actor == null ? scope.perDensity() : scope.amount(actor),
                partner == null ? Term.one() : scope.others(partner, actor));
        BiFunction<Kind, Formula, Term> bound = (kind, formula) ->
                scope.require(kind, formula, applies, scope.bind(formula, name -> table(name, actor, partner)));
        boolean grows = event.effects().contains(Plain.GROWTH);
        Term rate = bound.apply(
                grows ? Kind.FINITE : event.isFate() ? Kind.CHANCE : isPlainBirth() ? Kind.BIRTH_RATE : Kind.RATE,
                event.rate());
        int fate = event.effects().contains(Plain.DEATH) ? Reaction.DIES : Reaction.STAYS;
        int converted = Reaction.DIES;
        List<Behaviour.Brood> broods = new ArrayList<>();
        for (Effect effect : event.effects()) {
            if (effect instanceof Effect.Become become) {
                fate = klass(become.into(), actor);
            } else if (effect instanceof Effect.Convert convert) {
                converted = klass(convert.into(), actor);
            } else if (effect instanceof Effect.Birth birth) {
                broods.add(new Behaviour.Brood(litter(birth, actor), bound.apply(Kind.CHANCE, birth.chance())));
            }
        }
        int victim = changesPartner() ? requireNonNull(partner).from() : Reaction.NOBODY;
        Reaction.Kind kind = event.isFate() ? Reaction.Kind.FATE : Reaction.Kind.EVENT;
        Reaction certain = new Reaction(event.label(), kind, actor, fate, victim, converted, List.of(), rate);
        return new Behaviour(certain, meets, partner, broods, grows);
    }

    /** The class of that name, or with no name the actor's own. */
    private int klass(@Nullable String name, @Nullable Group actor) {
        return (name == null ? requireNonNull(actor) : scope.layout.group(name)).from();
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
            throw birth.count()
                    .refusal("must be a whole number from 0 to " + Numbers.grouped(MAX_LITTER) + ", not "
                            + Numbers.exact(count) + "; for part of an offspring, use 'chance'");
        }
        return new Reaction.Litter(klass(birth.into(), actor), (int) count);
    }
}
