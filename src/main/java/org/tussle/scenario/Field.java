package org.tussle.scenario;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.tussle.expression.Expr;
import org.tussle.expression.Lexer;
import org.tussle.expression.Parser;
import org.tussle.expression.SyntaxException;
import org.tussle.expression.Term;
import org.tussle.support.Numbers;
import org.tussle.support.Worded;

/**
 * A node with its path, read as one shape or another. A node of the wrong shape is reported, and reads as absent, so
 * that one pass finds all of a file's mistakes.
 */
record Field(String path, Position keyAt, Node node, List<Problem> problems) {
    /** A value that comes from outside the file, such as an option's. */
    static Field of(String path, String text, Position at, List<Problem> problems) {
        return new Field(path, at, new Node.Scalar(text, at), problems);
    }

    void error(String message) {
        error(node.at(), message);
    }

    void error(Position at, String message) {
        problems.add(new Problem(at, path.isEmpty() ? message : path + ": " + message));
    }

    /** For a mistake in the key, or in its being there at all. */
    void errorAtKey(String message) {
        error(keyAt, message);
    }

    boolean isBlank() {
        return node instanceof Node.Scalar scalar && scalar.text().isBlank();
    }

    Optional<String> text() {
        if (node instanceof Node.Scalar scalar) {
            return Optional.of(scalar.text());
        }
        error("expected a single value, not a " + (node instanceof Node.Sequence ? "list" : "mapping"));
        return Optional.empty();
    }

    /** One of the known words. */
    Optional<String> choice(String what, Collection<String> known) {
        return text().map(text -> Lexer.canonical(text.strip())).filter(word -> {
            if (!known.contains(word)) {
                error((word.isEmpty() ? "the " + what + " is missing." : "unknown " + what + " '" + word + "'.")
                        + Synonyms.suggest(word, known));
            }
            return known.contains(word);
        });
    }

    <E extends Worded> Optional<E> choice(String what, E[] constants) {
        return choice(what, Worded.words(constants)).flatMap(word -> Worded.named(constants, word));
    }

    boolean isTrue() {
        return choice("value", List.of("true", "false")).filter("true"::equals).isPresent();
    }

    Optional<Formula> formula() {
        if (isBlank()) {
            error(keyAt, "the value is missing");
            return Optional.empty();
        }
        return text().map(text -> {
            try {
                return new Formula(Parser.parse(text), text.strip(), path, node.at());
            } catch (SyntaxException e) {
                error(node.at().shifted(e.offset()), e.problem());
                return null;
            }
        });
    }

    /** One that cannot be read counts as 0 for the rest of the checking. */
    Formula formulaOrZero() {
        return formula().orElse(Formula.constant(0, path, keyAt));
    }

    /** A finite number, or an expression of constants. */
    Optional<Double> number() {
        return formula().map(formula -> {
            Optional<String> name = formula.expr().names().stream()
                    .map(Expr.Name::name)
                    .filter(each -> !each.equals(Scenario.PI))
                    .findFirst();
            if (name.isPresent()) {
                error("expected a number, and '" + name.get() + "' is not one"
                        + (path.startsWith("parameters")
                                ? "; a value that depends on other names belongs under 'let'"
                                : ""));
                return null;
            }
            double value = ((Term.Constant) formula.expr().bind(pi -> Term.of(Math.PI))).value();
            if (!Double.isFinite(value)) {
                error(formula.text() + " is not a finite number");
                return null;
            }
            return value;
        });
    }

    Optional<Double> number(Predicate<Double> allowed, String requirement) {
        return number().filter(value -> {
            if (!allowed.test(value)) {
                error("must be " + requirement + ", not " + Numbers.exact(value));
            }
            return allowed.test(value);
        });
    }

    /** A moment or a span, which in discrete time is a whole number of generations. */
    Optional<Double> generations(long least) {
        return whole(least, 1_000_000_000).map(Long::doubleValue);
    }

