package org.tussle.report.export;

import static java.util.stream.Collectors.joining;

import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.report.Resources;
import org.tussle.report.math.WrittenModel;

/** A script for NumPy and SciPy that prints a prediction as CSV. */
final class PythonScript extends Script {
    private static final Identifiers.Rules RULES = Identifiers.Rules.reserving("""
            False None True and as assert async await break class continue def del elif else except finally for from
            global if import in is lambda nonlocal not or pass raise return try while with yield
            np state parameters""");

    private static final String CONSTANTS = """
            PARAMETERS = {%s}
            CHANGES = [%s]  # (time, new values)
            INITIAL = {%s}
            HARVESTS = {%s}  # time: {variable: (part left, density then added)}
            FORCED = %s
            %sSTOPS = [%s]
            UNTIL = %s
            EVERY = %s
            HEADINGS = ["time", %s]
            """;

    PythonScript(Listing listing) {
        super(listing, RULES, "np.pi", ", ");
    }

    String text() {
        String imports = listing.discrete
                ? "\nimport numpy as np\n"
                : "import warnings\n\nimport numpy as np\nfrom scipy.integrate import odeint\n";
        return listing.header("Run it with python3. It prints a CSV table.", identifiers) + "import os\nimport sys\n"
                + imports + "\n"
                + constants(CONSTANTS, new Spelling("(%s, {%s})", "%s: {%s}", "(%s, %s)", "True", "False"))
                + listing.routines().stream().map(this::function).collect(joining())
                + rounds("\n\nROUNDS = %s\nEACH_ROUND = [%s]\n") + "\n\n"
                + Resources.text(listing.discrete ? "export/map.py" : "export/flow.py") + "\n\n"
                + Resources.text("export/main.py");
    }

    private String function(Listing.Routine routine) {
        StringBuilder text = new StringBuilder("\n\ndef " + routine.name() + "(state, parameters, " + clock + "):\n");
        text.append(listing.variables().stream().map(this::name).collect(joining(", ", "    [", "] = state\n")));
        for (WrittenModel.Variable each : listing.prediction.variables()) {
            if (each.canRunOut()) {
                text.append(
                        "    %1$s = np.maximum(%1$s, 0)  # The solver may overshoot 0.\n".formatted(name(each.name())));
            }
        }
        text.append(parameters(routine, "    %1$s = parameters[\"%1$s\"]\n"));
        routine.definitions()
                .forEach(each -> text.append("    " + name(each.name()) + " = " + number(each.right()) + "\n"));
        text.append("    return np.array([\n");
        routine.results()
                .forEach(each -> text.append("        " + value(each.right()) + ",  # " + name(each.name()) + "\n"));
        return text + "    ], dtype=np.float64)\n";
    }

    /** NumPy's numbers divide by 0 as Tussle's do, where Python's own raise an error. */
    private String number(Expr form) {
        return form.is(Op.IF) || form.used().isEmpty()
                ? "np.float64" + (form.is(Op.IF) ? value(form) : "(" + value(form) + ")")
                : value(form);
    }

    @Override
    String entry(String identifier, String value) {
        return "\"" + identifier + "\": " + value;
    }

    @Override
    public String number(double value) {
        return Double.isFinite(value) ? super.number(value) : Double.isNaN(value) ? "np.nan" : "np.inf";
    }

    @Override
    protected String spelt(Op op, String... parts) {
        return switch (op) {
            case MIN -> call("np.minimum", parts);
            case MAX -> call("np.maximum", parts);
            case POWER -> String.join("**", parts);
            case IF -> "(" + parts[1] + " if " + parts[0] + " else " + parts[2] + ")";
            case EXP, LOG, SQRT, ABS, TANH, SIN, COS, FLOOR, MOD -> "np." + super.spelt(op, parts);
            default -> super.spelt(op, parts);
        };
    }

    @Override
    protected String truthAsNumber(String test) {
        return "np.float64(" + test + ")";
    }
}
