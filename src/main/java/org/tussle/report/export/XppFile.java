package org.tussle.report.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.tussle.expression.Expr;
import org.tussle.expression.Infix;
import org.tussle.expression.Op;
import org.tussle.report.math.Equation;
import org.tussle.report.math.WrittenModel;
import org.tussle.support.Numbers;

/** An ODE file for XPPAUT, whose names have 9 letters and no case, and whose lines are short. */
final class XppFile extends Infix {
    private static final Identifiers.Rules RULES = new Identifiers.Rules("""
            sin cos tan atan atan2 sinh cosh tanh asin acos exp delay ln log log10 t pi if then else heav sign ceil flr
            ran abs del_shft max min normal besselj bessely besseli erf erfc hom_bcs shift ishift not sum of int mod sqrt
            lgamma poisson set start end mouse_x mouse_y mouse_vx mouse_vy nxxqq
            arg1 arg2 arg3 arg4 arg5 arg6 arg7 arg8 arg9 arg10 arg11 arg12 arg13 arg14 arg15 arg16 arg17 arg18 arg19 arg20""", 9, true, false);

    /** A part of a formula that is longer gets a name of its own. */
    private static final int LONG_PART = 200;

    private static final int MAX_LINE = 950;
    private static final int MAX_PARAMETERS = 290;
    private static final int MAX_QUANTITIES = 1900;

    private static final int MAX_ROWS = 1_000_000;
    /** With two, one row falls inside a pulse even if another is on its edge. */
    private static final int ROWS_PER_PULSE = 2;

    private static final int MAX_EXTRA_ROWS = 100;

    /** Below this epsilon an explicit method would need too many steps. */
    private static final double STIFF_EPSILON = 1e-3;

    private static final String INSTEAD = "export it to r or python";

    private final Listing listing;
    private final Identifiers identifiers;
    private final StringBuilder text = new StringBuilder();

    /** What a name stands for at this point, where that is not its own identifier. */
    private final Map<String, String> current = new HashMap<>();

    private final Set<String> defined = new HashSet<>();
    private int quantities;
    private int parameters;

    XppFile(Listing listing) {
        this.listing = listing;
        identifiers = Identifiers.of(RULES, listing.names, listing.model, "t", "pi");
    }

    String text() {
        if (!listing.discrete && listing.harvests.stream().anyMatch(each -> each.at() > 0)) {
            throw Format.XPP.cannotHold(
                    "a harvest or release ('remove' or 'add') after the start in continuous time", INSTEAD);
        }
        text.append(listing.header("Open it with xppaut, or add -silent to write output.dat.", identifiers));
        listing.parameters.forEach(this::parameter);
        for (WrittenModel.Variable each : listing.prediction.variables()) {
            line("init " + name(each.name()) + "=" + number(start(each)));
            if (each.canRunOut()) {
                current.put(each.name(), "max(" + name(each.name()) + ",0)");
            }
        }
        List<String> totals = totals();
        for (int round = 1;
                !listing.round.isEmpty() && round <= listing.model.settings().rounds();
                round++) {
            line("# Round " + round);
            listing.round.forEach(this::stage);
        }
        define(listing.main);
        for (Equation result : listing.main.results()) {
            quantity(identifiers.of(result.name()) + (listing.discrete ? "(t+1)" : "'"), harvested(result));
        }
        text.append(String.join("", totals));
        settings();
        line("done");
        return text.toString();
    }

    /** The first row shows the state after any harvest at time 0. */
    private double start(WrittenModel.Variable variable) {
        Harvest.Effect effect =
                listing.harvests.isEmpty() || listing.harvests.get(0).at() > 0
                        ? null
                        : listing.harvests.get(0).effects().get(variable.name());
        return effect == null ? variable.initial() : variable.initial() * effect.left() + effect.added();
    }

