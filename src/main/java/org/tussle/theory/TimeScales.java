package org.tussle.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tussle.expression.Program;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reaction;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.equations.Dynamics;

/** Finds events that are far faster than the rest, in a model that marks none as fast. */
public final class TimeScales {
    /** The slowest of the fast events is at least this many times as fast as any other. */
    private static final double GAP = 20;

    private TimeScales() {}

    /** A sentence that suggests marking them, if there are any. */
    public static Optional<String> suggestion(Model model) {
        if (model.hasFastEvents() || Dynamics.of(model) == Dynamics.MAP) {
            return Optional.empty();
        }
        List<Map.Entry<String, Double>> rates =
                new ArrayList<>(ratesPerHead(model).entrySet());
        rates.sort(Map.Entry.<String, Double>comparingByValue().reversed());
        // What is too slow to act within the run, such as a rare mutation, makes nothing else fast.
        return IntStream.range(1, rates.size())
                .filter(i -> rates.get(i - 1).getValue() >= GAP * rates.get(i).getValue()
                        && rates.get(i).getValue() * model.until() >= 1)
                .mapToObj(i -> Words.list(rates.subList(0, i).stream()
                                .map(Map.Entry::getKey)
                                .sorted()
                                .toList())
                        + (i == 1 ? " is" : " are") + " at least "
                        + Numbers.rounded(
                                rates.get(i - 1).getValue() / rates.get(i).getValue(), 2)
                        + " times as fast as the other events. To aggregate " + (i == 1 ? "it" : "them")
                        + ", add 'fast: true', and let epsilon take the place of that factor.")
                .findFirst();
    }

    /** At the start, with each empty class as full as the mean class so that its events show. */
    private static Map<String, Double> ratesPerHead(Model model) {
        double[] start = model.initialDensities();
        double usual =
                Arrays.stream(start).filter(density -> density > 0).average().orElse(1);
        double[] state = Vectors.of(start.length, c -> start[c] > 0 ? start[c] : usual);
        List<Reaction> events = model.firstRegime().densities().events();
        double[] rates = new Program(Reaction.propensities(events))
                .interpreter()
                .evaluate(Arrays.copyOf(state, state.length + 1));
        Map<String, Double> perHead = new TreeMap<>();
        for (int j = 0; j < events.size(); j++) {
            double rate = Math.abs(rates[j]);
            Reaction event = events.get(j);
            event.stoichiometry().keySet().stream()
                    .mapToDouble(c -> rate
                            / (event.actor() == null ? state[c] : event.actor().sum(state)))
                    .filter(each -> each > 0 && Double.isFinite(each))
                    .forEach(each -> perHead.merge(event.label(), each, Math::max));
        }
        return perHead;
    }
}
