package org.tussle.report.export;

import static java.util.stream.Collectors.joining;

import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.report.Resources;
import org.tussle.report.math.WrittenModel;

/** A script for R and deSolve that prints a prediction as CSV. */
final class RScript extends Script {
    /** R keeps functions apart from numbers, so {@code c} and {@code gamma} are safe. */
    private static final Identifiers.Rules RULES = Identifiers.Rules.reserving("""
            if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA
            NA_integer_ NA_real_ NA_character_ NA_complex_ T F state parameters""");

    private static final String CONSTANTS = """
            PARAMETERS <- list(%s)
            CHANGES <- list(%s)
            INITIAL <- unlist(list(
              %s))
            # At each of these times, variables are multiplied by what is left, and then gain what is added.
            HARVESTS <- list(%s)
            FORCED <- %s
            %sSTOPS <- c(%s)
            UNTIL <- %s
            EVERY <- %s
            HEADINGS <- c("time",
              %s)
            """;

    private static final Spelling SPELLING = new Spelling(
            "list(at = %s, set = list(%s))",
            "list(at = %s, effects = list(%s))", "c(left = %s, added = %s)", "TRUE", "FALSE");

    RScript(Listing listing) {
        super(listing, RULES, "pi", ",\n  ");
    }

    String text() {
        return listing.header("Run it with Rscript. It prints a CSV table.", identifiers)
                + (listing.discrete ? "\n" : "library(deSolve)\n\n") + constants(CONSTANTS, SPELLING)
                + listing.routines().stream().map(this::function).collect(joining())
                + rounds("\nROUNDS <- %s\nEACH_ROUND <- list(%s)\n") + "\n"
                + Resources.text(listing.discrete ? "export/map.R" : "export/flow.R") + "\n"
                + Resources.text("export/main.R");
    }

    private String function(Listing.Routine routine) {
        StringBuilder text =
                new StringBuilder("\n" + routine.name() + " <- function(state, parameters, " + clock + ") {\n");
        int index = 1;
        for (WrittenModel.Variable each : listing.prediction.variables()) {
            String element = each.canRunOut() ? "max(state[[%s]], 0)  # The solver may overshoot 0." : "state[[%s]]";
            text.append("  " + name(each.name()) + " <- " + element.formatted(index++) + "\n");
        }
        text.append(parameters(routine, "  %1$s <- parameters[[\"%1$s\"]]\n"));
        routine.definitions()
                .forEach(each -> text.append("  " + name(each.name()) + " <- " + value(each.right()) + "\n"));
        return text
                + routine.results().stream()
                        .map(each -> "    " + entry(name(each.name()), value(each.right())))
                        .collect(joining(",\n", "  unlist(list(\n", "\n  ))\n}\n"));
    }

    @Override
    String entry(String identifier, String value) {
        return identifier + " = " + value;
    }

    @Override
    public String value(Expr form) {
        return form.is(Op.MOD)
                ? "(" + within(Expr.Binding.ATOM, form.part(0)) + " %% " + within(Expr.Binding.ATOM, form.part(1)) + ")"
                : super.value(form);
    }

    @Override
    public String number(double value) {
        return Double.isFinite(value) ? super.number(value) : Double.isNaN(value) ? "NaN" : "Inf";
    }

    /** R stops at a test on NaN, which may stand in a let that no rate then uses. */
    @Override
    protected String spelt(Op op, String... parts) {
        return switch (op) {
            case AND -> String.join(" && ", parts);
            case OR -> String.join(" || ", parts);
            case NOT -> "!" + parts[0];
            case IF -> "(if (" + parts[0] + ") " + parts[1] + " else " + parts[2] + ")";
            case UNEQUAL -> "(!" + spelt(Op.EQUAL, parts) + ")";
            default -> op.compares() ? call("isTRUE", super.spelt(op, parts)) : super.spelt(op, parts);
        };
    }

    @Override
    protected String truthAsNumber(String test) {
        return "as.numeric(" + test + ")";
    }
}
