package org.tussle.theory;

import java.util.ArrayList;
import java.util.List;
import org.tussle.model.Model;
import org.tussle.model.Observable;

/** A deterministic prediction for one model. A new one is a class with its {@link Equations}, and a line in {@link #of}. */
public interface Prediction {
    String COMPLETE = "complete";
    String AGGREGATED = "aggregated";

    /** A model's predictions, in the order in which results list them. The reference comes first. */
    static List<Prediction> of(Model model) {
        List<Prediction> all = new ArrayList<>();
        all.add(new Complete(model));
        all.add(new Aggregated(model));
        model.scenario().predictions().keySet().forEach(label -> all.add(Declared.of(model, label)));
        return all.stream().filter(Prediction::applies).toList();
    }

    /** Without any copy of the reference, which no summary counts twice. */
    static List<Prediction> distinct(Model model) {
        return of(model).stream().filter(each -> !each.repeatsReference()).toList();
    }

    static List<String> names(Model model) {
        return of(model).stream().map(Prediction::name).toList();
    }

    static Prediction named(Model model, String name) {
        return of(model).get(names(model).indexOf(name));
    }

    static Prediction reference(Model model) {
        return of(model).stream().filter(Prediction::isReference).findFirst().orElseThrow();
    }

    /** Its name in result files and options. */
    String name();

    /** What a sentence calls it. */
    default String title() {
        return "the " + name() + " model";
    }

    /** What it is, for the key of a summary. */
    String meaning();

    /** Whether results list it for this model at all. */
    default boolean applies() {
        return true;
    }

    /** Whether distances are scaled by it, and causes are looked for against it. */
    default boolean isReference() {
        return false;
    }

    /** Whether it is just the reference under another name, in this model. */
    default boolean repeatsReference() {
        return false;
    }

    /** The prediction that is solved for it: itself, or the reference that it repeats. */
    default Prediction solvedAs(Model model) {
        return repeatsReference() ? reference(model) : this;
    }

    /** Whether it follows from the model's events, and is not written in the scenario. */
    default boolean isDerived() {
        return true;
    }

    default boolean observes(Observable observable) {
        return true;
    }

    /** Whether its strategies are those of the moments at which runs are sampled, so that they can be judged. */
    default boolean hasSampledStrategies() {
        return true;
    }
}
