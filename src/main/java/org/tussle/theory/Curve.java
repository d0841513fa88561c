package org.tussle.theory;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Observable;

/**
 * A prediction's values at a list of times.
 *
 * @param values for each time that was reached, every variable, with NaN for those that the prediction does not follow
 * @param failure why it stops short, if it does
 * @param path the same at as many times as a smooth picture needs, if that was asked for
 */
public record Curve(
        Prediction prediction,
        double[] times,
        List<double[]> values,
        @Nullable String failure,
        @Nullable Curve path) {

    /** Its path, or else its samples. */
    public Curve toDraw() {
        return path == null ? this : path;
    }

    public static Curve reference(List<Curve> curves) {
        return curves.stream()
                .filter(curve -> curve.prediction().isReference())
                .findFirst()
                .orElseThrow();
    }

    public String name() {
        return prediction.name();
    }

    public boolean isWhole() {
        return failure == null;
    }

    public double[] series(Observable observable) {
        return series(observable.index());
    }

    public double[] series(int variable) {
        return values.stream().mapToDouble(state -> state[variable]).toArray();
    }

    public double peak(Observable variable) {
        return Arrays.stream(series(variable)).filter(Double::isFinite).max().orElse(0);
    }

    public double[] last() {
        return values.get(values.size() - 1);
    }
}