    Optional<Double> positive() {
        return number(value -> value > 0, "above 0");
    }

    Optional<Long> whole(long least, long most) {
        return number(
                        value -> value == Math.rint(value) && value >= least && value <= (double) most,
                        "a whole number from " + least + " to the limit of " + Numbers.grouped((double) most))
                .map(Math::round);
    }

    List<Field> items(int most) {
        if (!(node instanceof Node.Sequence sequence)) {
            if (!isBlank()) {
                error("expected a list, as in [a, b]");
            }
            return List.of();
        }
        checkLimit(sequence.items().size(), most);
        return sequence.items().stream()
                .map(item -> new Field(path, item.at(), item, problems))
                .toList();
    }

    /** The entries of a mapping whose keys the user chooses. */
    Map<String, Field> entries(int most) {
        Map<String, Field> entries = new LinkedHashMap<>();
        if (!(node instanceof Node.Mapping mapping)) {
            if (!isBlank()) {
                error("expected entries of the form 'name: value', with a space after each colon");
            }
            return entries;
        }
        checkLimit(mapping.entries().size(), most);
        for (Node.Entry entry : mapping.entries()) {
            String key = Lexer.canonical(entry.key().text().strip());
            Field field = new Field(
                    path.isEmpty() ? key : path + "." + key, entry.key().at(), entry.value(), problems);
            Field first = entries.putIfAbsent(key, field);
            if (first != null) {
                error(field.keyAt, "'" + key + "' is given twice; it is first given on line " + first.keyAt.line());
            } else if (key.isEmpty()) {
                error(field.keyAt, "a name is missing before the colon");
            }
        }
        return entries;
    }

    /** The entries of a mapping whose keys are fixed. */
    Section section(Collection<String> keys) {
        if (keys.contains("initial")
                && node instanceof Node.Scalar scalar
                && scalar.text().matches("[\\d.]+")) {
            error("to start at this density, write {initial: " + scalar.text() + "}");
            return new Section(this, Map.of(), Set.copyOf(keys));
        }
        Map<String, Field> entries = entries(Limits.VALUES);
        Set<String> misspelt = new HashSet<>();
        entries.forEach((key, field) -> {
            if (!keys.contains(key)) {
                String suggestion = path.isEmpty() && Settings.KEYS.contains(key)
                        ? " It is a run setting, so write run: {" + key + ": ...}."
                        : Synonyms.suggest(key, keys);
                error(field.keyAt, "unknown key '" + key + "'." + suggestion);
                keys.stream()
                        .filter(known -> suggestion.contains("'" + known + "'"))
                        .forEach(misspelt::add);
            }
        });
        return new Section(this, entries, misspelt);
    }

    private void checkLimit(int count, int most) {
        if (count > most) {
            throw new InputException(
                    keyAt,
                    path + ": " + Numbers.grouped(count) + " entries is past the limit of " + Numbers.grouped(most));
        }
    }

    /** A mapping with fixed keys. A key that was only misspelt is not reported again as missing. */
    record Section(Field owner, Map<String, Field> entries, Set<String> misspelt) {
        Optional<Field> get(String key) {
            return Optional.ofNullable(entries.get(key));
        }

        /** Reports a key that must not be there, if it is. */
        void refuse(String key, String message) {
            get(key).ifPresent(field -> field.errorAtKey(message));
        }

        Map<String, Field> entries(String key, int most) {
            return get(key).map(field -> field.entries(most)).orElse(Map.of());
        }

        Optional<Field> require(String key) {
            return require(key, "");
        }

        /** {@code cure} follows the message that it is missing. */
        Optional<Field> require(String key, String cure) {
            boolean reported = misspelt.contains(key) || !(owner.node instanceof Node.Mapping || owner.isBlank());
            if (!entries.containsKey(key) && !reported) {
                owner.errorAtKey("'" + key + "' is missing" + cure);
            }
            return get(key);
        }
    }
}
