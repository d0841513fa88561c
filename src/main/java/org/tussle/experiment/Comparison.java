package org.tussle.experiment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Cause;
import org.tussle.comparison.Controls;
import org.tussle.comparison.Diagnosis;
import org.tussle.comparison.Fluctuations;
import org.tussle.comparison.Gap;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.LongRun;
import org.tussle.comparison.Losses;
import org.tussle.comparison.Metric;
import org.tussle.comparison.Moments;
import org.tussle.comparison.Outcomes;
import org.tussle.comparison.Runs;
import org.tussle.model.Model;
import org.tussle.numerics.Unsolvable;
import org.tussle.theory.Curve;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.noise.LinearNoise;
import org.tussle.theory.odds.MasterEquation;

/**
 * The individuals beside the predictions.
 *
 * @param longRuns by the prediction's name, for those whose attractor keeps moving
 * @param gaps the largest of each prediction that was followed to the end
 * @param losses the variables that runs lose although the complete model keeps them, the most often lost first
 * @param exactLosses for each variable, the exact chance that it is 0 at the end; none unless that is quick to find
 * @param noise null if the complete model reaches no stable equilibrium, or the runs are not at it
 */
public record Comparison(
        List<Judgement> judgements,
        Map<String, LongRun> longRuns,
        Map<String, Gap> gaps,
        Outcomes attractors,
        List<Losses.Loss> losses,
        @Nullable LinearNoise noise,
        Fluctuations fluctuations,
        double[] exactLosses) {
    /** With more individuals than this, the master equation is seldom quick, and trying it would slow every comparison. */
    private static final double MAX_FOR_EXACT = 1500;

    static Comparison of(
            Model model,
            Runs runs,
            Ensemble ensemble,
            Destinations destinations,
            SmallerRuns smaller,
            Controls controls) {
        Predictions predictions = destinations.predictions;
        Moments moments = ensemble.moments();
        Curve complete = predictions.reference().curve();
        Attractor attractor = predictions.reference().attractor();
        Outcomes attractors = destinations.attractors(runs.count());
        Map<String, LongRun> longRuns = new LinkedHashMap<>();
        for (Predictions.Solved each : predictions.all()) {
            if (each.attractor().kind().oscillates()) {
                longRuns.put(
                        each.name(),
                        LongRun.of(model, runs, moments, each.curve(), each.attractor(), smaller::measure));
            }
        }
        Losses losses = new Losses(model, runs);
        Diagnosis diagnosis =
                new Diagnosis(model, runs, moments, losses, complete, attractor, attractors, longRuns, controls);
        Map<String, Gap> gaps = new HashMap<>();
        List<Judgement> judgements = new ArrayList<>();
        Metric metric = new Metric(model, complete);
        for (Judgement each : Judgement.of(model, runs, moments, predictions.curves(), smaller::ofPaths)) {
            Curve curve = predictions.named(each.prediction()).curve();
            Gap.largest(metric, moments, curve, aspect -> true).ifPresent(gap -> gaps.put(curve.name(), gap));
            if (each.verdict() != Judgement.Kind.DISAGREES) {
                judgements.add(each);
            } else if (curve.prediction().repeatsReference()) {
                judgements.add(each.because(
                        judgements.get(0).cause(), judgements.get(0).reason()));
            } else {
                judgements.add(diagnosis.explain(each, curve));
            }
        }
        Equilibrium reached = attractors.deterministic();
        double[] rest = reached == null ? complete.last() : reached.state();
        Runs there = runs.only(attractors.shares().stream()
                .filter(Outcomes.Share::expected)
                .map(Outcomes.Share::runs)
                .findFirst()
                .orElse(new BitSet()));
        LinearNoise noise = reached == null
                ? null
                : destinations
                        .basins
                        .noise(destinations.deterministic())
                        .filter(found -> Fluctuations.areAt(model, there, rest, found))
                        .orElse(null);
        Fluctuations seen = Fluctuations.of(model, noise == null ? runs : there, rest)
                .withoutAliases(model, v -> noise == null ? attractor.swing() : noise.period(v));
        List<Losses.Loss> byChance = losses.all().stream()
                .filter(loss -> predictions.keeps(loss.variable()).orElse(false))
                .toList();
        return new Comparison(judgements, longRuns, gaps, attractors, byChance, noise, seen, exactLosses(model));
    }

    private static double[] exactLosses(Model model) {
        try {
            return model.startingCount() > MAX_FOR_EXACT ? new double[0] : MasterEquation.chancesOfNone(model);
        } catch (Unsolvable slow) {
            return new double[0];
        }
    }

    public Judgement judgement(String prediction) {
        return Judgement.named(judgements, prediction);
    }

    /** The second verdict, if the prediction's attractor keeps moving. */
    public Optional<Judgement> longRun(String prediction) {
        return Optional.ofNullable(longRuns.get(prediction)).map(LongRun::judgement);
    }

    /** Whether the runs differ from a prediction in nothing but their place on its attractor. */
    public boolean isOutOfPhase(String prediction) {
        Cause cause = judgement(prediction).cause();
        return (cause == Cause.DEPHASING || cause == Cause.CHAOS)
                && longRun(prediction)
                        .filter(each -> each.verdict() == Judgement.Kind.AGREES)
                        .isPresent();
    }
}
