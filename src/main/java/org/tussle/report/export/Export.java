package org.tussle.report.export;

import java.util.List;
import org.tussle.experiment.Setup;
import org.tussle.model.ContinuousRule;
import org.tussle.model.Game;
import org.tussle.model.Model;
import org.tussle.report.math.GroupSizes;
import org.tussle.report.math.WrittenModel;
import org.tussle.report.math.WrittenModels;
import org.tussle.scenario.InputException;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;

/** Finds a prediction by name, and writes it in a format. */
public final class Export {
    private Export() {}

    /** The model is the setup's own. */
    public static String of(Setup setup, Model model, String name, Format format) {
        List<String> names = Prediction.names(model);
        if (!names.contains(name)) {
            throw new InputException(
                    "--prediction: there is no '" + name + "'; this scenario has " + Words.list(names));
        }
        boolean complete = Prediction.named(model, name).solvedAs(model).isReference();
        List<String> changing = GroupSizes.changing(model);
        if ((complete || name.equals(Prediction.AGGREGATED)) && !changing.isEmpty()) {
            throw format.cannotHold(
                    "a number of players that changes during the run",
                    "take " + Words.list(changing) + " out of 'changes'");
        }
        if (complete && format != Format.LATEX && format != Format.SBML) {
            refuseChatter(model, format);
        }
        if (!complete && name.equals(Prediction.AGGREGATED)) {
            return of(model, AggregatedPrediction.of(model), format);
        }
        if (complete && format == Format.SBML) {
            return Sbml.ofJumps(model, Jumps.of(setup, model));
        }
        WrittenModels predictions = format == Format.LATEX ? WrittenModels.toRead(model) : WrittenModels.toRun(model);
        return of(model, complete ? predictions.complete() : predictions.declared(name), format);
    }

    private static void refuseChatter(Model model, Format format) {
        for (Game game : model.lastRegime().symbols().games()) {
            if (game.rule() instanceof ContinuousRule rule && rule.jumps()) {
                throw format.cannotHold(
                        "the rule " + rule.name() + ", which chatters on a tie where other solvers cannot follow it",
                        "use 'tussle predict', or a sharp logit");
            }
        }
    }

    /** The model gives the kind of time, the sample times, the rounds and the changes. SBML gets rate rules. */
    public static String of(Model model, WrittenModel prediction, Format format) {
        return switch (format) {
            case LATEX -> LatexDocument.of(model, prediction);
            case R -> new RScript(new Listing(model, prediction, format)).text();
            case PYTHON -> new PythonScript(new Listing(model, prediction, format)).text();
            case XPP -> new XppFile(new Listing(model, prediction, format)).text();
            case SBML -> Sbml.ofRates(new Listing(model, prediction, format));
        };
    }
}
