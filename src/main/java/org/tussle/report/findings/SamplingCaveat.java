package org.tussle.report.findings;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.tussle.experiment.Comparison;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Predictions;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;
import org.tussle.theory.Curve;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.noise.LinearNoise;

/** Says when the samples are too far apart to show the runs' swings. */
final class SamplingCaveat {
    /** A swing drawn through fewer samples than this has corners, and looks irregular. */
    private static final int ENOUGH = 8;

    /** A swing of less than this fraction of the peak hardly shows. */
    private static final double VISIBLE = 0.05;

    /** An equilibrium within this fraction of the peaks is the one that is reached. */
    private static final double SAME_STATE = 1e-3;

    private SamplingCaveat() {}

    static Optional<String> caveat(Findings findings) {
        Model model = findings.model();
        Predictions predictions = findings.predictions();
        double every = model.settings().every();
        if (predictions == null || (model.scenario().isDiscrete() && every == 1)) {
            return Optional.empty();
        }
        double swing = swing(findings, predictions);
        double advised = model.scenario().isDiscrete()
                ? Math.max(1, Math.floor(swing / (2 * ENOUGH)))
                : Numbers.significant(swing / (2 * ENOUGH), 1);
        return swing < ENOUGH * every
                ? Optional.of("The samples are too far apart to show the runs' swings well: one swing takes about "
                        + model.time().duration(Numbers.rounded(swing, 2)) + ", and a sample is taken every "
                        + Numbers.exact(every)
                        + ". Try --every " + Numbers.exact(advised) + ".")
                : Optional.empty();
    }

    /** That of the attractor, of swings that have yet to fade, or of those that noise keeps up. NaN if there are none. */
    private static double swing(Findings findings, Predictions predictions) {
        Attractor attractor = predictions.reference().attractor();
        if (attractor.kind().oscillates()) {
            return attractor.swing();
        }
        OptionalDouble fading = fading(findings.model(), predictions);
        if (fading.isPresent()) {
            return fading.getAsDouble();
        }
        Comparison comparison = findings.comparison();
        LinearNoise noise = comparison == null ? null : comparison.noise();
        Curve complete = predictions.reference().curve();
        return noise == null
                ? Double.NaN
                : findings.model().observables().stream()
                        .filter(each -> noise.deviation(each.index()) > VISIBLE / 2 * complete.peak(each))
                        .mapToDouble(each -> noise.period(each.index()))
                        .filter(Double::isFinite)
                        .min()
                        .orElse(Double.NaN);
    }

    /** The period around the equilibrium that the complete model heads for, if it still swings in the second half. */
    private static OptionalDouble fading(Model model, Predictions predictions) {
        Attractor attractor = predictions.reference().attractor();
        Curve complete = predictions.reference().curve();
        double[] rest = attractor.occupancy().mean();
        double[] peaks = Vectors.of(
                rest.length,
                v -> Math.max(
                        Double.MIN_NORMAL, complete.peak(model.observables().get(v))));
        if (attractor.kind() != Attractor.Kind.POINT
                || IntStream.range(0, rest.length)
                        .noneMatch(v -> passesLate(complete.series(v), rest[v], VISIBLE * peaks[v]))) {
            return OptionalDouble.empty();
        }
        return predictions.reference().equilibria().all().stream()
                .filter(each -> each.distanceTo(rest, peaks) < SAME_STATE
                        && each.linearization().turns())
                .map(each -> each.linearization().eigenvalues().get(0))
                .mapToDouble(leading -> 2
                        * Math.PI
                        / Math.abs(model.scenario().isDiscrete() ? leading.getArgument() : leading.getImaginary()))
                .min();
    }

    private static boolean passesLate(double[] series, double level, double margin) {
        DoubleSummaryStatistics late =
                Arrays.stream(series, series.length / 2, series.length).summaryStatistics();
        return late.getMin() < level - margin && late.getMax() > level + margin;
    }
}
