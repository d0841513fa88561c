package org.tussle.report.export;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import org.tussle.expression.Form;
import org.tussle.report.Resources;
import org.tussle.report.math.Equation;
import org.tussle.report.math.WrittenModel;

/** A script for NumPy and SciPy that prints a prediction as CSV. */
final class PythonScript extends Script {
    private static final Identifiers.Rules RULES = Identifiers.Rules.reserving("""
            False None True and as assert async await break class continue def del elif else except finally for from
            global if import in is lambda nonlocal not or pass raise return try while with yield
            np state parameters""");

    private final Listing listing;
    private final Identifiers identifiers;
    private final String clock;
    private final StringBuilder text = new StringBuilder();

    PythonScript(Listing listing) {
        this.listing = listing;
        identifiers = Identifiers.of(RULES, listing.names, listing.builtins, "t", "np.pi");
        clock = listing.isForced() ? "t" : identifiers.fresh("t");
    }

    String text() {
        text.append(listing.header("Run it with python3. It prints a CSV table.", identifiers));
        text.append("import os\nimport sys\n")
                .append(listing.discrete ? "" : "import warnings\n")
                .append("\nimport numpy as np\n")
                .append(listing.discrete ? "" : "from scipy.integrate import odeint\n")
                .append('\n');
        line("PARAMETERS = " + dictionary(listing.parameters));
        line(listing.changes.stream()
                .map(change -> "(" + number(change.at()) + ", " + dictionary(change.set()) + ")")
                .collect(joining(", ", "CHANGES = [", "]  # (time, new values)")));
        line(listing.prediction.variables().stream()
                .map(each -> "\"" + name(each.name()) + "\": " + number(each.initial()))
                .collect(joining(", ", "INITIAL = {", "}")));
        line(listing.harvests.stream()
                .map(this::harvest)
                .collect(joining(", ", "HARVESTS = {", "}  # time: {variable: (part left, density then added)}")));
        line("FORCED = " + (listing.isForced() ? "True" : "False"));
        line(aboutStops(listing)
                + new Stops(listing).times().stream().map(this::number).collect(joining(", ", "STOPS = [", "]")));
        line("UNTIL = " + number(listing.model.until()));
        line("EVERY = " + number(listing.model.settings().every()));
        line(listing.prediction.columns().stream()
                .map(Listing::literal)
                .collect(joining(", ", "HEADINGS = [\"time\", ", "]")));
        listing.routines().forEach(this::function);
        if (listing.discrete) {
            line("\n\nROUNDS = " + listing.model.settings().rounds());
            line(listing.round.stream().map(Listing.Routine::name).collect(joining(", ", "EACH_ROUND = [", "]")));
        }
        line("\n");
        text.append(Resources.text(listing.discrete ? "export/map.py" : "export/flow.py"));
        line("\n");
        return text.append(Resources.text("export/main.py")).toString();
    }

    private void function(Listing.Routine routine) {
        line("\n\ndef " + routine.name() + "(state, parameters, " + clock + "):");
        line(listing.variables().stream().map(this::name).collect(joining(", ", "    [", "] = state")));
        for (WrittenModel.Variable each : listing.prediction.variables()) {
            if (each.canRunOut()) {
                line("    %1$s = np.maximum(%1$s, 0)  # The solver may overshoot 0.".formatted(name(each.name())));
            }
        }
        listing.parameters.keySet().stream()
                .filter(routine.names()::contains)
                .forEach(each -> line("    %1$s = parameters[\"%1$s\"]".formatted(name(each))));
        routine.definitions().forEach(each -> line("    " + name(each.name()) + " = " + number(each.right())));
        line("    return np.array([");
        for (Equation result : routine.results()) {
            line("        " + value(result.right()) + ",  # " + name(result.name()));
        }
        line("    ], dtype=np.float64)");
    }

    /** NumPy's numbers divide by 0 as Tussle's do, where Python's own raise an error. */
    private String number(Form form) {
        return form instanceof Form.Numeral
                        || form instanceof Form.Choice
                        || form.names().isEmpty()
                ? "np.float64" + (form instanceof Form.Choice ? value(form) : "(" + value(form) + ")")
                : value(form);
    }

    private String harvest(Harvest harvest) {
        return harvest.effects().entrySet().stream()
                .map(each -> "\"" + name(each.getKey()) + "\": ("
                        + number(each.getValue().left()) + ", "
                        + number(each.getValue().added()) + ")")
                .collect(joining(", ", number(harvest.at()) + ": {", "}"));
    }

    private String dictionary(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(each -> "\"" + name(each.getKey()) + "\": " + number(each.getValue()))
                .collect(joining(", ", "{", "}"));
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    @Override
    public String number(double value) {
        return Double.isFinite(value) ? super.number(value) : Double.isNaN(value) ? "np.nan" : "np.inf";
    }

    @Override
    protected String name(String name) {
        return identifiers.of(name);
    }

    @Override
    protected String function(Form.Call call) {
        return switch (call.op()) {
            case MIN -> "np.minimum";
            case MAX -> "np.maximum";
            default -> "np." + call.function();
        };
    }

    @Override
    protected String truthAsNumber(String test) {
        return "np.float64(" + test + ")";
    }

    @Override
    protected String power(String base, String exponent) {
        return base + "**" + exponent;
    }

    @Override
    protected String choice(String test, String yes, String no) {
        return "(" + yes + " if " + test + " else " + no + ")";
    }
}
