package org.tussle.report.math;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.tussle.expression.Algebra;
import org.tussle.expression.Term;
import org.tussle.expression.Tidier;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;
import org.tussle.reaction.Stoichiometry;
import org.tussle.support.Bits;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;

/** A model's predictions in the blocks that a reader sees. */
public final class ModelFormulas {
    private ModelFormulas() {}

    /** The complete model, the aggregated one, and then the user's own predictions. */
    public static List<Formulas> all(Model model) {
        WrittenModels predictions = WrittenModels.toRead(model);
        List<Formulas> blocks = new ArrayList<>(of(model, predictions.complete()));
        if (model.hasFastProcess()) {
            blocks.add(aggregated(model));
        }
        for (String label : model.scenario().predictions().keySet()) {
            blocks.addAll(of(model, predictions.declared(label)));
        }
        return blocks;
    }

    public static List<Formulas> of(Model model, WrittenModel prediction) {
        TidyModel tidy = new TidyModel(prediction, totals(model));
        boolean discrete = model.scenario().isDiscrete();
        List<Formulas> blocks = new ArrayList<>();
        String rounds = Words.count(model.settings().rounds(), "round");
        for (WrittenModel.Stage stage : prediction.round()) {
            String when = blocks.isEmpty()
                    ? " in each round (" + rounds + " in a generation)"
                    : " that follow it in each round";
            blocks.add(new Formulas("The complete model: the " + stage.name() + when, tidy.stage(stage)));
        }
        String caption = !prediction.name().equals(Prediction.COMPLETE)
                ? "Your prediction '" + prediction.name() + "'"
                : !discrete
                        ? "The complete model: equations for an infinitely large population (the mean field)"
                        : "The complete model: a generation's events in an infinitely large population"
                                + (blocks.isEmpty() ? "" : ", after its rounds");
        blocks.add(new Formulas(caption, tidy.main(discrete)));
        List<Equation> definitions = tidy.definitionsFor(
                blocks.stream().flatMap(block -> block.equations().stream()).toList());
        if (!definitions.isEmpty()) {
            blocks.add(new Formulas("where", definitions));
        }
        return blocks;
    }

    /** The slow variables' equations, with the rest point left implicit, since solving for it can take long. */
    private static Formulas aggregated(Model model) {
        Regime regime = model.firstRegime();
        List<Group> classes = model.layout().classes();
        BitSet all = Bits.all(classes.size());
        List<Term> drift = regime.symbols().slow().drift();
        List<Term> names = classes.stream()
                .<Term>map(klass -> new Term.Symbol(klass.name()))
                .toList();
        Tidier tidier = new Tidier(model.scenario().parameters().keySet(), (amount, value) -> false, totals(model));
        boolean discrete = model.scenario().isDiscrete();
        List<Equation> equations = new ArrayList<>();
        List<Equation> sums = new ArrayList<>();
        for (double[] weights : Stoichiometry.conserved(regime.densities().fastChanges(all), all, classes.size())) {
            Optional<Group> whole = model.layout().variables().stream()
                    .filter(group -> all.stream().allMatch(c -> weights[c] == (group.contains(c) ? 1 : 0)))
                    .findFirst();
            String name = whole.map(Group::name).orElse(WrittenModels.unused(model, "pool" + (sums.size() + 1)));
            if (whole.isEmpty()) {
                sums.add(new Equation(Equation.Kind.VALUE, name, tidier.tidy(Algebra.combination(weights, names))));
            }
            Term change = Algebra.combination(weights, drift);
            equations.add(new Equation(
                    discrete ? Equation.Kind.NEXT : Equation.Kind.RATE,
                    name,
                    tidier.tidy(discrete ? new Term.Symbol(name).plus(change) : change)));
        }
        equations.addAll(sums);
        return new Formulas(
                "The aggregated model, which assumes that the " + model.fastName()
                        + " settles at once ('tussle reduce' works out where)",
                equations);
    }

    /** What the complete model's equations leave unsaid. */
    public static List<String> notes(Model model) {
        List<String> notes = new ArrayList<>();
        if (model.scenario().events().stream().anyMatch(event -> event.meets() != null)) {
            notes.add("An event stops while it has nobody to act, or no partner.");
        }
        if (model.hasRevision()
                && model.scenario().populations().size() > 1
                && model.scenario().populations().stream()
                        .anyMatch(each -> each.game() != null
                                && !Objects.equals(each.game().against(), each.name()))) {
            notes.add("With no opponents, expected payoffs are 0 and players only explore.");
        }
        if (model.isSpatial()) {
            notes.add("The equations are those of one well-mixed patch.");
        }
        Set<String> broods = Broods.parameters(model);
        if (!broods.isEmpty()) {
            notes.add(
                    "Counts of offspring are written as numbers, for the values given to " + Words.list(broods) + ".");
        }
        notes.addAll(GroupSizes.notes(model));
        if (model.regimes().stream().anyMatch(regime -> regime.densities().isForced())) {
            notes.add(
                    model.scenario().isDiscrete()
                            ? "The time t is that at which the generation starts, from 0."
                            : "The time t is the same in all terms, and is not divided by epsilon.");
        }
        if (!model.interventions().isEmpty()) {
            notes.add("The equations hold between harvests and releases.");
        }
        return notes;
    }

    /** Each population that has strategies, with their names. */
    private static Map<String, List<String>> totals(Model model) {
        Map<String, List<String>> totals = new LinkedHashMap<>();
        model.totals().stream()
                .filter(total -> total.parts().size() > 1)
                .forEach(total -> totals.put(
                        total.name(),
                        total.parts().stream().map(Observable::name).toList()));
        return totals;
    }
}
