package org.tussle.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.tussle.expression.Infix;
import org.tussle.expression.Printer;
import org.tussle.expression.Term;
import org.tussle.expression.Tidier;
import org.tussle.model.Model;
import org.tussle.report.document.Json;
import org.tussle.report.document.Report;
import org.tussle.report.document.Section;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.math.Equation;
import org.tussle.report.math.Formulas;
import org.tussle.report.words.Glossary;
import org.tussle.report.words.Phrases;
import org.tussle.storage.AtomicFiles;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.symbolic.ClosedForm;

/** The report of {@code reduce}. {@code departure} is as {@link ClosedForm#departure} gives it, and {@code applies} is whether a piece ever holds on the way. */
public record ReductionReport(Model model, ClosedForm form, OptionalDouble departure, boolean applies)
        implements Report {
    /** A longer formula, as of a game of many players, is left to result.json. */
    private static final int MAX_PARTS = 5000;

    public static ReductionReport of(Model model, ClosedForm form) {
        if (form.pieces().isEmpty() || !model.hasFastProcess()) {
            return new ReductionReport(
                    model, form, OptionalDouble.empty(), !form.pieces().isEmpty());
        }
        Curve curve = new Theory(model).curve(Prediction.AGGREGATED);
        boolean applies = !form.atStart().isEmpty()
                || IntStream.range(0, curve.values().size())
                        .anyMatch(t -> !form.holding(model, curve.values().get(t), curve.times()[t])
                                .isEmpty());
        return new ReductionReport(model, form, form.departure(model, curve), applies);
    }

    @Override
    public Story story() {
        Table slow = Table.of("slow variable", "is");
        form.slowVariables().forEach((name, sum) -> slow.add(name, new Infix().value(new Tidier(Set.of()).tidy(sum))));
        List<String> key = new ArrayList<>();
        if (model.hasFastProcess()) {
            key.addAll(List.of(
                    Glossary.entry(Prediction.named(model, Prediction.AGGREGATED)),
                    "slow variable: a total that the " + model.fastName() + " does not change."));
        }
        if (form.brief().size() > 1) {
            key.add("piece: one set of formulas, with the condition under which it holds.");
        }
        return new Story(
                answer(),
                model.scenario().name() + ": the " + written() + " model as formulas",
                model.hasFastProcess() ? slow : Table.of(),
                key,
                sentences());
    }

    /** The formulas, for the terminal. They are not wrapped, so each can be copied. */
    @Override
    public String appendix() {
        StringBuilder text = new StringBuilder();
        for (Section block : sections()) {
            text.append('\n').append(block.heading()).append('\n');
            block.formulas()
                    .get(0)
                    .equations()
                    .forEach(line -> text.append("  ").append(line.text()).append('\n'));
            block.paragraphs()
                    .forEach(remark -> text.append("  ").append(remark).append('\n'));
        }
        return text.toString();
    }

    @Override
    public Map<String, AtomicFiles.Text> tables() {
        return Map.of();
    }

    @Override
    public Json json() {
        Json reduction = Json.of("slow_variables", printed(form.slowVariables()))
                .put("pieces", form.pieces().stream().map(ReductionReport::json).toList())
                .put("assumes", form.assumptions().stream().map(Printer::print).toList())
                .put("gaps", form.gaps());
        if (form.reason() != null) {
            reduction.put("reason", form.reason());
            reduction.put("conditions", printed(form.conditions())).put("definitions", printed(form.definitions()));
        }
        return Json.of("scenario", model.scenario().name()).put("reduction", reduction);
    }

    /** Every formula that is shown, on the page and in the terminal. */
    @Override
    public List<Section> sections() {
        List<Section> blocks = new ArrayList<>();
        for (ClosedForm.Piece piece : form.brief()) {
            List<Equation> lines = new ArrayList<>();
            List<String> remarks = new ArrayList<>();
            if (!piece.when().is(1)) {
                lines.add(line(Equation.Kind.CONDITION, "when", piece.when()));
            }
            piece.shares().forEach((name, share) -> lines.add(line(Equation.Kind.PHRASE, "share of " + name, share)));
            piece.densities().forEach((name, density) -> lines.add(line(Equation.Kind.VALUE, name, density)));
            piece.equations()
                    .forEach((name, rate) -> lines.add(
                            line(model.scenario().isDiscrete() ? Equation.Kind.NEXT : Equation.Kind.RATE, name, rate)));
            piece.differences().forEach((label, gaps) -> {
                gaps.forEach((name, gap) -> {
                    if (!gap.is(0)) {
                        lines.add(line(
                                Equation.Kind.PHRASE,
                                "difference in " + change(name) + " ('" + label + "' minus " + written() + ")",
                                gap));
                    }
                });
                if (gaps.isEmpty()) {
                    remarks.add("'" + label + "' has no equation for a slow variable, so it is not compared.");
                } else if (gaps.values().stream().allMatch(gap -> gap.is(0))) {
                    remarks.add("'" + label + "' has the same equations.");
                }
            });
            String heading = form.brief().size() == 1 ? "The " + written() + " model" : "Piece " + (blocks.size() + 1);
            blocks.add(block(heading, remarks, lines));
        }
        if (!form.conditions().isEmpty()) {
            boolean composed = model.scenario().isDiscrete() && model.hasFastEvents() && model.hasRevision();
            blocks.add(block(
                    "At a rest point",
                    composed ? List.of("The terms of fast events are taken after the round's revision.") : List.of(),
                    form.conditions().entrySet().stream()
                            .map(each -> line(Equation.Kind.PHRASE, "for " + each.getKey() + ", 0", each.getValue()))
                            .toList()));
        }
        if (!form.definitions().isEmpty()) {
            blocks.add(block(
                    "Where",
                    List.of(),
                    form.definitions().entrySet().stream()
                            .map(each -> line(Equation.Kind.VALUE, each.getKey(), each.getValue()))
                            .toList()));
        }
        return blocks;
    }

    private static Section block(String heading, List<String> remarks, List<Equation> lines) {
        Section section = Section.of(heading).say(remarks);
        lines.stream()
                .filter(line -> line.right().size() > MAX_PARTS)
                .forEach(line ->
                        section.say("The formula of '" + line.name() + "' is too long to show; result.json has it."));
        section.formulas()
                .add(new Formulas(
                        "",
                        lines.stream()
                                .filter(line -> line.right().size() <= MAX_PARTS)
                                .toList()));
        return section;
    }

    private Equation line(Equation.Kind kind, String left, Term right) {
        return new Equation(kind, left, new Tidier(model.scenario().parameters().keySet()).tidy(right));
    }

    private String answer() {
        if (form.reason() != null) {
            return "The aggregated model could not be written as formulas: " + form.reason() + ".";
        }
        if (!model.hasFastProcess()) {
            return "This model has no game or fast events to leave out, so the formulas below are the complete model.";
        }
        if (!applies && departure.isEmpty()) {
            return "No formulas were found that hold for this scenario's own parameters and start. Those below hold only under their conditions.";
        }
        int count = form.slowVariables().size();
        return "If the " + model.fastName() + " settles at once, the model comes down to "
                + Words.count(count, "equation")
                + (count == 0
                        ? ""
                        : ", for "
                                + Phrases.few(List.copyOf(form.slowVariables().keySet()))) + "."
                + (form.brief().size() > 1
                        ? " The formulas come in " + form.brief().size() + " pieces."
                        : "");
    }

    private List<String> sentences() {
        if (form.reason() != null) {
            return List.of("'tussle predict' works with numbers in place of formulas, and may still solve it.");
        }
        List<String> sentences = new ArrayList<>();
        int pieces = form.brief().size();
        if (model.hasFastProcess()) {
            sentences.add("The formulas were checked against the numerical solution at random points.");
        }
        if (pieces > 1) {
            sentences.add("If two pieces ever hold at once, the " + model.fastName()
                    + " has two rest points, and stays at the one that it reached first.");
        }
        if (departure.isPresent()) {
            sentences.add(
                    "This scenario's own aggregated model does not follow these formulas at time "
                            + Numbers.exact(departure.getAsDouble())
                            + ". A strategy that is absent, or a parameter at the edge of its range, can do that; see 'tussle predict'.");
        } else if (form.atStart().isEmpty()) {
            sentences.add(
                    applies
                            ? "No piece holds at the very start, which may lie on the border between two. A piece holds later in the run."
                            : "No piece holds at the scenario's start: there the " + model.fastName()
                                    + " may have no stable rest point, or the start lies on a border.");
        } else if (pieces > 1) {
            List<String> numbers =
                    form.atStart().stream().map(p -> Integer.toString(p + 1)).toList();
            sentences.add("At the scenario's start, " + (numbers.size() == 1 ? "piece " : "pieces ")
                    + Words.list(numbers) + (numbers.size() == 1 ? " holds." : " hold."));
        }
        if (form.pieces().size() > pieces) {
            sentences.add("What is shown holds while the payoff parameters keep their signs. result.json has "
                    + Words.count(form.pieces().size() - pieces, "more set") + " of formulas for other signs.");
        }
        form.gaps().forEach(gap -> sentences.add("The formulas do not cover this: " + gap + "."));
        if (!form.assumptions().isEmpty()) {
            sentences.add("It is assumed that densities are above 0, and that "
                    + form.assumptions().stream().map(Printer::print).collect(joining(", ")) + ".");
        }
        double[] start = model.initialDensities();
        if (model.hasRevision() && IntStream.range(0, start.length).anyMatch(c -> start[c] == 0)) {
            sentences.add(
                    "The formulas assume that every strategy can arise. If one starts at 0 and nothing brings it in, 'tussle predict' leaves it out, and may differ.");
        }
        if (model.regimes().size() > 1 || !model.interventions().isEmpty()) {
            sentences.add("The formulas hold between changes, with the parameters then in force.");
        }
        if (model.isSpatial()) {
            sentences.add("They are for one well-mixed patch, and leave out movement between patches.");
        }
        return sentences;
    }

    /** With no fast process there is nothing to aggregate. */
    private String written() {
        return model.hasFastProcess() ? Prediction.AGGREGATED : Prediction.COMPLETE;
    }

    private String change(String variable) {
        return model.scenario().isDiscrete() ? "next " + variable : "d " + variable + " / dt";
    }

    private static Json json(ClosedForm.Piece piece) {
        Json differences = new Json();
        piece.differences().forEach((label, gaps) -> differences.put(label, printed(gaps)));
        return Json.of("when", Printer.print(piece.when()))
                .put("shares", printed(piece.shares()))
                .put("densities", printed(piece.densities()))
                .put("equations", printed(piece.equations()))
                .put("differences", differences);
    }

    private static Json printed(Map<String, Term> terms) {
        return Json.of(List.copyOf(terms.entrySet()), Map.Entry::getKey, each -> Printer.print(each.getValue()));
    }
}
