package org.tussle.comparison;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** States in words. */
public final class States {
    /** A strategy below this share is not counted as played. */
    private static final double UNPLAYED = 1e-6;

    private static final int MAX_NAMED = 4;

    private States() {}

    /** The populations' densities, as in "prey 4 and predators 0.714 (30% hawk, 70% dove)". */
    public static String describe(Model model, double[] values) {
        return Words.list(model.totals().stream()
                .filter(total -> !Double.isNaN(values[total.index()]))
                .map(total -> total.name() + " " + Numbers.rounded(values[total.index()], 3) + mix(total, values))
                .toList());
    }

    private static String mix(Observable total, double[] values) {
        ToDoubleFunction<Observable> share = part -> values[part.index()] / values[total.index()];
        List<Observable> played = total.parts().stream()
                .filter(part -> share.applyAsDouble(part) > UNPLAYED)
                .toList();
        if (total.parts().size() < 2 || played.isEmpty()) {
            return "";
        }
        if (played.size() == 1) {
            return " (all " + played.get(0).shortName() + ")";
        }
        List<Observable> named = played.size() <= MAX_NAMED
                ? played
                : played.stream()
                        .sorted(Comparator.comparingDouble(share).reversed())
                        .limit(MAX_NAMED - 1)
                        .toList();
        String others = named.size() < played.size() ? ", " + (played.size() - named.size()) + " others" : "";
        return named.stream()
                .map(part -> Numbers.percent(share.applyAsDouble(part)) + " " + part.shortName())
                .collect(joining(", ", " (", others + ")"));
    }
}
