package org.tussle.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Unsolvable;
import org.tussle.scenario.InputException;
import org.tussle.support.Numbers;
import org.tussle.support.Progress;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.continuation.Continuation;
import org.tussle.theory.continuation.Diagram;
import org.tussle.theory.continuation.Slice;

/** A sweep's bifurcation diagrams, by the prediction's name. There are none unless just one parameter is varied. */
public record Diagrams(Map<String, Diagram> byPrediction) {
    /** Past this many classes there are too many faces to search. */
    private static final int MAX_CLASSES = 12;

    public static final Diagrams NONE = new Diagrams(Map.of());

    public static Diagrams of(Model model, Sweep sweep, List<PointResult> results, Execution execution) {
        List<Axis> moving =
                sweep.axes().stream().filter(axis -> axis.values().size() > 1).toList();
        if (moving.size() != 1
                || !(moving.get(0).isParameter() || moving.get(0).name().equals("epsilon"))) {
            return NONE;
        }
        Map<String, Diagram> diagrams = new LinkedHashMap<>();
        Setup base = sweep.at(0);

        // Each prediction counts as one part until it is done, so that the bar is never full before the work is.
        List<String> names =
                Prediction.distinct(model).stream().map(Prediction::name).toList();
        Progress progress = execution.progress();
        progress.begin("branches of equilibria", 0, names.size());
        execution
                .map(names, name -> diagram(base, model.layout(), moving.get(0), results, name, progress))
                .forEach(diagram -> diagrams.put(names.get(diagrams.size()), diagram));
        return new Diagrams(diagrams);
    }

    private static Diagram diagram(
            Setup base, Layout layout, Axis axis, List<PointResult> results, String name, Progress progress) {
        if (layout.classCount() > MAX_CLASSES) {
            return Diagram.none("the model has more than " + MAX_CLASSES + " classes");
        }
        for (String end :
                List.of(axis.values().get(0), axis.values().get(axis.values().size() - 1))) {
            try {
                if (new Theory(axis.applied(base, end).model()).isForced(name)) {
                    return Diagram.none("its rates change with time");
                }
            } catch (InputException failedPoint) {
                // The sweep reports it.
            }
        }
        double[] given = axis.numbers().orElseThrow();
        NavigableMap<Double, List<double[]>> known = new TreeMap<>();
        for (int point = 0; point < given.length; point++) {
            known.put(
                    given[point],
                    results.get(point).equilibria().stream()
                            .filter(rest -> rest.prediction().equals(name))
                            .map(PointResult.Rest::state)
                            .toList());
        }
        return Continuation.of(value -> slice(axis.applied(base, Numbers.exact(value)), name), known, progress);
    }

    private static Optional<Slice> slice(Setup setup, String name) {
        try {
            return Optional.of(new Theory(setup.model()).slice(name));
        } catch (InputException | RunFailure | Unsolvable meaningless) {
            return Optional.empty();
        }
    }

    /** The reference's diagram, if it has any branch. */
    public Optional<Diagram> reference() {
        return byPrediction.values().stream()
                .findFirst()
                .filter(diagram -> !diagram.branches().isEmpty());
    }
}
