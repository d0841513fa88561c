package org.tussle.report.findings;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.complex.Complex;
import org.tussle.comparison.States;
import org.tussle.experiment.Predictions;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.report.document.Section;
import org.tussle.report.document.Table;
import org.tussle.report.words.Glossary;
import org.tussle.report.words.Phrases;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Linearization;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.reduction.Delay;

/** The equilibria in words and as a table, with what limits each finding. */
final class EquilibriaSection {
    private static final int MAX_ROWS = 40;
    private static final int MAX_EIGENVALUES = 6;

    /** States that differ by less than this fraction of the largest density are one. */
    private static final double SAME_STATE = 1e-6;

    private EquilibriaSection() {}

    static Section of(Model model, Predictions predictions) {
        Table table = Table.of(
                "prediction",
                "equilibrium",
                "stability",
                Dynamics.of(model) == Dynamics.MAP ? "multipliers" : "eigenvalues");
        Section section = Section.of("Equilibria")
                .add(table)
                .say(
                        "At an equilibrium nothing changes. After a small disturbance the densities return to a stable one, and leave an unstable one. At a neutral one, the eigenvalues show neither. The arrival of an absent population or strategy counts as a disturbance.");
        if (model.regimes().size() > 1) {
            section.say("These are for the parameters in force at the end.");
        }
        Map<Equilibria.Search, List<Prediction>> bySearch = new EnumMap<>(Equilibria.Search.class);
        for (Predictions.Solved solved : searched(predictions)) {
            Equilibria equilibria = solved.equilibria();
            bySearch.computeIfAbsent(equilibria.search(), search -> new ArrayList<>())
                    .add(solved.prediction());
            equilibria.all().stream()
                    .sorted(Comparator.comparing(Equilibrium::stability))
                    .limit(MAX_ROWS)
                    .forEach(each -> {
                        String stability = each.stability().word() + (each.dimension() > 1 ? " at that point" : "");
                        table.add(solved.name(), describe(model, each), stability, eigenvalues(each.linearization()));
                    });
            if (equilibria.all().size() > MAX_ROWS) {
                section.say("result.json lists all "
                        + Numbers.grouped(equilibria.all().size()) + " equilibria that were found for "
                        + solved.prediction().title() + ".");
            }
        }
        bySearch.forEach((search, names) -> section.say(reach(search, names)));
        if (table.rows().isEmpty() && !bySearch.keySet().equals(Set.of(Equilibria.Search.FORCED))) {
            section.paragraphs().add(0, "None was found.");
        }
        return section;
    }

    private static String reach(Equilibria.Search search, List<Prediction> names) {
        return switch (search) {
            case EXHAUSTIVE ->
                "The search showed that there is no other equilibrium of " + Glossary.names(names, "or") + ".";
            case SAMPLED ->
                "For " + Glossary.names(names)
                        + ", every combination of populations and strategies was searched from many starts, but an equilibrium could have been missed.";
            case FORCED ->
                "Equilibria were not looked for in " + Glossary.names(names, "or")
                        + ", because the rates change with time.";
            case PARTIAL -> "For " + Glossary.names(names) + " the search was cut short, so there may be more.";
        };
    }

