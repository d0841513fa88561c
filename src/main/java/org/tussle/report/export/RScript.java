package org.tussle.report.export;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import org.tussle.expression.Form;
import org.tussle.expression.Op;
import org.tussle.report.Resources;
import org.tussle.report.math.WrittenModel;

/** A script for R and deSolve that prints a prediction as CSV. */
final class RScript extends Script {
    /** R keeps functions apart from numbers, so {@code c} and {@code gamma} are safe. */
    private static final Identifiers.Rules RULES = Identifiers.Rules.reserving("""
            if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA
            NA_integer_ NA_real_ NA_character_ NA_complex_ T F state parameters""");

    private final Listing listing;
    private final Identifiers identifiers;
    private final String clock;
    private final StringBuilder text = new StringBuilder();

    RScript(Listing listing) {
        this.listing = listing;
        identifiers = Identifiers.of(RULES, listing.names, listing.builtins, "t", "pi");
        clock = listing.isForced() ? "t" : identifiers.fresh("t");
    }

    String text() {
        text.append(listing.header("Run it with Rscript. It prints a CSV table.", identifiers));
        line(listing.discrete ? "" : "library(deSolve)\n");
        line("PARAMETERS <- " + list(listing.parameters));
        line(listing.changes.stream()
                .map(change -> "list(at = " + number(change.at()) + ", set = " + list(change.set()) + ")")
                .collect(joining(",\n  ", "CHANGES <- list(", ")")));
        line(listing.prediction.variables().stream()
                .map(each -> name(each.name()) + " = " + number(each.initial()))
                .collect(joining(",\n  ", "INITIAL <- unlist(list(\n  ", "))")));
        line("# At each of these times, variables are multiplied by what is left, and then gain what is added.");
        line(listing.harvests.stream().map(this::harvest).collect(joining(",\n  ", "HARVESTS <- list(", ")")));
        line("FORCED <- " + (listing.isForced() ? "TRUE" : "FALSE"));
        line(aboutStops(listing)
                + new Stops(listing).times().stream().map(this::number).collect(joining(",\n  ", "STOPS <- c(", ")")));
        line("UNTIL <- " + number(listing.model.until()));
        line("EVERY <- " + number(listing.model.settings().every()));
        line(listing.prediction.columns().stream()
                .map(Listing::literal)
                .collect(joining(",\n  ", "HEADINGS <- c(\"time\",\n  ", ")")));
        listing.routines().forEach(this::function);
        if (listing.discrete) {
            line("\nROUNDS <- " + listing.model.settings().rounds());
            line(listing.round.stream().map(Listing.Routine::name).collect(joining(", ", "EACH_ROUND <- list(", ")")));
        }
        line("");
        line(Resources.text(listing.discrete ? "export/map.R" : "export/flow.R"));
        return text.append(Resources.text("export/main.R")).toString();
    }

    private void function(Listing.Routine routine) {
        line("\n" + routine.name() + " <- function(state, parameters, " + clock + ") {");
        int index = 1;
        for (WrittenModel.Variable each : listing.prediction.variables()) {
            String element = "state[[" + index++ + "]]";
            line("  " + name(each.name()) + " <- "
                    + (each.canRunOut() ? "max(" + element + ", 0)  # The solver may overshoot 0." : element));
        }
        listing.parameters.keySet().stream()
                .filter(routine.names()::contains)
                .forEach(each -> line("  %1$s <- parameters[[\"%1$s\"]]".formatted(name(each))));
        routine.definitions().forEach(each -> line("  " + name(each.name()) + " <- " + value(each.right())));
        line(routine.results().stream()
                .map(each -> "    " + name(each.name()) + " = " + value(each.right()))
                .collect(joining(",\n", "  unlist(list(\n", "\n  ))\n}")));
    }

    private String harvest(Harvest harvest) {
        return harvest.effects().entrySet().stream()
                .map(each -> name(each.getKey()) + " = c(left = "
                        + number(each.getValue().left()) + ", added = "
                        + number(each.getValue().added()) + ")")
                .collect(joining(", ", "list(at = " + number(harvest.at()) + ", effects = list(", "))"));
    }

    private String list(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(each -> name(each.getKey()) + " = " + number(each.getValue()))
                .collect(joining(", ", "list(", ")"));
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    @Override
    public String value(Form form) {
        return form instanceof Form.Call call && call.op() == Op.MOD
                ? "(" + within(Form.Binding.ATOM, call.arguments().get(0)) + " %% "
                        + within(Form.Binding.ATOM, call.arguments().get(1)) + ")"
                : super.value(form);
    }

    @Override
    public String number(double value) {
        return Double.isFinite(value) ? super.number(value) : Double.isNaN(value) ? "NaN" : "Inf";
    }

    @Override
    protected String name(String name) {
        return identifiers.of(name);
    }

    @Override
    protected String operator(Op op) {
        return op == Op.AND ? "&&" : op == Op.OR ? "||" : super.operator(op);
    }

    /** R stops at a test on NaN, which may stand in a let that no rate then uses. */
    @Override
    protected String comparison(Op op, String left, String right) {
        return op == Op.UNEQUAL
                ? "(!" + comparison(Op.EQUAL, left, right) + ")"
                : "isTRUE(" + super.comparison(op, left, right) + ")";
    }

    @Override
    protected String negation(String test) {
        return "!" + test;
    }

    @Override
    protected String truthAsNumber(String test) {
        return "as.numeric(" + test + ")";
    }

    @Override
    protected String choice(String test, String yes, String no) {
        return "(if (" + test + ") " + yes + " else " + no + ")";
    }
}
