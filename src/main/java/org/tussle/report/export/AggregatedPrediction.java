package org.tussle.report.export;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.model.Model;
import org.tussle.report.math.WrittenModel;
import org.tussle.report.math.WrittenModels;
import org.tussle.scenario.InputException;
import org.tussle.support.Numbers;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.symbolic.ClosedForm;

/** The aggregated model's closed form as one set of equations, where the state alone says which piece holds. */
final class AggregatedPrediction {
    private static final Duration LIMIT = Duration.ofSeconds(20);

    private AggregatedPrediction() {}

    static WrittenModel of(Model model) {
        ClosedForm form = ClosedForm.of(model, LIMIT);
        if (form.reason() != null) {
            throw refusal("it has no closed form: " + form.reason());
        }
        Curve curve = new Theory(model).curve(Prediction.AGGREGATED);
        if (!curve.isWhole()) {
            throw refusal("it is unavailable. " + curve.failure());
        }
        for (int t = 0; t < curve.values().size(); t++) {
            double time = curve.times()[t];
            long holding = form.holding(model, curve.values().get(t), time).size();
            if (holding != 1) {
                throw refusal("at time " + Numbers.exact(time)
                        + (holding == 0
                                ? " none of its pieces holds"
                                : " several of its pieces hold, and history decides between them"));
            }
        }
        form.departure(model, curve).ifPresent(time -> {
            throw refusal("at time " + Numbers.exact(time)
                    + " it is not on the piece that its state picks, as when a class is absent");
        });
        // The curve's first sample comes after any harvest at time 0, which the export applies itself.
        double[] start = model.layout().variablesOf(model.initialDensities());
        List<WrittenModel.Variable> variables = form.slowVariables().keySet().stream()
                .map(name -> new WrittenModel.Variable(
                        name,
                        form.slowValue(model, name, start),
                        joined(form.pieces().subList(0, form.brief().size()), name),
                        false))
                .toList();
        return new WrittenModel(
                Prediction.AGGREGATED,
                variables,
                List.of(),
                WrittenModels.parameters(model),
                Map.of(),
                List.copyOf(form.slowVariables().keySet()));
    }

    /** A border has no piece of its own, so the last piece takes whatever the others leave. */
    private static Term joined(List<ClosedForm.Piece> pieces, String name) {
        Term first = requireNonNull(pieces.get(0).equations().get(name));
        Term rest = pieces.size() == 1 ? first : joined(pieces.subList(1, pieces.size()), name);
        return first.equals(rest) ? first : Term.apply(Op.IF, pieces.get(0).when(), first, rest);
    }

    private static InputException refusal(String why) {
        return new InputException("--prediction aggregated cannot be exported, because " + why
                + "\nSee 'tussle reduce', or export complete.");
    }
}