    /** What a summary must say of the equilibria, and of where the aggregated model parts from the complete one. */
    static List<String> remarks(Model model, Predictions predictions) {
        List<String> sentences = new ArrayList<>();
        // Of a cycle or chaos, the attractor says more than that nothing is stable.
        boolean told = predictions.reference().attractor().kind().oscillates();
        unstableRest(model, predictions)
                .or(() -> noStableState(model, predictions).filter(sentence -> !told))
                .or(() -> centre(model, predictions))
                .or(() -> predictions.reference().equilibria().all().stream()
                        .filter(each -> each.dimension() > 0 && each.stability() == Stability.NEUTRAL)
                        .findFirst()
                        .map(each -> "The complete model also has " + describe(model, each) + ". "
                                + neutral(model, predictions, each)))
                .ifPresent(sentences::add);
        List<String> absent =
                predictions.theory().neverPresent().stream().map(Group::name).toList();
        if (!absent.isEmpty()) {
            sentences.add(
                    Words.list(absent) + (absent.size() == 1 ? " is" : " are")
                            + " absent, and nothing can change that. The aggregated model leaves out what is absent, but an equilibrium of the complete model still counts as unstable if it could be invaded.");
        }
        for (Predictions.Solved solved : searched(predictions)) {
            Equilibria equilibria = solved.equilibria();
            if (equilibria.search() == Equilibria.Search.PARTIAL) {
                sentences.add(
                        "The search for equilibria of " + solved.prediction().title() + " was cut short after finding "
                                + Numbers.grouped(equilibria.all().size()) + ", because " + equilibria.reason() + ".");
            }
            List<Equilibrium> unknown = equilibria.of(Stability.UNKNOWN);
            if (!unknown.isEmpty()) {
                sentences.add("In " + solved.prediction().title() + ", the stability of the equilibrium at "
                        + States.describe(model, unknown.get(0).state()) + " is unknown, because "
                        + unknown.get(0).linearization().remark() + "."
                        + (unknown.size() > 1 ? " So is that of " + (unknown.size() - 1) + " more." : ""));
            }
        }
        Delay delay = predictions.delay();
        if (delay != null) {
            sentences.add("After being rare, "
                    + model.layout().classes().get(delay.klass()).name() + " is back to a share of "
                    + Numbers.percent(Delay.BACK)
                    + " at time " + Phrases.rough(delay.aggregated()) + " in the aggregated model, but "
                    + (Double.isNaN(delay.complete())
                            ? "not by the end"
                            : "only at time " + Phrases.rough(delay.complete()))
                    + " in the complete model, where it must first grow back from very few.");
        }
        return sentences;
    }

    /** An equilibrium can draw in this start and still repel others. */
    private static Optional<String> unstableRest(Model model, Predictions predictions) {
        Attractor attractor = predictions.reference().attractor();
        double[] rest = attractor.occupancy().mean();
        return predictions.reference().equilibria().all().stream()
                .filter(each -> attractor.kind() == Attractor.Kind.POINT
                        && each.dimension() == 0
                        && each.stability() == Stability.UNSTABLE
                        && Vectors.distance(each.state(), rest) <= SAME_STATE * Vectors.norm(rest))
                .findFirst()
                .map(each -> "From this start the complete model comes to rest at " + States.describe(model, rest)
                        + ", but that state is not stable: " + threat(model.layout(), each) + ".");
    }

    private static String threat(Layout layout, Equilibrium unstable) {
        List<String> invaders = unstable.linearization().modes().stream()
                .filter(mode -> mode.sign() > 0)
                .flatMap(mode -> invaders(layout, mode.invaders()).stream())
                .distinct()
                .toList();
        return invaders.isEmpty() ? "some small disturbances grow" : "it could be invaded by " + Phrases.few(invaders);
    }

    /** Classes that come in beside a whole population, as prey that hide from it do, are not named. */
    private static List<String> invaders(Layout layout, BitSet classes) {
        List<String> whole = layout.populations().stream()
                .filter(each -> each.classes().allMatch(classes::get))
                .map(each -> each.name() + (each.width() > 1 ? " with some mix of strategies" : ""))
                .toList();
        return whole.isEmpty()
                ? classes.stream().mapToObj(c -> layout.classes().get(c).name()).toList()
                : whole;
    }

    /** Around a centre, the cycle that the model follows may be one of many. */
    private static Optional<String> centre(Model model, Predictions predictions) {
        return predictions.reference().equilibria().all().stream()
                .filter(each -> each.dimension() == 0
                        && each.stability() == Stability.NEUTRAL
                        && each.linearization().turns())
                .findFirst()
                .filter(each -> predictions.reference().attractor().kind().oscillates())
                .map(
                        each -> "The equilibrium at " + States.describe(model, each.state())
                                + " is neutral: small swings around it were not seen to grow or fade. So another start may give swings of another size and period.");
    }

