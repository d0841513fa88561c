package org.tussle.gui.run;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;

/** The predictions at every sample time, started afresh from the individuals' state wherever a parameter was edited. */
public record Forecast(List<Curve> curves, List<Restart> restarts) {
    /** The density of each class at the time of an edit. A saved run holds it as a pair. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public record Restart(double time, double[] densities) {}

    static Forecast of(Model model, List<Restart> restarts) {
        Theory theory = Theory.drawing(model);
        return new Forecast(
                Prediction.of(model).stream()
                        .map(each -> curve(theory, each, restarts))
                        .toList(),
                restarts);
    }

    private static Curve curve(Theory theory, Prediction prediction, List<Restart> restarts) {
        Model model = theory.model();
        double[] times = model.times();
        double[] missing = Vectors.of(model.observables().size(), v -> Double.NaN);
        List<double[]> values = new ArrayList<>();
        DoubleStream.Builder moments = DoubleStream.builder();
        List<double[]> path = new ArrayList<>();
        String failure = null;
        for (int i = 0; i <= restarts.size(); i++) {
            Restart from = i == 0 ? new Restart(0, model.initialDensities()) : restarts.get(i - 1);
            double to = i < restarts.size() ? restarts.get(i).time() : model.until();
            Curve piece = theory.curve(prediction.name(), from.time(), to, from.densities());
            for (int at = i == 0 ? 0 : 1; values.size() < times.length && times[values.size()] <= to; at++) {
                values.add(at < piece.values().size() ? piece.values().get(at) : missing);
            }
            Curve drawn = piece.toDraw();
            Arrays.stream(drawn.times()).limit(drawn.values().size()).forEach(moments);
            path.addAll(drawn.values());
            // A gap keeps a line from joining the piece before an edit to the one after.
            moments.add(to);
            path.add(missing);
            failure = piece.failure();
        }
        return new Curve(
                prediction,
                times,
                values,
                failure,
                new Curve(prediction, moments.build().toArray(), path, null, null));
    }
}
