package org.tussle.comparison;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Model;
import org.tussle.support.Numbers;
import org.tussle.support.Worded;
import org.tussle.theory.Curve;

/**
 * The verdict on one prediction.
 *
 * @param distance null if the prediction is unavailable, or runs passed the limit before a long-run verdict
 * @param aspects those that apply, of which the distance is the largest
 * @param reason a sentence or two for the user; empty if the prediction agrees
 * @param cause of a disagreement, once it is diagnosed
 */
public record Judgement(
        String prediction,
        Kind verdict,
        @Nullable Estimate distance,
        Map<Aspect, Estimate> aspects,
        String reason,
        @Nullable Cause cause) {
    /** More replicates than this are no advice. */
    private static final double MAX_ADVISED = 1e6;

    /** Within this fraction of the tolerance, the number of runs that a verdict needs cannot be estimated. */
    private static final double NEAR = 0.15;

    public enum Kind implements Worded {
        AGREES,
        DISAGREES,
        UNDECIDED,
        UNAVAILABLE
    }

    /** Judges each curve. The reason for a disagreement is left to {@link Diagnosis}. */
    public static List<Judgement> of(
            Model model, Runs runs, Moments moments, List<Curve> curves, Supplier<RareOutcomes> missed) {
        Bootstrap bootstrap = new Bootstrap(model, runs, moments, new Metric(model, Curve.reference(curves)));
        List<Judgement> all = new ArrayList<>();
        for (Curve curve : curves) {
            String name = curve.name();
            all.add(
                    curve.failure() == null
                            ? of(model, name, bootstrap.distance(curve), bootstrap.aspects(curve), moments, missed)
                            : new Judgement(name, Kind.UNAVAILABLE, null, Map.of(), curve.failure(), null));
        }
        return all;
    }

    static Judgement undecided(String name, @Nullable Estimate distance, String reason) {
        return new Judgement(name, Kind.UNDECIDED, distance, Map.of(), reason, null);
    }

    public static Judgement named(List<Judgement> judgements, String prediction) {
        return judgements.stream()
                .filter(each -> each.prediction().equals(prediction))
                .findFirst()
                .orElseThrow();
    }

    /** An equivalence test: agreement needs the whole interval inside the tolerance, with room for rare outcomes. */
    static Judgement of(
            Model model,
            String name,
            Estimate distance,
            Map<Aspect, Estimate> aspects,
            Moments moments,
            Supplier<RareOutcomes> missed) {
        int replicates = moments.runs()[0];
        int samples = moments.common();
        BiFunction<Kind, String, Judgement> verdict =
                (kind, reason) -> new Judgement(name, kind, distance, aspects, reason, null);
        double tolerance = model.settings().tolerance();
        double covered = (double) samples / model.times().length;
        // Samples that were never reached could only add to a sum of squares, but might be most of the second half.
        double least = covered == 1 || aspects.isEmpty()
                ? distance.low()
                : requireNonNull(aspects.get(Aspect.TOTALS)).low();
        if (least * Math.sqrt(covered) > tolerance) {
            return verdict.apply(Kind.DISAGREES, "");
        }
        if (covered < 1) {
            return verdict.apply(
                    Kind.UNDECIDED,
                    "Some runs passed the limit on individuals, so the distance covers only times up to "
                            + Numbers.exact(model.times()[samples - 1])
                            + ". Lower --until, or if their growth will stop, raise --limit.");
        }
        if (distance.high() < tolerance) {
            double margin = tolerance - distance.high();
            RareOutcomes hidden = RareOutcomes.couldMatter(replicates, margin) ? missed.get() : RareOutcomes.NONE;
            if (hidden.allowance() < margin) {
                return verdict.apply(Kind.AGREES, "");
            }
            double needed = hidden.replicatesFor(tolerance - (distance.value() + distance.high()) / 2);
            return verdict.apply(
                    Kind.UNDECIDED,
                    "These runs are close to it, but they could have missed a rare outcome, such as an early extinction: in test runs at a quarter of the size, some strayed far from the rest. "
                            + advice(needed));
        }
        if (replicates < 2) {
            return verdict.apply(
                    Kind.UNDECIDED, "One run cannot show how much runs differ. Make 20 or more with --replicates.");
        }
        double reach =
                distance.value() < tolerance ? distance.high() - distance.value() : distance.value() - distance.low();
        return verdict.apply(
                Kind.UNDECIDED,
                "The true distance could be on either side of the tolerance, " + Numbers.exact(tolerance) + ". "
                        + (Math.abs(distance.value() - tolerance) < NEAR * tolerance
                                ? "It is so near the tolerance that more runs may not decide it; a larger --size is likelier to."
                                : advice(2 * replicates * StrictMath.pow(reach / (tolerance - distance.value()), 2))));
    }

    /** The aspect that decides: the one that is surest to be past the tolerance, or else the nearest to being so. */
    public Optional<Aspect> deciding() {
        ToDoubleFunction<Estimate> end =
                each -> Double.isNaN(each.low()) ? each.value() : verdict == Kind.DISAGREES ? each.low() : each.high();
        return aspects.entrySet().stream()
                .max(Comparator.comparingDouble(each -> end.applyAsDouble(each.getValue())))
                .map(Map.Entry::getKey);
    }

    /** The distance, with NaN for each part where there is none. */
    public Estimate estimate() {
        return distance == null ? Estimate.UNKNOWN : distance;
    }

    public Judgement because(@Nullable Cause found, String why) {
        return new Judgement(prediction, verdict, distance, aspects, why, found);
    }

    private static String advice(double replicates) {
        return replicates < MAX_ADVISED
                ? "About " + Numbers.grouped(Numbers.significant(Math.ceil(replicates), 2))
                        + " runs may decide it; set that with --replicates."
                : "The distance is so close to the tolerance that only another size or tolerance would decide it.";
    }
}
