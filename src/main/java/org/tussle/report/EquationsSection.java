package org.tussle.report;

import java.util.ArrayList;
import java.util.List;
import org.tussle.model.Model;
import org.tussle.report.document.Section;
import org.tussle.report.math.Equation;
import org.tussle.report.math.Formulas;
import org.tussle.report.math.ModelFormulas;

/** The complete model and the user's own predictions, typeset. Every report ends with them. */
final class EquationsSection {
    /** Nobody reads more than these on a page, and a browser is slow to draw it. */
    private static final int MAX_CLASSES = 60;

    private static final int MAX_PARTS = 5000;

    private static final String ELSEWHERE = " 'tussle check scenario.yaml' prints them all.";

    private EquationsSection() {}

    static Section of(Model model) {
        Section section = Section.of("Equations");
        if (model.layout().classCount() > MAX_CLASSES) {
            return section.say("There are too many to show here." + ELSEWHERE);
        }
        List<String> notes = new ArrayList<>(List.of("Names of populations and strategies stand for their densities."));
        notes.addAll(ModelFormulas.notes(model));

        int parts = 0;
        for (Formulas block : ModelFormulas.all(model)) {
            List<Equation> fitting = new ArrayList<>();
            for (Equation equation : block.equations()) {
                parts += equation.right().size();
                if (parts <= MAX_PARTS) {
                    fitting.add(equation);
                }
            }
            if (!fitting.isEmpty()) {
                section.formulas().add(new Formulas(block.caption(), fitting));
            }
        }
        if (parts > MAX_PARTS) {
            notes.add("The equations are too long to show in full." + ELSEWHERE);
        }
        return section.say(String.join(" ", notes));
    }
}
