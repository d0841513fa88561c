package org.tussle.report.export;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tussle.expression.Term;
import org.tussle.model.Intervention;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.report.Resources;
import org.tussle.report.math.Broods;
import org.tussle.report.math.Equation;
import org.tussle.report.math.GroupSizes;
import org.tussle.report.math.TidyModel;
import org.tussle.report.math.WrittenModel;
import org.tussle.theory.Prediction;

/** A prediction laid out as a program needs it: functions of the state, and the parameters that they use. */
final class Listing {
    private static final int MAX_COMMENT = 200;

    /** Definitions, each after those that it uses, and then the results. */
    record Routine(String name, List<Equation> definitions, List<Equation> results) {
        Set<String> names() {
            Set<String> names = new LinkedHashSet<>();
            Stream.concat(definitions.stream(), results.stream())
                    .forEach(equation -> names.addAll(equation.right().used()));
            return names;
        }
    }

    /** New values of parameters from a time on. */
    record Change(double at, Map<String, Double> set) {}

    final Model model;
    final Format format;

    final WrittenModel prediction;
    final boolean discrete;

    /** Each has a result for every variable. */
    final List<Routine> round = new ArrayList<>();

    final Routine main;
    final Routine columns;
    final Map<String, Double> parameters;
    final List<Change> changes;
    final List<Harvest> harvests;
    final Set<String> names = new LinkedHashSet<>();

    Listing(Model model, WrittenModel prediction, Format format) {
        this.format = format;

        this.model = model;
        this.prediction = prediction;
        discrete = model.scenario().isDiscrete();
        TidyModel tidy = new TidyModel(prediction, null);
        for (WrittenModel.Stage stage : prediction.round()) {
            List<Equation> next = variables().stream()
                    .map(name -> tidy.equation(
                            Equation.Kind.NEXT, name, stage.next().getOrDefault(name, new Term.Symbol(name))))
                    .toList();
            round.add(routine(tidy, stage.name().replace(' ', '_'), next));
        }
        main = routine(tidy, discrete ? "generation" : "rates", tidy.main(discrete));
        columns = routine(
                tidy,
                "columns",
                prediction.columns().stream()
                        .map(name -> tidy.equation(Equation.Kind.VALUE, name, new Term.Symbol(name)))
                        .toList());
        names.addAll(variables());
        routines().forEach(routine -> names.addAll(routine.names()));
        parameters = new LinkedHashMap<>(prediction.parameters());
        parameters.keySet().retainAll(names);
        changes = changes(model, parameters.keySet());
        harvests = Harvest.of(model, variables(), format, Intervention::densities);
    }

    /** Whether the equations read the time. */
    boolean isForced() {
        return names.stream().anyMatch(model::isTime);
    }

    /** What happens to these parameters after the start and before the end. */
    static List<Change> changes(Model model, Collection<String> parameters) {
        List<Change> changes = new ArrayList<>();
        for (int r = 1; r < model.regimes().size(); r++) {
            Regime regime = model.regimes().get(r);
            Map<String, Double> set = new LinkedHashMap<>();
            for (String name : parameters) {
                Double value = regime.parameters().get(name);
                if (value != null
                        && !value.equals(model.regimes().get(r - 1).parameters().get(name))) {
                    set.put(name, value);
                }
            }
            if (!set.isEmpty()) {
                changes.add(new Change(regime.from(), set));
            }
        }
        return changes;
    }

    List<String> variables() {
        return prediction.variables().stream().map(WrittenModel.Variable::name).toList();
    }

    List<Routine> routines() {
        return Stream.concat(round.stream(), Stream.of(main, columns)).toList();
    }

    /** The user's text stays off the first two lines, where Python would take it for the name of an encoding. */
    String header(String howToRun, Identifiers identifiers) {
        List<String> lines = new ArrayList<>(List.of(
                "Exported by Tussle " + Resources.version() + ". Variables are densities.",
                howToRun,
                "Scenario: " + model.scenario().name(),
                "Prediction: " + prediction.name()));
        if (model.isSpatial()) {
            lines.add("As in predict, the equations are those of one well-mixed patch.");
        }
        if (prediction.name().equals(Prediction.COMPLETE)) {
            Broods.parameters(model)
                    .forEach(name -> lines.add(
                            "A count of offspring is written as a number. To alter " + name + ", export again."));
        }
        if (!model.scenario().predictions().containsKey(prediction.name())) {
            lines.addAll(GroupSizes.notes(model));
        }
        identifiers.renamed().forEach(name -> lines.add("Renamed: " + name + " is " + identifiers.of(name)));
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append("# ").append(comment(line)).append('\n'));
        return text.toString();
    }

    /** Keeps only what can neither end a comment nor continue it. */
    static String comment(String text) {
        String plain = text.replaceAll("[^\\p{L}\\p{M}\\p{N} .,:;()_+-]", " ");
        return plain.codePoints()
                .limit(MAX_COMMENT)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString()
                .strip();
    }

    /** A string literal of Python and R alike, with all but plain ASCII escaped. */
    static String literal(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints()
                .forEach(c -> quoted.append(
                        c < 128 && (Character.isLetterOrDigit(c) || c == '.' || c == '_')
                                ? Character.toString(c)
                                : String.format("\\U%08x", c)));
        return quoted.append('"').toString();
    }

    private static Routine routine(TidyModel tidy, String name, List<Equation> results) {
        return new Routine(name, tidy.definitionsFor(results), results);
    }
}
