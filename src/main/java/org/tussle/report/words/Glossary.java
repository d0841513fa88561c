package org.tussle.report.words;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tussle.comparison.Aspect;
import org.tussle.model.Model;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;

/** The one name of each thing, and what it means. Every command and the GUI take their words from here. */
public final class Glossary {
    public static final String TIMING_IGNORED =
            "timing ignored: whether the runs spend as much time at each density as the prediction does in the long run.";

    private Glossary() {}

    /** Predictions in a sentence, as in "the complete model and 'published'". */
    public static String names(List<Prediction> predictions, String conjunction) {
        return Words.list(predictions.stream().map(Prediction::title).toList(), conjunction);
    }

    public static String names(List<Prediction> predictions) {
        return names(predictions, "and");
    }

    /** What each of a model's predictions is. */
    public static List<String> predictions(Model model) {
        Map<Boolean, List<Prediction>> derived =
                Prediction.distinct(model).stream().collect(Collectors.partitioningBy(Prediction::isDerived));
        List<String> lines = new ArrayList<>(
                requireNonNull(derived.get(true)).stream().map(Glossary::entry).toList());
        if (model.hasFastProcess() && !model.scenario().isDiscrete()) {
            lines.add("epsilon: the " + model.fastName() + " is 1 / epsilon times as fast as the other events.");
        }
        List<Prediction> own = requireNonNull(derived.get(false));
        if (!own.isEmpty()) {
            lines.add(own.stream()
                    .map(Prediction::name)
                    .collect(joining(", ", "", ": " + own.get(0).meaning())));
        }
        return lines;
    }

    public static String entry(Prediction prediction) {
        return prediction.name() + ": " + prediction.meaning();
    }

    /** {@code between} names the two things, as in "the runs' mean and a prediction". */
    public static String distance(Model model, String between) {
        return "distance: the typical gap between " + between
                + ", as a share of the complete model's peak density. The second half of the run also gets a distance of its own, as a share of that half's peak. A peak of under 100 individuals there counts as 100, or as the whole run's peak if that is less. The larger distance is shown, and below  "
                + Numbers.exact(model.settings().tolerance()) + " counts as agreement.";
    }

    /** Why a prediction stops short. */
    public static String unavailable(Curve curve) {
        return curve.prediction().title().replaceFirst("^the", "The") + " is unavailable. " + curve.failure();
    }

    public static String aspect(Aspect aspect) {
        return aspect == Aspect.LATE ? "second half of the run" : "whole run";
    }
}
