package org.tussle.comparison;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.Curve;

/** The gap between the runs' mean and a prediction in one variable and aspect, sample by sample, as the distance scales it. */
public record Gap(Metric.Part part, Moments moments, Curve prediction, double[] values) {
    private Gap(Metric.Part part, Moments moments, Curve prediction) {
        this(
                part,
                moments,
                prediction,
                Metric.gaps(part, moments.mean()[part.variable().index()], prediction, moments.common()));
    }

    /** The largest in any of some aspects. There is none if the prediction stops short. */
    public static Optional<Gap> largest(Metric metric, Moments moments, Curve prediction, Predicate<Aspect> among) {
        return !prediction.isWhole()
                ? Optional.empty()
                : metric.partsOf(prediction, moments.common()).stream()
                        .filter(part -> among.test(part.aspect()))
                        .map(part -> new Gap(part, moments, prediction))
                        .max(Comparator.comparingDouble(Gap::size));
    }

    public Aspect aspect() {
        return part.aspect();
    }

    public Observable variable() {
        return part.variable();
    }

    /** Its root mean square, which is a distance. */
    double size() {
        return size(values);
    }

    static double size(double[] gaps) {
        return Math.sqrt(Metric.meanProduct(gaps, gaps));
    }

    /** The same runs against another prediction. */
    Gap from(Curve other) {
        return new Gap(part, moments, other);
    }

    /** The gap of any series of the variable from the prediction. */
    double[] of(double[] series) {
        return Metric.gaps(part, series, prediction, moments.common());
    }

    /** The sample of a gap's first element. */
    int first() {
        return part.from();
    }

    int length() {
        return values.length;
    }

    double scale() {
        return part.scale();
    }

    /** How much of this gap another accounts for: 1 if it is the same, 0 if it is unrelated, and less if it is the other way. */
    double shareOf(double[] other) {
        return Vectors.dot(other, values) / Vectors.dot(values, values);
    }
}
