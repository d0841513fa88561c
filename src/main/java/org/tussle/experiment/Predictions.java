package org.tussle.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.model.Reversibility;
import org.tussle.numerics.Vectors;
import org.tussle.support.Progress;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.reduction.Delay;

/** Every prediction of a model, solved, in the order of {@link Prediction#of}. */
public record Predictions(
        Model model,
        Theory theory,
        List<Solved> all,
        @Nullable Delay delay) {
    public record Solved(Prediction prediction, Curve curve, Equilibria equilibria, Attractor attractor) {
        public String name() {
            return prediction.name();
        }
    }

    public static Predictions of(Theory theory, Survey.Depth depth, Progress progress) {
        Model model = theory.model();
        List<Prediction> predictions = Prediction.of(model);
        progress.begin("equations", 0, 2L * predictions.size());
        for (Prediction each : predictions) {
            theory.curve(each.name());
            progress.advance(1);
        }
        List<Solved> all = new ArrayList<>();
        List<double[]> hints = new ArrayList<>();
        for (Prediction each : predictions) {
            Equilibria found =
                    each.repeatsReference() ? all.get(0).equilibria() : theory.equilibria(each.name(), hints, depth);
            Attractor attractor =
                    each.repeatsReference() ? all.get(0).attractor() : theory.attractor(each.name(), found);
            all.add(new Solved(each, theory.curve(each.name()), found, attractor));
            if (each.isReference()) {
                found.of(Stability.STABLE)
                        .forEach(stable -> hints.add(model.layout().classesOf(stable.state())));
            }
            progress.advance(1);
        }
        return new Predictions(model, theory, all, theory.delay().orElse(null));
    }

    public List<Curve> curves() {
        return all.stream().map(Solved::curve).toList();
    }

    /** The same, with the complete model's equilibria searched for from these class densities too. */
    Predictions searchedFrom(List<double[]> hints) {
        Equilibria found = theory.equilibria(reference().name(), hints);
        List<Solved> again = new ArrayList<>(all);
        again.replaceAll(each -> each.prediction().solvedAs(model).isReference()
                ? new Solved(each.prediction(), each.curve(), found, each.attractor())
                : each);
        return new Predictions(model, theory, again, delay);
    }

    public Solved reference() {
        return named(Prediction.reference(model).name());
    }

    public Solved named(String prediction) {
        return all.stream()
                .filter(each -> each.name().equals(prediction))
                .findFirst()
                .orElseThrow();
    }

    /**
     * Whether a variable stays above 0 on the complete model's attractor, if that is known. On one that keeps moving, a value
     * that is too low to matter is given as 0, so it counts as lost only if nothing there can bring it in.
     */
    public Optional<Boolean> keeps(Observable observable) {
        int variable = observable.index();
        Attractor attractor = reference().attractor();
        Occupancy range = attractor.occupancy();
        if (Double.isNaN(range.min()[variable]) || range.min()[variable] > 0) {
            return Optional.of(true).filter(known -> range.min()[variable] > 0);
        }
        if (range.max()[variable] > 0) {
            boolean touches = attractor.kind() == Attractor.Kind.HETEROCLINIC || Dynamics.of(model) == Dynamics.MAP;
            return touches ? Optional.of(false) : Optional.empty();
        }
        boolean listed =
                reference().equilibria().all().stream().anyMatch(each -> Arrays.equals(each.state(), range.min()));
        BitSet fed =
                new Reversibility(model).closure(Vectors.positive(model.layout().classesOf(range.max())));
        return listed || observable.group().classes().noneMatch(fed::get) ? Optional.of(false) : Optional.empty();
    }

    /** Without any copy of the reference. */
    public List<Solved> distinct() {
        return all.stream()
                .filter(each -> !each.prediction().repeatsReference())
                .toList();
    }
}
