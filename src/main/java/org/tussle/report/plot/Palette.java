package org.tussle.report.plot;

import java.util.List;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.reaction.Group;
import org.tussle.theory.Prediction;

/**
 * The colour of each thing, in reports and the GUI alike. Sources use Okabe and Ito's colours, classes Paul Tol's
 * muted ones, and heat maps a ramp through five of viridis's; all are safe for colour-blind readers.
 */
public final class Palette {
    public static final int INDIVIDUALS = 0x0072B2;
    public static final int MISSING = 0xE3E3E3;
    public static final int HEAT_LEVELS = 48;

    private static final List<Pen> PREDICTIONS = List.of(
            Pen.solid(0x000000, 1.5),
            Pen.solid(0xD55E00, 2).dashed(7.0, 5.0),
            Pen.solid(0x009E73, 1.8).dashed(9.0, 3.0, 2.0, 3.0),
            Pen.solid(0xCC79A7, 2).dashed(2.0, 3.0),
            Pen.solid(0xE69F00, 1.8).dashed(12.0, 4.0),
            Pen.solid(0x56B4E9, 1.8).dashed(4.0, 2.0));
    private static final List<Integer> CLASSES =
            List.of(0x117733, 0x332288, 0xCC6677, 0xDDCC77, 0x88CCEE, 0x882255, 0x44AA99, 0x999933, 0xAA4499);
    private static final List<Integer> TOTALS = List.of(0x777777, 0x222222, 0xAAAAAA);
    private static final List<Integer> VIRIDIS = List.of(0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725);

    private Palette() {}

    /** By the prediction's place: {@code complete}, {@code aggregated}, and then the user's own. */
    public static Pen prediction(int index) {
        return PREDICTIONS.get(index < 2 ? index : 2 + (index - 2) % (PREDICTIONS.size() - 2));
    }

    public static Pen prediction(Model model, String name) {
        return prediction(Prediction.names(model).indexOf(name));
    }

    public static int klass(int klass) {
        return CLASSES.get(klass % CLASSES.size());
    }

    /** A class has its colour, and a population of several is grey. */
    public static int of(Observable observable) {
        Group group = observable.group();
        return group.width() == 1 ? klass(group.from()) : TOTALS.get(group.population() % TOTALS.size());
    }

    /** For a fraction from 0 to 1. */
    public static int heat(double fraction) {
        if (Double.isNaN(fraction)) {
            return MISSING;
        }
        double place = Math.rint(Math.max(0, Math.min(1, fraction)) * HEAT_LEVELS) / HEAT_LEVELS * (VIRIDIS.size() - 1);
        int below = Math.min((int) place, VIRIDIS.size() - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (VIRIDIS.get(below) >> shift) & 0xFF;
            int to = (VIRIDIS.get(below + 1) >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return rgb;
    }
}
