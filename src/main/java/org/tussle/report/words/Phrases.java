package org.tussle.report.words;

import java.util.ArrayList;
import java.util.List;
import org.tussle.comparison.Estimate;
import org.tussle.model.Model;
import org.tussle.scenario.Settings;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** Wording that several stories share. */
public final class Phrases {
    public static final String NONE = "-";

    private static final int MAX_LISTED = 4;

    private Phrases() {}

    /** A list that stops after a few items. */
    public static String few(List<String> items) {
        return items.size() <= MAX_LISTED
                ? Words.list(items)
                : String.join(", ", items.subList(0, MAX_LISTED)) + " and " + (items.size() - MAX_LISTED) + " more";
    }

    /** As in "3 of the 7 points". */
    public static String ofPoints(long count, int points) {
        if (points == 1) {
            return count == 1 ? "the one point" : "no point";
        }
        return (count == 0
                        ? "none of the "
                        : count == points
                                ? (points == 2 ? "both" : "all ")
                                : Numbers.grouped((double) count) + " of the ")
                + (count == 2 && points == 2 ? " points" : Words.count(points, "point"));
    }

    public static String size(Model model) {
        double size = model.settings().size();
        return size == Math.rint(size) ? Numbers.grouped(size) : Numbers.exact(size);
    }

    public static String number(double value) {
        return Double.isNaN(value) ? NONE : Numbers.rounded(value, 4);
    }

    public static String rough(double value) {
        return Double.isNaN(value) ? NONE : Numbers.rounded(value, 3);
    }

    public static String interval(Estimate estimate) {
        return Double.isNaN(estimate.low()) ? NONE : rough(estimate.low()) + " to " + rough(estimate.high());
    }

    public static String share(Estimate share) {
        return Numbers.percent(share.value()) + " (" + Numbers.percent(share.low()) + " to "
                + Numbers.percent(share.high()) + ")";
    }

    public static String speed(Model model) {
        return model.scenario().isDiscrete()
                ? Words.count(model.settings().rounds(), "round")
                : "epsilon " + Numbers.rounded(model.settings().epsilon(), 4);
    }

    /** The scenario's name and the settings that bear on a result. */
    public static String heading(Model model, boolean simulated) {
        Settings run = model.settings();

        List<String> parts = new ArrayList<>();
        if (simulated) {
            parts.add(Words.count(run.replicates(), "run") + " at size " + size(model));
            if (model.isSpatial()) {
                parts.add(model.lattice().width() + " x " + model.lattice().height() + " patches");
            }
        }
        if (model.hasFastProcess()) {
            parts.add(speed(model));
        }
        parts.add("until time " + Numbers.exact(run.until()));
        if (simulated) {
            parts.add(run.engine().word() + " engine");
        }
        return model.scenario().name() + ": " + String.join(", ", parts);
    }

    public static String overLimit(Model model, int count) {
        return "In " + Numbers.grouped(count) + " of the "
                + Words.count(model.settings().replicates(), "run") + " the individuals passed the limit of "
                + Numbers.grouped((double) model.limit()) + ", and the run ended there. "
                + (count == model.settings().replicates()
                        ? "Lower --until, or if their growth will stop, raise --limit."
                        : "Later means are of the other runs only; the column 'runs' in summary.csv says how many.");
    }
}
