package org.tussle.report.math;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tussle.expression.Expr;
import org.tussle.expression.Expr.Binding;
import org.tussle.expression.Op;
import org.tussle.support.Numbers;

/** Sets equations in two dimensions. A subclass supplies the markup. */
public abstract class Typesetter {
    /** A product of more characters than this may not fit on a line. */
    private static final int MAX_UNBROKEN = 70;

    /** The start of a name that Tussle gives to one of a game's quantities, or a word, and then an underscore. */
    private static final Pattern PREFIX = Pattern.compile("(mean_payoff|mean_fitness|total_weight|[^_.]+)_(.+)");

    private static final Set<String> QUANTITIES =
            Set.of("share", "payoff", "mean_payoff", "mean_fitness", "total_weight");

    /** A strategy is a subscript, and so is what follows a letter or a game's quantity, as in {@code K_max}. */
    private record Look(String base, String subscript) {
        static Look of(String name) {
            Matcher parts = PREFIX.matcher(name);
            if (parts.matches() && (isLetter(parts.group(1)) || QUANTITIES.contains(parts.group(1)))) {
                return new Look(spelt(parts.group(1)).replace('_', ' '), parts.group(2));
            }
            int dot = name.indexOf('.');
            return dot < 0
                    ? new Look(spelt(name), "")
                    : new Look(spelt(name.substring(0, dot)), name.substring(dot + 1));
        }

        static boolean isLetter(String word) {
            return spelt(word).length() == 1;
        }

        private static String spelt(String word) {
            return Greek.letter(word).orElse(word);
        }
    }

    /** A space, and templates that take their parts in the order of reading. */
    record Markup(String gap, String group, String fraction, String superscript, String subscript, String root) {}

    private final Markup markup;
    private final UnaryOperator<String> renaming;
    private final Map<Look, Integer> uses = new HashMap<>();

    /** It is told of all names, so that two of them, such as {@code mu} and {@code μ}, never look the same. */
    Typesetter(Markup markup, Set<String> names, UnaryOperator<String> renaming) {
        this.markup = markup;
        this.renaming = renaming;
        names.forEach(name -> uses.merge(Look.of(renaming.apply(name)), 1, Integer::sum));
    }

    public static Set<String> names(List<Formulas> blocks) {
        Set<String> names = new LinkedHashSet<>();
        for (Formulas block : blocks) {
            for (Equation equation : block.equations()) {
                names.add(equation.name());
                names.addAll(equation.right().used());
            }
        }
        return names;
    }

    /** A letter in italics or a word upright. */
    abstract String identifier(String text);

    abstract String words(String text);

    abstract String digits(String text);

    /** An operator, given as its Unicode character. */
    abstract String sign(String sign);

    abstract String fenced(String open, String content, String close);

    /** One of a pair that may stand on different lines. */
    abstract String bigBracket(String bracket);

    /** Rows of a value and its condition, behind a brace. */
    abstract String cases(List<List<String>> rows);

    final String leftSide(Equation equation) {
        return switch (equation.kind()) {
            case RATE ->
                markup.fraction.formatted(
                        words("d") + markup.gap + name(equation.name()), words("d") + identifier("t"));
            case NEXT -> words("next") + markup.gap + name(equation.name());
            case VALUE -> name(equation.name());
            case PHRASE, CONDITION -> words(equation.name());
        };
    }

    /** The summands with their signs, between which a line may break. */
    final List<String> rightSide(Equation equation) {
        if (equation.kind() == Equation.Kind.CONDITION) {
            return List.of(markup.gap + test(equation.right()));
        }
        if (equation.right().is(Op.IF)) {
            return List.of(sign("=") + value(equation.right()));
        }
        List<String> pieces = summands(equation.right(), this::breakable);
        pieces.set(0, sign("=") + markup.group.formatted(pieces.get(0)));
        return pieces;
    }

    /** A long sum is taken off its fraction bar, since no line can break there. */
    private List<String> breakable(Expr form) {
        if (form instanceof Expr.Product product
                && product.above().get(product.above().size() - 1) instanceof Expr.Sum sum
                && width(product) > MAX_UNBROKEN) {
            List<Expr> others = product.above().subList(0, product.above().size() - 1);
            Expr front = new Expr.Product(others.isEmpty() ? List.of(Expr.one()) : others, product.below());
            List<String> pieces = summands(sum, this::whole);
            pieces.set(
                    0,
                    (others.size() == 1 && product.below().isEmpty()
                                    ? within(Binding.POWER, others.get(0))
                                    : value(front))
                            + markup.gap
                            + bigBracket("(")
                            + pieces.get(0));
            pieces.set(pieces.size() - 1, pieces.get(pieces.size() - 1) + bigBracket(")"));
            return pieces;
        }
        return whole(form);
    }

    private static int width(Expr form) {
        return form instanceof Expr.Name name
                ? name.name().length()
                : 1 + form.parts().stream().mapToInt(Typesetter::width).sum();
    }

    final String name(String given) {
        String name = renaming.apply(given);
        Look look = Look.of(name);
        if (uses.getOrDefault(look, 0) > 1) {
            return identifier(name);
        }
        return look.subscript.isEmpty()
                ? identifier(look.base)
                : markup.subscript.formatted(identifier(look.base), words(look.subscript));
    }

