package org.tussle.expression;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Lexer.Kind;
import org.tussle.expression.Lexer.Token;
import org.tussle.support.Words;

/** Reads an expression by precedence climbing, and refuses what could be read in two ways. */
public final class Parser {
    private static final int DEEPEST = 100;

    private static final String DECIMAL_COMMA =
            "a comma inside a number; write a decimal point (1.5), and no separator for thousands (1000)";

    /** What other languages call our functions. */
    private static final Map<String, String> OTHER_SPELLINGS = Map.of(
            "ln", "The natural logarithm is 'log'.",
            "ifelse", "Write if(test, yes, no).",
            "where", "Write if(test, yes, no).",
            "IF", "Write if(test, yes, no).",
            "pow", "Write a power as a^b.",
            "pmin", "Write min(a, b).",
            "pmax", "Write max(a, b).",
            "log10", "Write log(x) / log(10).");

    private final List<Token> tokens;
    private int next;
    private int depth;

    private Parser(String text) {
        tokens = Lexer.tokens(text);
    }

    /** Parses the whole text, or throws a {@link SyntaxException}. */
    public static Expr parse(String text) {
        Parser parser = new Parser(text);
        Expr expr = parser.expression(0);
        if (parser.peek().kind() != Kind.END) {
            throw parser.unexpected();
        }
        return expr;
    }

    private Expr expression(int loosest) {
        if (++depth > DEEPEST) {
            throw new SyntaxException("the expression is nested deeper than the limit of " + DEEPEST, peek().offset());
        }
        Expr left = operand();
        boolean compared = false;
        for (Op op = infix(); op != null && op.precedence >= loosest; op = infix()) {
            boolean compares = op.precedence == Op.LESS.precedence;
            if (compares && compared) {
                throw new SyntaxException("comparisons do not chain; write a < b and b < c", peek().offset());
            }
            compared = compares;
            next++;
            Expr right = expression(op == Op.POWER ? Op.NEGATE.precedence : op.precedence + 1);
            left = Expr.apply(op, left, right);
        }
        depth--;
        return left;
    }

    private @Nullable Op infix() {
        for (Op op : Op.values()) {
            if (op.arity == 2 && op.precedence != Op.CALL && peek().is(op.symbol)) {
                return op;
            }
        }
        return null;
    }

    private Expr operand() {
        Token token = peek();
        if (token.kind() == Kind.END) {
            throw new SyntaxException("the expression ends where a number or name should follow", token.offset());
        }
        next++;
        if (token.kind() == Kind.NUMBER) {
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw new SyntaxException(token.text() + " is too large a number", token.offset());
            }
            return new Expr.Literal(value);
        }
        if (token.kind() == Kind.NAME) {
            return peek().is("(") ? call(token) : new Expr.Name(token.text(), Expr.Reading.PLAIN, token.offset());
        }
        if (token.is("-") || token.is("not")) {
            Op op = token.is("-") ? Op.NEGATE : Op.NOT;
            return new Expr.Apply(op, List.of(expression(op.precedence)));
        }
        if (token.is("+")) {
            return expression(Op.NEGATE.precedence);
        }
        if (token.is("(")) {
            Expr inner = expression(0);
            close(token);
            return inner;
        }
        throw new SyntaxException("expected a number or name, but found '" + token.text() + "'", token.offset());
    }

    private Expr call(Token name) {
        Expr.Reading reading = switch (name.text()) {
            case "mean" -> Expr.Reading.MEAN;
            case "expected" -> Expr.Reading.EXPECTED;
            default -> Expr.Reading.PLAIN;
        };
        Op op = reading == Expr.Reading.PLAIN ? function(name) : null;
        Token open = tokens.get(next++);
        List<Expr> arguments = new ArrayList<>(List.of(expression(0)));
        Token suspect = null;
        while (peek().is(",")) {
            suspect = atDecimalComma() ? peek() : suspect;
            next++;
            arguments.add(expression(0));
        }
        close(open);
        int arity = op == null ? 1 : op.arity;
        if (suspect != null && arguments.size() > arity) {
            throw new SyntaxException(DECIMAL_COMMA + "; between arguments, put a space after it", suspect.offset());
        }
        if (op == null) {
            if (arguments.size() == 1
                    && arguments.get(0) instanceof Expr.Name table
                    && table.reading() == Expr.Reading.PLAIN) {
                return new Expr.Name(table.name(), reading, table.offset());
            }
            throw new SyntaxException(
                    name.text() + " takes the name of one table, as in " + name.text() + "(payoff)", name.offset());
        }
        if ((op == Op.MIN || op == Op.MAX) && arguments.size() > 2) {
            return arguments.stream().reduce((a, b) -> Expr.apply(op, a, b)).orElseThrow();
        }
        if (arguments.size() != arity) {
            throw new SyntaxException(
                    op.symbol + " takes " + Words.count(arity, "argument") + ", not " + arguments.size(),
                    name.offset());
        }
        return new Expr.Apply(op, List.copyOf(arguments));
    }

    private static Op function(Token name) {
        List<String> known = Op.FUNCTIONS.stream().map(op -> op.symbol).toList();
        if (known.contains(name.text())) {
            return Op.FUNCTIONS.get(known.indexOf(name.text()));
        }
        String guess = Words.suggest(name.text(), known);
        String cure = OTHER_SPELLINGS.containsKey(name.text())
                ? OTHER_SPELLINGS.get(name.text())
                : (guess.startsWith(" Did") ? guess.strip() + " " : "") + "The functions are " + Words.list(known)
                        + ". If it is a factor, write " + name.text() + " * (...).";
        throw new SyntaxException("'" + name.text() + "' is not a function. " + cure, name.offset());
    }

    private void close(Token open) {
        if (peek().kind() == Kind.END) {
            throw new SyntaxException("this '(' is never closed", open.offset());
        }
        if (!peek().is(")")) {
            throw unexpected();
        }
        next++;
    }

    private SyntaxException unexpected() {
        Token token = peek();
        Token before = tokens.get(next - 1);
        if (atDecimalComma()) {
            return new SyntaxException(DECIMAL_COMMA, token.offset());
        }
        if (before.kind() == Kind.NUMBER
                && (token.kind() == Kind.NUMBER || token.text().matches("_[0-9_]+"))) {
            return new SyntaxException("a number must be in one piece, as in 1000 or 1.5", token.offset());
        }
        if (before.text().equals("0")
                && before.end() == token.offset()
                && token.text().matches("[xX]\\p{XDigit}+|o[0-7]+|b[01]+")) {
            int base = token.text().startsWith("o") ? 8 : token.text().startsWith("b") ? 2 : 16;
            return new SyntaxException(
                    "numbers are written in decimal, and 0" + token.text() + " is "
                            + new BigInteger(token.text().substring(1), base),
                    before.offset());
        }
        if (token.kind() != Kind.SIGN || token.is("(")) {
            return new SyntaxException(
                    "an operator is missing; to multiply, write " + before.text() + " * " + token.text(),
                    token.offset());
        }
        return new SyntaxException(
                token.is(")") ? "this ')' closes nothing" : "unexpected '" + token.text() + "'", token.offset());
    }

    private boolean atDecimalComma() {
        return peek().is(",")
                && tokens.get(next - 1).kind() == Kind.NUMBER
                && tokens.get(next + 1).kind() == Kind.NUMBER
                && tokens.get(next + 1).offset() == peek().end();
    }

    private Token peek() {
        return tokens.get(next);
    }
}