    /** A harvest is the last step of the generation that ends at its time. */
    private String harvested(Equation result) {
        String formula = value(result.right());
        for (Harvest harvest : listing.harvests) {
            Harvest.Effect effect = harvest.effects().get(result.name());
            if (effect != null && harvest.at() > 0) {
                String before = named(result.name(), formula);
                formula = spelt(
                        Op.IF,
                        "t==" + number(harvest.at() - 1),
                        before + "*" + number(effect.left()) + "+" + number(effect.added()),
                        before);
            }
        }
        return formula;
    }

    /** One that changes is a formula of time, with a parameter for each of its values. */
    private void parameter(String name, double first) {
        String own = identifiers.of(name);
        String formula = declare(own, first);
        for (Listing.Change change : listing.changes) {
            if (change.set().containsKey(name)) {
                String later = declare(
                        identifiers.fresh(name + "_later"),
                        requireNonNull(change.set().get(name)));
                formula = brief(spelt(Op.IF, "t<" + number(change.at()), formula, later));
            }
        }
        if (!formula.equals(own)) {
            current.put(name, named(name + "_now", formula));
        }
    }

    private String declare(String identifier, double value) {
        if (++parameters > MAX_PARAMETERS) {
            throw Format.XPP.cannotHold("more than " + MAX_PARAMETERS + " values of parameters", INSTEAD);
        }
        line("par " + identifier + "=" + number(value));
        return identifier;
    }

    /** The columns that are not variables, as auxiliary quantities, which no formula may use. */
    private List<String> totals() {
        define(listing.columns);
        List<String> lines = new ArrayList<>();
        for (Equation column : listing.columns.results()) {
            if (!listing.variables().contains(column.name())) {
                lines.add("# Output of " + Listing.comment(column.name()) + "\naux "
                        + identifiers.fresh("all_" + column.name()) + "=" + name(column.name()) + "\n");
            }
        }
        quantities += lines.size();
        return lines;
    }

    /** XPPAUT has no loops, so each round is written out under new names. */
    private void stage(Listing.Routine stage) {
        define(stage);
        Map<String, String> next = new HashMap<>();
        for (Equation result : stage.results()) {
            if (!result.right().equals(Expr.name(result.name()))) {
                next.put(result.name(), named(result.name(), value(result.right())));
            }
        }
        current.putAll(next);
        // The definitions were of the state before this stage.
        defined.clear();
    }

    private void define(Listing.Routine routine) {
        for (Equation definition : routine.definitions()) {
            String name = definition.name();
            if (defined.add(name)) {
                String identifier = current.containsKey(name) ? identifiers.fresh(name) : identifiers.of(name);
                quantity(identifier, value(definition.right()));
                current.put(name, identifier);
            }
        }
    }

    private void settings() {
        double every = listing.model.settings().every();
        String total = "@ total=" + number(listing.model.until()) + ",bounds=1e30,maxstor=";
        if (listing.discrete) {
            double rows = endingOnARow(1, every).orElse(every);
            line("@ meth=discrete,nout=" + number(every / rows));
            line(total + number(rows * listing.model.times().length + 1));
            return;
        }
        // An explicit method keeps an absent class at exactly 0, so it is used wherever it can be afforded.
        boolean stiff =
                listing.model.hasFastProcess() && listing.model.settings().epsilon() < STIFF_EPSILON;
        double least = rowsPerSample(every);
        double until = listing.model.until();
        double rows = endingOnARow(least, every).orElse(Math.ceil(least * until / every) * every / until);
        if (least > 1 && least * listing.model.times().length > MAX_ROWS) {
            throw Format.XPP.cannotHold("changes or pulses in t that come so close together", INSTEAD);
        }
        line("@ meth=" + (stiff ? "stiff" : "83dp") + ",toler=1e-10,atoler=1e-14,dtmin=1e-14,dt="
                + number(every / rows));
        line(total + number(Math.ceil(rows * listing.model.times().length) + 1));
    }

