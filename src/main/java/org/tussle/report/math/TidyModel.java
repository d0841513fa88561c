package org.tussle.report.math;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Guards;
import org.tussle.expression.Term;
import org.tussle.expression.Tidier;

/** A prediction's terms as tidy equations. */
public final class TidyModel {
    private final WrittenModel prediction;
    private final Tidier tidier;

    /** A total must not be gathered in its own definition. */
    private final Tidier definer;

    /**
     * Tidies for a program, or with {@code totals} as on paper.
     *
     * @param totals as for {@link Tidier}
     */
    public TidyModel(WrittenModel prediction, @Nullable Map<String, List<String>> totals) {
        this.prediction = prediction;
        Set<String> parameters = prediction.parameters().keySet();
        Guards guards = new Guards(parameters, prediction.definitions());
        tidier = new Tidier(parameters, guards, totals);
        definer = new Tidier(parameters, guards, totals == null ? null : Map.of());
    }

    public Equation equation(Equation.Kind kind, String name, Term right) {
        return new Equation(kind, name, tidier.tidy(right));
    }

    /** One for each variable. */
    public List<Equation> main(boolean discrete) {
        return prediction.variables().stream()
                .map(each -> equation(discrete ? Equation.Kind.NEXT : Equation.Kind.RATE, each.name(), each.right()))
                .toList();
    }

    public List<Equation> stage(WrittenModel.Stage stage) {
        return stage.next().entrySet().stream()
                .map(each -> equation(Equation.Kind.NEXT, each.getKey(), each.getValue()))
                .toList();
    }

    /** The definitions that these equations need, each after those that it uses. */
    public List<Equation> definitionsFor(Collection<Equation> equations) {
        Set<String> needed = new HashSet<>();
        equations.forEach(equation -> needed.addAll(equation.right().used()));
        List<Equation> found = new ArrayList<>();
        var definitions = new ArrayList<>(prediction.definitions().entrySet());
        Collections.reverse(definitions);
        for (var definition : definitions) {
            if (needed.contains(definition.getKey())) {
                Equation equation =
                        new Equation(Equation.Kind.VALUE, definition.getKey(), definer.tidy(definition.getValue()));
                needed.addAll(equation.right().used());
                found.add(equation);
            }
        }
        Collections.reverse(found);
        return found;
    }
}
