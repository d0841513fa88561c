package org.tussle.report;

import java.util.ArrayList;
import java.util.List;
import org.tussle.comparison.Aspect;
import org.tussle.expression.Numbers;
import org.tussle.expression.Words;
import org.tussle.model.Model;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;

/** The one name of each thing, and what it means. Every command and the GUI take their words from here. */
public final class Glossary {
    private Glossary() {}

    /** Predictions in a sentence, as in "the complete model and 'published'". */
    static String names(List<String> predictions, String conjunction) {
        return Words.list(predictions.stream().map(Theory::title).toList(), conjunction);
    }

    static String names(List<String> predictions) {
        return names(predictions, "and");
    }

    /** What each of a model's predictions is. */
    public static List<String> predictions(Model model) {
        List<String> lines = new ArrayList<>(List.of(complete(model)));
        if (model.hasFastProcess()) {
            lines.add(aggregated(model));
            if (!model.scenario().isDiscrete()) {
                lines.add("epsilon: the " + model.fastName() + " is 1 / epsilon times as fast as the other events.");
            }
        }
        if (!model.scenario().predictions().isEmpty()) {
            lines.add(String.join(", ", model.scenario().predictions().keySet())
                    + ": equations written in the scenario file.");
        }
        return lines;
    }

    static String complete(Model model) {
        return "complete: the equations for an infinitely large population"
                + (model.isSpatial() ? " with no patches" : "") + ", in which chance plays no part.";
    }

    static String aggregated(Model model) {
        return "aggregated: shorter equations, which assume that the " + model.fastName() + " settles at once.";
    }

    /** {@code between} names the two things, as in "the runs' mean and a prediction". */
    public static String distance(Model model, String between) {
        return "distance: the typical gap between " + between + ", as a share of the peak density. Below "
                + Numbers.exact(model.settings().tolerance()) + " counts as agreement.";
    }

    /** Why a prediction stops short. */
    public static String unavailable(Curve curve) {
        return Theory.title(curve.name()).replaceFirst("^the", "The") + " is unavailable. " + curve.failure();
    }

    static String aspect(Aspect aspect) {
        return aspect == Aspect.LATE ? "second half of the run" : "whole run";
    }

    /** A length of time, with its unit. */
    static String duration(Model model, String length) {
        return length
                + (model.scenario().isDiscrete() ? " generation" : " time unit")
                + (length.equals("1") ? "" : "s");
    }
}
