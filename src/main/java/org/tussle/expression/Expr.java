package org.tussle.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.support.Worded;

/**
 * An expression as it is written, by the user or by {@link Tidier}. Only a tidy one has sums and products of many parts, and it has
 * them in place of the four operations of arithmetic. Writers of text, MathML and scripts all start from a tidy one.
 */
public sealed interface Expr {

    /** Never below 0: a sign is an operation, or belongs to a {@link Summand}. */
    record Literal(double value) implements Expr {}

    /** How a name is read: as it stands, or as a table within {@code mean(...)} or {@code expected(...)}. */
    enum Reading implements Worded {
        PLAIN,
        MEAN,
        EXPECTED
    }

    /** A name, at an offset in the expression's text. */
    record Name(String name, Reading reading, int offset) implements Expr {}

    record Apply(Op op, List<Expr> arguments) implements Expr {}

    /** Several summands, or one that is subtracted. */
    record Sum(List<Summand> summands) implements Expr {}

    record Summand(boolean subtracted, Expr form) {}

    /** Factors above one fraction bar, and perhaps none below it. */
    record Product(List<Expr> above, List<Expr> below) implements Expr {}

    /** How tightly a tidy expression holds together, from the loosest. A writer brackets one that is looser than its place. */
    enum Binding {
        LOGIC,
        COMPARISON,
        SUM,
        PRODUCT,
        POWER,
        ATOM
    }

    static Expr zero() {
        return new Literal(0);
    }

    static Expr one() {
        return new Literal(1);
    }

    static Expr name(String name) {
        return new Name(name, Reading.PLAIN, 0);
    }

    static Expr apply(Op op, Expr... arguments) {
        return new Apply(op, List.of(arguments));
    }

    /** The tree of a term of symbols, if a scenario could spell it in at most so many parts. */
    static Optional<Expr> of(Term term, int mostParts) {
        int parts = 0;
        for (Deque<Term> waiting = new ArrayDeque<>(List.of(term)); !waiting.isEmpty(); parts++) {
            Term next = waiting.pop();
            if (parts == mostParts || (next instanceof Operation operation && operation.op.isInternal())) {
                return Optional.empty();
            }
            if (next instanceof Operation operation) {
                waiting.addAll(operation.arguments);
            }
        }
        return Optional.of(tree(term));
    }

    /** As in a formula, a number has no sign and is finite. */
    private static Expr tree(Term term) {
        if (term instanceof Operation operation) {
            return new Apply(
                    operation.op, operation.arguments.stream().map(Expr::tree).toList());
        }
        if (!(term instanceof Term.Constant constant)) {
            String name = ((Term.Symbol) term).name();
            // The 3 of 1 / 3 is kept as a symbol, so that the fraction is not folded to a decimal.
            return name.matches("-?[0-9].*") ? tree(Term.of(Double.parseDouble(name))) : name(name);
        }
        double value = constant.value();
        if (!Double.isFinite(value)) {
            return apply(Op.DIVIDE, tree(Term.of(Double.isNaN(value) ? 0 : Math.signum(value))), new Literal(0));
        }
        return value < 0 ? apply(Op.NEGATE, new Literal(-value)) : new Literal(Math.abs(value));
    }

    default boolean is(Op op) {
        return this instanceof Apply apply && apply.op() == op;
    }

    default Binding binding() {
        if (this instanceof Apply apply && apply.op().precedence < Op.CALL) {
            return is(Op.POWER) ? Binding.POWER : apply.op().compares() ? Binding.COMPARISON : Binding.LOGIC;
        }
        return this instanceof Sum ? Binding.SUM : this instanceof Product ? Binding.PRODUCT : Binding.ATOM;
    }

    default boolean isLooserThan(Binding place) {
        return binding().compareTo(place) < 0;
    }

    /** Whether the value is a truth, which some languages do not take for a number. */
    default boolean isTest() {
        return isLooserThan(Binding.SUM);
    }

    /** This as a truth: any value but 0 counts as true. */
    default Apply asTest() {
        return (Apply) (isTest() ? this : apply(Op.UNEQUAL, this, zero()));
    }

    default List<Summand> summands() {
        return List.of(new Summand(false, this));
    }

    default List<Expr> parts() {
        if (this instanceof Sum sum) {
            return sum.summands().stream().map(Summand::form).toList();
        } else if (this instanceof Product product) {
            return Stream.concat(product.above().stream(), product.below().stream())
                    .toList();
        }
        return this instanceof Apply apply ? apply.arguments() : List.of();
    }

    default Expr part(int index) {
        return parts().get(index);
    }

    /** The number of expressions that this is made of, itself included. */
    default int size() {
        return 1 + parts().stream().mapToInt(Expr::size).sum();
    }

    /** Each use of a name, from left to right. */
    default List<Name> names() {
        List<Name> found = new ArrayList<>();
        collect(this, found);
        return found;
    }

    /** The names used, each once. */
    default Set<String> used() {
        return used(List.of(this), name -> null);
    }

    /** The names in some expressions, and in the definitions of those. */
    static Set<String> used(List<Expr> all, Function<String, @Nullable Expr> definitions) {
        Set<String> names = new LinkedHashSet<>();
        all.forEach(each -> follow(each, definitions, names));
        return names;
    }

    /** Gives every name its meaning. */
    default Term bind(Function<Name, Term> meaning) {
        return bind(meaning, Term::apply);
    }

    /** The same, with a meaning for operations too. */
    default Term bind(Function<Name, Term> meaning, BiFunction<Op, Term[], Term> operations) {
        if (this instanceof Apply apply) {
            Term[] arguments = new Term[apply.arguments().size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = apply.arguments().get(i).bind(meaning, operations);
            }
            return operations.apply(apply.op(), arguments);
        } else if (this instanceof Sum sum) {
            return Term.sum(sum.summands().stream()
                    .map(each -> each.subtracted()
                            ? Term.zero().minus(each.form().bind(meaning, operations))
                            : each.form().bind(meaning, operations))
                    .toList());
        } else if (this instanceof Product product) {
            Function<List<Expr>, Term> multiplied = factors ->
                    factors.stream().map(each -> each.bind(meaning, operations)).reduce(Term.one(), Term::times);
            return multiplied.apply(product.above()).over(multiplied.apply(product.below()));
        }
        return this instanceof Name name ? meaning.apply(name) : Term.of(((Literal) this).value());
    }

    private static void collect(Expr expr, List<Name> found) {
        if (expr instanceof Name name) {
            found.add(name);
        }
        for (Expr part : expr.parts()) {
            collect(part, found);
        }
    }

    private static void follow(Expr expr, Function<String, @Nullable Expr> definitions, Set<String> names) {
        for (Name name : expr.names()) {
            Expr meaning = definitions.apply(name.name());
            if (names.add(name.name()) && meaning != null) {
                follow(meaning, definitions, names);
            }
        }
    }
}