    /** Names an equilibrium that is not known to repel, or else the one with the most classes present. */
    static Optional<String> noStableState(Model model, Predictions predictions) {
        Equilibria found = predictions.reference().equilibria();
        List<Equilibrium> all = found.all();
        if (all.isEmpty() || all.stream().anyMatch(each -> each.stability() == Stability.STABLE)) {
            return Optional.empty();
        }
        Equilibrium shown = all.stream()
                .filter(each -> each.stability() == Stability.NEUTRAL)
                .findFirst()
                .orElse(all.get(0));
        Linearization modes = shown.linearization();
        if (shown.dimension() > 0 && shown.stability() == Stability.NEUTRAL) {
            return Optional.of("No single equilibrium of the complete model was shown to be stable, but it has "
                    + describe(model, shown) + ". " + neutral(model, predictions, shown));
        }
        boolean sure = found.search() == Equilibria.Search.EXHAUSTIVE
                && all.stream().noneMatch(each -> each.stability() == Stability.UNKNOWN || each.dimension() > 1);
        String at = shown.dimension() == 0
                ? " The one at " + States.describe(model, shown.state())
                : " There is " + describe(model, shown) + ", which";
        return switch (shown.stability()) {
            case NEUTRAL ->
                Optional.of(
                        "No equilibrium of the complete model was shown to be stable." + at
                                + (modes.turns()
                                        ? " is neutral: its eigenvalues show neither growth nor fading of small swings around it."
                                        : " is neutral: its eigenvalues show neither growth nor fading of a small disturbance."));
            case UNSTABLE ->
                Optional.of((sure
                                ? "The complete model has no stable equilibrium."
                                : "No stable equilibrium of the complete model was found.")
                        + at
                        + (modes.turns() ? " is unstable: small swings around it grow." : " is unstable."));
            case STABLE, UNKNOWN -> Optional.empty();
        };
    }

    /** A surface is judged at one point only. */
    private static String neutral(Model model, Predictions predictions, Equilibrium each) {
        String beyond = predictions.reference().equilibria().of(Stability.UNSTABLE).stream()
                .filter(other -> other.linearization().remark().equals(Linearization.VARIES))
                .findFirst()
                .map(other -> " Some such equilibria are unstable, as at " + States.describe(model, other.state())
                        + ": " + threat(model.layout(), other) + ".")
                .orElse("");
        return (each.dimension() == 1 ? "Between those ends it is neutral" : "At that point it is neutral")
                + ": a disturbance along it does not fade."
                + (each.linearization().remark().equals(Linearization.VARIES)
                        ? " The line goes on past them." + beyond
                        : "");
    }

    /** A prediction that has no value even at the start has nothing to search. */
    private static List<Predictions.Solved> searched(Predictions predictions) {
        return predictions.distinct().stream()
                .filter(each -> !each.curve().values().isEmpty())
                .toList();
    }

    private static String eigenvalues(Linearization modes) {
        List<Complex> upper = modes.eigenvalues().stream()
                .filter(value -> value.getImaginary() >= 0)
                .toList();
        String listed = upper.stream()
                .limit(MAX_EIGENVALUES)
                .map(value -> Phrases.rough(value.getReal())
                        + (value.getImaginary() > 0 ? " ± " + Phrases.rough(value.getImaginary()) + "i" : ""))
                .collect(joining(", ", "", upper.size() > MAX_EIGENVALUES ? ", ..." : ""));
        return modes.remark().isEmpty()
                ? listed
                : listed.isEmpty() ? "none: " + modes.remark() : listed + "; " + modes.remark();
    }

    static String describe(Model model, Equilibrium equilibrium) {
        List<double[]> line = equilibrium.line();
        return switch (Math.min(2, equilibrium.dimension())) {
            case 0 -> States.describe(model, equilibrium.state());
            case 1 -> {
                boolean rising = Vectors.norm(line.get(0)) <= Vectors.norm(line.get(line.size() - 1));
                String first = States.describe(model, line.get(rising || !equilibrium.endless() ? 0 : line.size() - 1));
                yield "a line of equilibria from " + first
                        + (equilibrium.endless()
                                ? " through " + States.describe(model, equilibrium.state()) + " and beyond"
                                : " to " + States.describe(model, line.get(line.size() - 1)));
            }
            default -> "a surface of equilibria through " + States.describe(model, equilibrium.state());
        };
    }
}
