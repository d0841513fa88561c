package org.tussle.reaction;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Term;

/**
 * One way in which the state can change, with the total rate at which it does.
 *
 * @param actor who it happens to: one class, a whole population if the class makes no difference, or null for nobody
 * @param fate the class that the actor is in afterwards, or {@link #STAYS} or {@link #DIES}
 * @param victim the class of the partner who is killed or converted, or {@link #NOBODY}
 * @param converted the class that the partner is in afterwards, or {@link #DIES}
 * @param propensity on densities this is negative while a {@code growth} event is
 */
public record Reaction(
        String label,
        Kind kind,
        @Nullable Group actor,
        int fate,
        int victim,
        int converted,
        List<Litter> litters,
        Term propensity) {
    public static final int STAYS = -1;
    public static final int DIES = -2;
    public static final int NOBODY = -1;

    public enum Kind {
        REVISION,
        /** A hop to another patch, which is a loss to this one. */
        HOP,
        EVENT,
        /** A death or a change of class in discrete time. Its rate is the number expected to meet that fate. */
        FATE
    }

    /** One that does nothing to a partner. */
    public Reaction(String label, Kind kind, @Nullable Group actor, int fate, List<Litter> litters, Term propensity) {
        this(label, kind, actor, fate, NOBODY, DIES, litters, propensity);
    }

    public record Litter(int klass, int count) {}

    /** The net change in each class that changes. */
    public SortedMap<Integer, Integer> stoichiometry() {
        SortedMap<Integer, Integer> change = new TreeMap<>();
        if (fate != STAYS) {
            change.merge(requireNonNull(actor).from(), -1, Integer::sum);
        }
        if (fate >= 0) {
            change.merge(fate, 1, Integer::sum);
        }
        if (victim != NOBODY) {
            change.merge(victim, -1, Integer::sum);
        }
        if (converted >= 0) {
            change.merge(converted, 1, Integer::sum);
        }
        litters.forEach(litter -> change.merge(litter.klass(), litter.count(), Integer::sum));
        change.values().removeIf(delta -> delta == 0);
        return change;
    }

    public Reaction with(Litter litter) {
        List<Litter> more = Stream.concat(litters.stream(), Stream.of(litter)).toList();
        return new Reaction(label, kind, actor, fate, victim, converted, more, propensity);
    }

    public Reaction at(Term rate) {
        return new Reaction(label, kind, actor, fate, victim, converted, litters, rate);
    }

    /** The net change in the sum of some classes. */
    public int change(IntPredicate among) {
        return stoichiometry().entrySet().stream()
                .filter(each -> among.test(each.getKey()))
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    public static List<Term> propensities(List<Reaction> reactions) {
        return reactions.stream().map(Reaction::propensity).toList();
    }
}
