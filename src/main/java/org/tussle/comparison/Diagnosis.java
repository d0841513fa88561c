package org.tussle.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.tussle.comparison.Cause.Finding;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.support.Bits;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Curve;
import org.tussle.theory.TimeScales;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.equilibria.Stability;

/**
 * Finds the cause of a disagreement. A cause is named only if it accounts for at least half of the gap in the variable and
 * aspect that decide the verdict.
 *
 * @param attractor the complete model's
 */
public record Diagnosis(
        Model model,
        Runs runs,
        Moments moments,
        Losses losses,
        Curve complete,
        Attractor attractor,
        Outcomes attractors,
        Map<String, LongRun> longRuns,
        Controls controls) {
    private static final double HALF = 0.5;

    /** The effect of a loss is predicted from a few runs, and so is held to less. */
    private static final double ROUGHLY_HALF = 0.3;

    /** The most variables whose loss is tried alone. */
    private static final int MAX_SUSPECTS = 4;

    /** The runs' values are pooled from at most this many runs. */
    private static final int MAX_POOLED = 200;

    /** The disagreement with its cause, and the reason as a sentence or two. */
    public Judgement explain(Judgement judgement, Curve prediction) {
        Gap gap = Gap.largest(
                        new Metric(model, complete),
                        moments,
                        prediction,
                        aspect -> judgement.deciding().filter(aspect::equals).isPresent())
                .orElseThrow();
        double[] between = gap.of(complete.series(gap.variable()));
        // Under chaos even the same equations part, by the solver's own error.
        boolean sameChaos = attractor.kind() == Attractor.Kind.CHAOS && followsAttractor(prediction.name());
        Finding found = gap.shareOf(between) >= HALF && !sameChaos
                ? ofEquations(gap, Gap.size(between))
                : ofIndividuals(gap.from(complete), prediction.name());
        return judgement.because(found.cause(), found.reason());
    }

    /** The complete model is itself far from the prediction. */
    private Finding ofEquations(Gap gap, double apart) {
        String far = "The surest gap is in " + gap.variable().name()
                + (gap.aspect() == Aspect.LATE ? ", over the second half" : ", over the whole run")
                + ". There the complete model itself is at a distance of " + rough(apart) + " from it";
        String faster = "a " + model.fastName() + " " + Controls.FACTOR + " times as fast";
        if (!model.hasFastProcess()) {
            return Cause.OTHER_MODEL.because("It describes another model. " + far + "."
                    + TimeScales.suggestion(model).map(hint -> " " + hint).orElse(""));
        }
        Optional<Double> then = controls.fasterGame().map(curve -> Gap.size(gap.of(curve.series(gap.variable()))));
        if (then.isEmpty()) {
            return Cause.UNKNOWN.because(
                    far + ". Whether " + faster + " would close the gap is unknown, because that could not be solved.");
        }
        boolean closes =
                then.get() < HALF * apart && (then.get() < model.settings().tolerance() || then.get() < apart / 10);
        String later = rough(then.get()) + " with " + faster + ".";
        String setting = model.scenario().isDiscrete() ? ", with too few rounds. " : ": epsilon is too large. ";
        return closes
                ? Cause.EPSILON.because(
                        "The " + model.fastName() + " is too slow for it" + setting + far + ", but of only " + later)
                : Cause.OTHER_MODEL.because("The equations themselves differ, so chance is not the main reason. " + far
                        + ", and still of " + later);
    }

    /** The runs are far from the complete model. */
    private Finding ofIndividuals(Gap gap, String prediction) {
        Optional<Judgement> mixed = controls.mixed().map(all -> Judgement.named(all, prediction));
        List<Observable> lost = losses.all().stream().map(Losses.Loss::variable).toList();
        return mixed.filter(each -> each.verdict() != Judgement.Kind.DISAGREES && each.distance() != null)
                .map(each -> space(gap, each))
                .or(() -> step(gap))
                .or(() -> extinction(
                        gap, lost.stream().filter(Observable::isTotal).toList()))
                .or(() -> split(gap))
                .or(() -> extinction(
                        gap, lost.stream().filter(each -> !each.isTotal()).toList()))
                .or(() -> mixed.filter(each -> closes(gap, each)).map(each -> space(gap, each)))
                .or(() -> timing(gap))
                .or(() -> smallness(gap))
                .orElseGet(() -> Cause.UNKNOWN.because(
                        "The cause is unknown, because none that Tussle tests for accounts for half of the gap in "
                                + gap.variable().name()
                                + ". 'tussle converge' shows whether larger populations close it."));
    }

    private Finding space(Gap gap, Judgement mixed) {
        return Cause.SPACE.because(
                "Living in patches makes the difference. With the same individuals all in one patch, the distance is "
                        + rough(distance(gap, mixed)) + " instead of " + rough(gap.size()) + ".");
    }

    /** No cause of the model's own is to be named for what the engine's step does. */
    private Optional<Finding> step(Gap gap) {
        return controls.exact()
                .map(all -> Judgement.named(all, complete.name()))
                .filter(exact -> closes(gap, exact))
                .map(exact -> Cause.UNKNOWN.because(
                        "The gap may come from the fixed step, since on the exact engine the distance is only "
                                + rough(distance(gap, exact)) + ". Lower --step, or leave it out."));
    }

    /** Tries the loss of each variable alone, and then that of any. */
    private Optional<Finding> extinction(Gap gap, List<Observable> lost) {
        List<List<Observable>> suspects = new ArrayList<>();
        lost.stream()
                .limit(MAX_SUSPECTS)
                .sorted(Comparator.comparing(each -> !each.equals(gap.variable())))
                .forEach(each -> suspects.add(List.of(each)));
        if (lost.size() > 1) {
            suspects.add(lost);
        }
        for (List<Observable> some : suspects) {
            LossEffect effect = new LossEffect(model, runs, losses, complete, gap, some);
            if (effect.observed() >= HALF
                    && (some.equals(List.of(gap.variable())) || effect.predicted() >= ROUGHLY_HALF)) {
                List<String> names =
                        some.stream().limit(MAX_SUSPECTS).map(Observable::name).toList();
                String reason = "Chance wipes out " + Words.list(names, "or")
                        + (some.size() > MAX_SUSPECTS ? " or another" : "") + " in " + Numbers.percent(effect.runs())
                        + " of runs" + (effect.isEarly() ? " early on, before the complete model loses it" : "");
                return Optional.of(Cause.EXTINCTION.because(reason + accounts(effect.observed(), gap)));
            }
        }
        return Optional.empty();
    }

    /** Runs that head for another state that attracts, where the variable is not as in the complete model. */
    private Optional<Finding> split(Gap gap) {
        int v = gap.variable().index();
        double expected = attractor.occupancy().mean()[v];
        BitSet elsewhere = new BitSet();
        attractors.shares().stream()
                .filter(share -> !share.expected()
                        && (share.stability() == Stability.STABLE || share.stability() == Stability.NEUTRAL)
                        && Math.abs(share.state()[v] - expected) / gap.scale() >= HALF * gap.size())
                .forEach(share -> elsewhere.or(share.runs()));
        double[] theirs = new double[gap.length()];
        runs.only(elsewhere).forEach((run, replicate) -> {
            double[] own = gap.of(run.series(gap.variable()));
            Arrays.setAll(theirs, t -> theirs[t] + own[t] / runs.count());
        });
        return Optional.of(gap.shareOf(theirs))
                .filter(share -> share >= HALF)
                .map(share -> Cause.SPLIT.because(
                        "Chance sends " + Numbers.percent((double) elsewhere.cardinality() / runs.count())
                                + " of runs to another resting state than the complete model reaches"
                                + accounts(share, gap)));
    }

    /** On an attractor that keeps moving, runs may take the right values at the wrong times. */
    private Optional<Finding> timing(Gap gap) {
        boolean chaos = attractor.kind() == Attractor.Kind.CHAOS;
        // A run that is shorter than one swing has had no time to lose its phase.
        if (!chaos && !(attractor.kind().oscillates() && !attractor.entrained() && model.until() > attractor.swing())) {
            return Optional.empty();
        }
        int end = gap.first() + gap.length();
        DoubleStream.Builder pooled = DoubleStream.builder();
        runs.only(Bits.all(Math.min(MAX_POOLED, runs.count())))
                .forEach((run, replicate) -> Arrays.stream(run.series(gap.variable()), gap.first(), end)
                        .forEach(pooled));
        double[] seen = pooled.build().sorted().toArray();
        double[] own = Arrays.stream(complete.series(gap.variable()), gap.first(), end)
                .sorted()
                .toArray();
        double untimed = Gap.size(Vectors.of(
                own.length, k -> (seen[(int) ((k + 0.5) * seen.length / own.length)] - own[k]) / gap.scale()));
        if (!(untimed <= HALF * gap.size())) {
            return Optional.empty();
        }
        String evidence = " With timing ignored, the distance in "
                + gap.variable().name() + " is " + rough(untimed) + " instead of " + rough(gap.size()) + ".";
        return Optional.of(
                chaos
                        ? Cause.CHAOS.because(
                                "Under chaos each run takes its own path, because a small difference doubles about every "
                                        + rough(StrictMath.log(2) / attractor.lyapunov())
                                        + " " + model.time().unit + "s." + evidence)
                        : Cause.DEPHASING.because(
                                "Each run goes on swinging, but out of step with the complete model." + evidence));
    }

    private Optional<Finding> smallness(Gap gap) {
        return controls.larger()
                .map(all -> Judgement.named(all, complete.name()))
                .filter(larger -> closes(gap, larger)
                        && (!model.isSpatial() || controls.mixed().isPresent()))
                .map(larger -> Cause.SMALL_POPULATION.because(
                        "The population is too small for chance to average out. With " + Controls.FACTOR
                                + " times as many individuals"
                                + (model.isSpatial() ? " in one patch" : "") + ", the distance is "
                                + rough(distance(gap, larger))
                                + " instead of " + rough(gap.size()) + "."));
    }

    private static boolean closes(Gap gap, Judgement control) {
        return distance(gap, control) <= HALF * gap.size();
    }

    /** In the aspect that decides; NaN if it is not known. */
    private static double distance(Gap gap, Judgement control) {
        return control.aspects().getOrDefault(gap.aspect(), Estimate.UNKNOWN).value();
    }

    private String accounts(double share, Gap gap) {
        return ". Those runs account for " + (share > 0.95 ? "about all" : "about " + Math.round(20 * share) * 5 + "%")
                + " of the gap in " + gap.variable().name() + ".";
    }

    private boolean followsAttractor(String prediction) {
        LongRun longRun = longRuns.get(prediction);
        return longRun != null && longRun.judgement().verdict() == Judgement.Kind.AGREES;
    }

    private static String rough(double distance) {
        return Numbers.rounded(distance, 2);
    }
}