    final String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? words("undefined") : sign("∞");
        }
        String[] parts = Numbers.exact(value).split("e", 2);
        return parts.length == 1
                ? digits(parts[0])
                : (parts[0].equals("1") ? "" : digits(parts[0]) + sign("×"))
                        + markup.superscript.formatted(digits("10"), digits(parts[1]));
    }

    private List<String> summands(Expr form, Function<Expr, List<String>> setting) {
        List<String> pieces = new ArrayList<>();
        for (Expr.Summand summand : form.summands()) {
            int first = pieces.size();
            pieces.addAll(setting.apply(summand.form()));
            pieces.set(first, (summand.subtracted() ? sign("−") : first == 0 ? "" : sign("+")) + pieces.get(first));
        }
        return pieces;
    }

    private List<String> whole(Expr summand) {
        return List.of(within(Binding.PRODUCT, summand));
    }

    private String value(Expr form) {
        if (form instanceof Expr.Literal numeral) {
            return number(numeral.value());
        } else if (form instanceof Expr.Name name) {
            return name(name.name());
        } else if (form instanceof Expr.Sum sum) {
            return markup.group.formatted(String.join("", summands(sum, this::whole)));
        } else if (form instanceof Expr.Product product) {
            return product.below().isEmpty()
                    ? factors(product.above())
                    : markup.fraction.formatted(factors(product.above()), factors(product.below()));
        } else if (form.is(Op.POWER)) {
            Expr base = form.part(0);
            boolean bare = base instanceof Expr.Name
                    || (base instanceof Expr.Literal numeral
                            && !Numbers.exact(numeral.value()).contains("e"));
            return markup.superscript.formatted(bare ? value(base) : bracketed(value(base)), value(form.part(1)));
        } else if (form.is(Op.IF)) {
            return choice(form);
        } else if (!form.isTest() && form instanceof Expr.Apply call) {
            return call(call);
        }
        // Iverson's bracket: 1 if the test holds, and otherwise 0.
        return fenced("[", test(form), "]");
    }

    private String within(Binding place, Expr form) {
        boolean open = (form.isLooserThan(place) && !form.isTest()) || form.is(Op.IF);
        return open ? bracketed(value(form)) : value(form);
    }

    private String bracketed(String content) {
        return fenced("(", content, ")");
    }

    private String factors(List<Expr> factors) {
        if (factors.size() == 1) {
            return value(factors.get(0));
        }
        StringBuilder text = new StringBuilder(within(Binding.POWER, factors.get(0)));
        for (int i = 1; i < factors.size(); i++) {
            text.append(times(factors.get(i - 1), factors.get(i))).append(within(Binding.POWER, factors.get(i)));
        }
        return text.toString();
    }

    /** Letters stand side by side. Words would run together, so a dot parts them. */
    private String times(Expr left, Expr right) {
        if (base(right) instanceof Expr.Literal) {
            return sign("×");
        }
        return isWord(left) || isWord(right) ? sign("·") : markup.gap;
    }

    private boolean isWord(Expr factor) {
        if (!(base(factor) instanceof Expr.Name name)) {
            return false;
        }
        Look look = Look.of(renaming.apply(name.name()));
        return !Look.isLetter(look.base) || uses.getOrDefault(look, 0) > 1;
    }

    private static Expr base(Expr factor) {
        return factor.is(Op.POWER) ? factor.part(0) : factor;
    }

    private String call(Expr.Apply call) {
        String arguments = String.join(
                sign(","), call.arguments().stream().map(this::value).toList());
        return switch (call.op()) {
            case SQRT -> markup.root.formatted(arguments);
            case ABS -> fenced("|", arguments, "|");
            default -> words(call.op() == Op.LOG ? "ln" : call.op().symbol) + bracketed(arguments);
        };
    }

    private String choice(Expr first) {
        List<List<String>> rows = new ArrayList<>();
        Expr rest = first;
        while (rest.is(Op.IF)) {
            rows.add(List.of(
                    value(rest.part(1)), words(rows.isEmpty() ? "if" : "else if") + markup.gap + test(rest.part(0))));
            rest = rest.part(2);
        }
        rows.add(List.of(value(rest), words("otherwise")));
        return cases(rows);
    }

    private String test(Expr form) {
        Expr.Apply test = form.asTest();
        if (!test.op().compares()) {
            List<String> operands = test.parts().stream()
                    .map(each ->
                            each.binding() == Binding.LOGIC || test.op() == Op.NOT ? bracketed(test(each)) : test(each))
                    .toList();
            return test.op() == Op.NOT
                    ? words("not") + markup.gap + operands.get(0)
                    : String.join(
                            markup.gap
                                    + markup.gap
                                    + words(test.op() == Op.AND ? "and" : "or")
                                    + markup.gap
                                    + markup.gap,
                            operands);
        }
        String relation = test.op()
                .symbol
                .replace("<=", "≤")
                .replace(">=", "≥")
                .replace("==", "=")
                .replace("!=", "≠");
        return within(Binding.SUM, test.part(0)) + sign(relation) + within(Binding.SUM, test.part(1));
    }
}
