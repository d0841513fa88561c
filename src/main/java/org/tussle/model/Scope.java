package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Algebra;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.reaction.Group;
import org.tussle.scenario.Formula;
import org.tussle.scenario.Scenario;

/** Gives a scenario's names their meaning as terms of the state, and notes what must hold of the results. */
final class Scope {
    /** What the state is made of. */
    enum Units {
        COUNTS,
        DENSITIES,
        SYMBOLS
    }

    final Scenario scenario;
    final Layout layout;
    final Units units;
    final List<Requirement> requirements = new ArrayList<>();
    final Map<String, Term> definitions = new LinkedHashMap<>();
    private final Map<String, Term> meanings = new HashMap<>();
    private final Map<Group, Term> amounts = new HashMap<>();
    private final Map<String, Double> parameters;
    private final boolean keepsNames;

    Scope(Scenario scenario, Layout layout, Map<String, Double> parameters) {
        this(scenario, layout, parameters, Units.DENSITIES, false);
    }

    /** Counts and densities can keep their names too, with the guards that {@link Units#SYMBOLS} leaves out. */
    Scope(Scenario scenario, Layout layout, Map<String, Double> parameters, Units units, boolean keepsNames) {
        this.keepsNames = keepsNames;
        this.scenario = scenario;
        this.layout = layout;
        this.parameters = parameters;
        this.units = units;
        parameters.forEach((name, value) -> meanings.put(name, setting(name, value)));
        meanings.put(Scenario.SIZE, setting(Scenario.SIZE, scenario.run().size()));
        for (Group group : layout.variables()) {
            amounts.put(
                    group,
                    keepsNames
                            ? new Term.Symbol(group.name())
                            : Term.sum(group.classes()
                                    .<Term>mapToObj(Term.Input::new)
                                    .toList()));
            meanings.put(group.name(), amount(group).over(perDensity()));
        }
        scenario.lets().forEach((name, formula) -> meanings.put(name, defined(name, bind(formula))));
    }

    /** A group's count or density, whichever the state holds. */
    Term amount(Group group) {
        return requireNonNull(amounts.get(group));
    }

    Term amount(int klass) {
        return amount(layout.classes().get(klass));
    }

    /** A group's members other than the actor, since nobody meets itself. */
    Term others(Group group, @Nullable Group actor) {
        boolean holdsActor = units == Units.COUNTS && actor != null && group.overlaps(actor);
        return holdsActor ? Term.apply(Op.POSITIVE_PART, amount(group).minus(Term.one())) : amount(group);
    }

    Term perDensity() {
        return units == Units.COUNTS ? setting(Scenario.SIZE, scenario.run().size()) : Term.one();
    }

    Term setting(String name, double value) {
        return keepsNames ? new Term.Symbol(name) : Term.of(value);
    }

    Term bind(Formula formula) {
        return bind(formula, name -> null);
    }

    Term bind(Formula formula, Function<Expr.Name, @Nullable Term> tables) {
        return formula.expr().bind(name -> {
            Term entry = meanings.containsKey(name.name()) ? null : tables.apply(name);
            return entry != null ? entry : meaning(name.name());
        });
    }

    /** The time is the input after the classes. */
    Term meaning(String name) {
        Term known = meanings.get(name);
        if (known != null) {
            return known;
        }
        return switch (name) {
            case Scenario.TIME -> keepsNames ? new Term.Symbol(name) : new Term.Input(layout.classCount());
            case Scenario.PI -> setting(name, Math.PI);
            default -> throw new IllegalStateException(name);
        };
    }

    /** Each class's share of a population. */
    List<Term> shares(Group population) {
        return population
                .classes()
                .mapToObj(c -> named("share_" + layout.classes().get(c).name(), share(amount(c), amount(population))))
                .toList();
    }

    /** The value of a formula that uses parameters only. */
    double constant(Formula formula) {
        return keepsNames
                ? new Scope(scenario, layout, parameters).constant(formula)
                : ((Term.Constant) bind(formula)).value();
    }

    /** When printing, stands a name in for the term and lists its definition. The name yields to any other meaning. */
    Term named(String name, Term term) {
        if (!keepsNames) {
            return term;
        }
        Term earlier = definitions.get(name);
        boolean taken = meanings.containsKey(name) || (earlier != null && !Algebra.alike(earlier, term));
        return taken ? named(name + "_", term) : defined(name, term);
    }

    private Term defined(String name, Term term) {
        if (!keepsNames) {
            return term;
        }
        definitions.put(name, term);
        return new Term.Symbol(name);
    }

    /** A part of a whole, which is 0 if the whole is empty. */
    Term share(Term part, Term whole) {
        if (units == Units.SYMBOLS) {
            return part.equals(whole) ? Term.one() : part.over(whole);
        }
        return part.times(Term.apply(Op.INVERSE, whole));
    }

    /** The value while {@code amount} is above zero, and otherwise 0 whatever the value would be. */
    Term whilePresent(Term amount, Term value) {
        return units == Units.SYMBOLS ? value : Term.apply(Op.WHILE_POSITIVE, amount, value);
    }

    /** The same for a value that has {@code amount} as a factor, and so needs a guard only if it can fail. */
    Term vanishingWith(Term amount, Term value) {
        // A name counts as finite, though it may stand for a formula that is not.
        return value.alwaysFinite() && !keepsNames ? value : whilePresent(amount, value);
    }

    /** Notes a requirement. On counts the value also turns into NaN when it breaks it, which engines see at no cost. */
    Term require(Requirement.Kind kind, Formula formula, Term applies, Term value) {
        requirements.add(new Requirement(kind, formula.at(), formula.path(), applies, value));
        if (units != Units.COUNTS || keepsNames || kind == Requirement.Kind.FINITE) {
            return value;
        }
        Term checked = Term.apply(Op.NON_NEGATIVE, value);
        if (kind != Requirement.Kind.CHANCE) {
            return checked;
        }
        return Term.apply(
                Op.IF,
                Term.apply(Op.GREATER, value, Term.of(1 + Op.ROUNDING)),
                Term.of(Double.NaN),
                Term.apply(Op.MIN, checked, Term.one()));
    }

    /** A 0 for each class. */
    Term[] zeros() {
        return Collections.nCopies(layout.classCount(), Term.zero()).toArray(Term[]::new);
    }
}
