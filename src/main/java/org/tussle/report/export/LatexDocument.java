package org.tussle.report.export;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tussle.model.Model;
import org.tussle.report.Resources;
import org.tussle.report.math.Formulas;
import org.tussle.report.math.GroupSizes;
import org.tussle.report.math.Harvests;
import org.tussle.report.math.Latex;
import org.tussle.report.math.ModelFormulas;
import org.tussle.report.math.Typesetter;
import org.tussle.report.math.WrittenModel;
import org.tussle.support.Numbers;
import org.tussle.theory.Prediction;

/** A whole LaTeX document: a prediction's equations, its parameters and its start. */
final class LatexDocument {
    private static final Identifiers.Rules RULES = new Identifiers.Rules("", 200, false, true);

    private LatexDocument() {}

    static String of(Model model, WrittenModel prediction) {
        List<Formulas> blocks = ModelFormulas.of(model, prediction);
        Set<String> names = Typesetter.names(blocks);
        Identifiers identifiers = new Identifiers(RULES, names);
        Latex latex = new Latex(names, identifiers::of);
        StringBuilder text = new StringBuilder("% Exported by Tussle " + Resources.version() + ".\n");
        identifiers
                .renamed()
                .forEach(name ->
                        text.append("% Renamed: " + Listing.comment(name) + " is " + identifiers.of(name) + "\n"));
        text.append("""
                \\documentclass{article}
                \\usepackage[margin=2cm]{geometry}
                \\usepackage{amsmath}
                \\allowdisplaybreaks
                \\setlength{\\parindent}{0pt}
                \\begin{document}
                """);
        text.append("\\section*{" + Latex.text(Listing.comment(model.scenario().name())) + "}\n");
        blocks.forEach(block -> text.append(Latex.text(block.caption()) + "\n" + latex.align(block.equations())));
        Map<String, Double> parameters = new LinkedHashMap<>(prediction.parameters());
        parameters.keySet().retainAll(names);
        if (!parameters.isEmpty()) {
            text.append("\nParameters: " + settings(latex, parameters));
        }
        for (Listing.Change change : Listing.changes(model, parameters.keySet())) {
            text.append("\nFrom time " + Numbers.exact(change.at()) + ": " + settings(latex, change.set()));
        }
        Map<String, Double> initial = new LinkedHashMap<>();
        prediction.variables().forEach(each -> initial.put(each.name(), each.initial()));
        text.append("\nDensities at the start: " + settings(latex, initial));
        Harvests.sentences(model).forEach(each -> text.append("\n" + Latex.text(each) + "\n"));
        if (prediction.name().equals(Prediction.COMPLETE)) {
            ModelFormulas.notes(model).forEach(note -> text.append("\n" + Latex.text(note) + "\n"));
        } else if (prediction.name().equals(Prediction.AGGREGATED)) {
            GroupSizes.notes(model).forEach(note -> text.append("\n" + Latex.text(note) + "\n"));
        }
        return text.append("\\end{document}\n").toString();
    }

    private static String settings(Latex latex, Map<String, Double> values) {
        return values.entrySet().stream()
                .map(each -> latex.setting(each.getKey(), each.getValue()))
                .collect(joining(",\n", "", ".\n"));
    }
}
