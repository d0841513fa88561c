package org.tussle.experiment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.model.Reversibility;
import org.tussle.numerics.Vectors;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.reduction.Delay;

/**
 * Every prediction of a model, solved.
 *
 * @param curves in the order of {@link Theory#names}
 * @param equilibria by the prediction's name
 */
public record Predictions(
        Model model,
        Theory theory,
        List<Curve> curves,
        Map<String, Equilibria> equilibria,
        Map<String, Attractor> attractors,
        @Nullable Delay delay) {
    public static Predictions of(Model model) {
        return of(new Theory(model), Survey.Depth.FULL, Progress.SILENT);
    }

    static Predictions of(Theory theory, Survey.Depth depth, Progress progress) {
        Model model = theory.model();
        progress.begin("equations", 0, 2L * theory.names().size());
        List<Curve> curves = new ArrayList<>();
        for (String name : theory.names()) {
            curves.add(theory.curve(name));
            progress.advance(1);
        }
        Equilibria complete = theory.equilibria(Theory.COMPLETE, List.of(), depth);
        List<double[]> hints = complete.all().stream()
                .filter(each -> each.stability() == Stability.STABLE)
                .map(each -> model.layout().classesOf(each.state()))
                .toList();
        Map<String, Equilibria> equilibria = new LinkedHashMap<>();
        Map<String, Attractor> attractors = new LinkedHashMap<>();
        for (String name : theory.names()) {
            Equilibria found = Theory.isComplete(model, name) ? complete : theory.equilibria(name, hints, depth);
            equilibria.put(name, found);
            attractors.put(
                    name,
                    Theory.repeatsComplete(model, name)
                            ? requireNonNull(attractors.get(Theory.COMPLETE))
                            : theory.attractor(name, found));
            progress.advance(1);
        }
        return new Predictions(
                model, theory, curves, equilibria, attractors, theory.delay().orElse(null));
    }

    static List<Curve> curves(Theory theory) {
        return theory.names().stream().map(theory::curve).toList();
    }

    /** The same, with the complete model's equilibria searched for from these class densities too. */
    Predictions searchedFrom(List<double[]> hints) {
        Equilibria complete = theory.equilibria(Theory.COMPLETE, hints);
        Map<String, Equilibria> all = new LinkedHashMap<>(equilibria);
        all.replaceAll((name, found) -> Theory.isComplete(model, name) ? complete : found);
        return new Predictions(model, theory, curves, all, attractors, delay);
    }

    public Curve complete() {
        return Curve.named(curves, Theory.COMPLETE);
    }

    public Attractor attractor(String prediction) {
        return requireNonNull(attractors.get(prediction));
    }

    /**
     * Whether a variable stays above 0 on the complete model's attractor, if that is known. On one that keeps moving, a value
     * that is too low to matter is given as 0, so it counts as lost only if nothing there can bring it in.
     */
    public Optional<Boolean> keeps(Observable observable) {
        int variable = observable.index();
        Attractor attractor = attractor(Theory.COMPLETE);
        Occupancy range = attractor.occupancy();
        if (Double.isNaN(range.min()[variable]) || range.min()[variable] > 0) {
            return Optional.of(true).filter(known -> range.min()[variable] > 0);
        }
        if (range.max()[variable] > 0) {
            boolean touches = attractor.kind() == Attractor.Kind.HETEROCLINIC || Dynamics.of(model) == Dynamics.MAP;
            return touches ? Optional.of(false) : Optional.empty();
        }
        boolean listed =
                equilibria(Theory.COMPLETE).all().stream().anyMatch(each -> Arrays.equals(each.state(), range.min()));
        BitSet fed =
                new Reversibility(model).closure(Vectors.positive(model.layout().classesOf(range.max())));
        return listed || observable.group().classes().noneMatch(fed::get) ? Optional.of(false) : Optional.empty();
    }

    public Equilibria equilibria(String prediction) {
        return requireNonNull(equilibria.get(prediction));
    }
}