    /** XPPAUT stops only on a row. These are the fewest rows to a sample, from {@code least} up, that put one at the end. */
    private OptionalDouble endingOnARow(double least, double every) {
        double samples = listing.model.until() / every;
        return DoubleStream.iterate(least, rows -> rows + 1)
                .limit(MAX_EXTRA_ROWS)
                .filter(rows ->
                        (rows == least || rows * samples <= MAX_ROWS) && (!listing.discrete || every % rows == 0))
                .filter(rows -> Numbers.significant(rows * samples, 12) == Math.rint(rows * samples))
                .findFirst();
    }

    /** The solver stops only for a row of output, so it would step over two changes that had none between them. */
    private double rowsPerSample(double every) {
        double rows =
                Math.max(1, Math.ceil(Numbers.significant(ROWS_PER_PULSE * every / new Stops(listing).shortest(), 9)));
        for (int c = 1; c < listing.changes.size(); c++) {
            double gap =
                    listing.changes.get(c).at() - listing.changes.get(c - 1).at();
            rows = Math.max(rows, Math.ceil(Numbers.significant(every / gap, 9)));
        }
        return rows;
    }

    private String named(String hint, String formula) {
        String identifier = identifiers.fresh(hint);
        quantity(identifier, formula);
        return identifier;
    }

    private void quantity(String left, String formula) {
        if (++quantities > MAX_QUANTITIES) {
            boolean rounds =
                    !listing.round.isEmpty() && listing.model.settings().rounds() > 1;
            throw Format.XPP.cannotHold(
                    "more than " + MAX_QUANTITIES + " formulas"
                            + (rounds ? ", and each of the rounds needs its own" : ""),
                    (rounds ? "lower --rounds, or " : "") + INSTEAD);
        }
        String line = left + "=" + formula.replace(" ", "");
        if (line.length() > MAX_LINE) {
            throw Format.XPP.cannotHold("a product of so many factors", INSTEAD);
        }
        line(line);
    }

    private String brief(String formula) {
        return formula.length() > LONG_PART ? named("part", formula) : formula;
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    @Override
    public String value(Expr form) {
        if (form.is(Op.MOD)) {
            // XPPAUT's own mod is wrong for a negative divisor.
            String value = within(Expr.Binding.ATOM, form.part(0));
            String divisor = within(Expr.Binding.ATOM, form.part(1));
            return brief("(%1$s-%2$s*flr(%1$s/%2$s))".formatted(value, divisor));
        }
        return brief(super.value(form));
    }

    @Override
    protected String sum(Expr.Sum sum) {
        String formula = "";
        for (Expr.Summand summand : sum.summands()) {
            String sign = summand.subtracted() ? "-" : formula.isEmpty() ? "" : "+";
            formula = brief(formula) + sign + within(Expr.Binding.PRODUCT, summand.form());
        }
        return formula;
    }

    @Override
    public String number(double value) {
        if (!Double.isFinite(value)) {
            throw Format.XPP.cannotHold("a constant that is not finite, such as 1 / 0", INSTEAD);
        }
        return super.number(value);
    }

    @Override
    protected String name(String name) {
        return current.getOrDefault(name, identifiers.of(name));
    }

    @Override
    protected String spelt(Op op, String... parts) {
        return switch (op) {
            case AND -> String.join(" & ", parts);
            case OR -> String.join(" | ", parts);
            case NOT -> "not" + parts[0];
            case LOG -> call("ln", parts);
            case FLOOR -> call("flr", parts);
            case IF -> "(if(" + parts[0] + ")then(" + parts[1] + ")else(" + parts[2] + "))";
            default -> super.spelt(op, parts);
        };
    }

    /** Here a comparison binds as tightly as a power. */
    @Override
    protected String side(Expr form) {
        return within(Expr.Binding.ATOM, form);
    }

    @Override
    protected String operand(Expr form) {
        return "(" + test(form) + ")";
    }
}
