package org.tussle.experiment;

import java.util.List;
import java.util.Optional;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.equilibria.Stability;

/**
 * The outcome at one point of a sweep.
 *
 * @param partial whether a search for equilibria was cut short
 * @param late for each variable, the individuals' range in the second half; none if they were not run
 */
public record PointResult(
        String error,
        List<Row> rows,
        List<Rest> equilibria,
        boolean partial,
        List<Fate> attractors,
        List<Range> late,
        int overLimit,
        Work work)
        implements SweepPoint {
    public static final String INDIVIDUALS = "individuals";

    /** One variable according to one source. Numbers that do not apply are NaN, and words empty. */
    public record Row(
            String source,
            int variable,
            double value,
            double sd,
            double extinct,
            String verdict,
            double distance,
            String cause,
            String longRun) {
        public Row {
            // A large grid has millions of rows, and only a few words.
            source = source.intern();
            verdict = verdict.intern();
            cause = cause.intern();
        }
    }

    /** An equilibrium of a prediction. */
    public record Rest(String prediction, Stability stability, double[] state) {}

    /** A prediction's attractor, without its distribution. */
    public record Fate(String prediction, Attractor attractor) {}

    /** The lowest 5% point and the highest 95% point of the runs, and their mean. */
    public record Range(double low, double high, double mean) {}

    public Optional<Attractor> attractor(String prediction) {
        return attractors.stream()
                .filter(fate -> fate.prediction().equals(prediction))
                .map(Fate::attractor)
                .findFirst();
    }

    /** That of the reference prediction, unless the point failed. */
    public Optional<Attractor> attractor() {
        return attractors.stream().map(Fate::attractor).findFirst();
    }

    /** Any row of a source, for what all of them share. A prediction may leave some variables out. */
    public Optional<Row> row(String source) {
        return rows.stream().filter(row -> row.source().equals(source)).findFirst();
    }

    public Optional<Row> row(String source, int variable) {
        return rows.stream()
                .filter(row -> row.source().equals(source) && row.variable() == variable)
                .findFirst();
    }

    static PointResult failed(String error) {
        return new PointResult(error, List.of(), List.of(), false, List.of(), List.of(), 0, Work.NONE);
    }
}
