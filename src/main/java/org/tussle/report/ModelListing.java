package org.tussle.report;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tussle.model.Model;
import org.tussle.report.document.Table;
import org.tussle.report.math.Formulas;
import org.tussle.report.math.GroupSizes;
import org.tussle.report.math.Harvests;
import org.tussle.report.math.ModelFormulas;
import org.tussle.report.words.Phrases;
import org.tussle.scenario.Effect;
import org.tussle.scenario.Scenario;
import org.tussle.support.Numbers;

/** What {@code check} prints: the events, and the mean-field equations, from the very terms that the solver uses. */
public final class ModelListing {
    private static final int WIDTH = 100;
    private static final Pattern AFTER_COMMA = Pattern.compile("(?<=,) ");
    private static final Pattern BEFORE_SIGN = Pattern.compile("(?<!=) (?=[-+*/] )");

    private ModelListing() {}

    /** {@code stops} is whether a rate is impossible at the very start. */
    public static String of(Model model, boolean stops) {
        Scenario scenario = model.scenario();
        StringBuilder text = new StringBuilder(scenario.name()
                + (stops
                        ? " can be read, but a run of it would stop at once."
                        : " is a valid scenario in " + scenario.time().word() + " time.")
                + "\n");
        if (!scenario.parameters().isEmpty()) {
            text.append("\nParameters\n")
                    .append(lines(
                            scenario.parameters().entrySet().stream()
                                    .map(each -> each.getKey() + " = " + Numbers.exact(each.getValue()))
                                    .collect(joining(", ")),
                            AFTER_COMMA));
        }
        double[] counts = model.initialCounts();
        text.append("\nIndividuals at the start (density times size, " + Phrases.size(model)
                        + (scenario.space() == null ? ")\n" : ", in each patch)\n"))
                .append(lines(
                        model.layout().classes().stream()
                                .map(each -> each.name() + " " + Numbers.grouped(each.sum(counts)))
                                .collect(joining(", ")),
                        AFTER_COMMA));
        Table events = Table.of(
                "event",
                "who",
                "meets",
                scenario.isDiscrete() ? "rate or chance per individual" : "rate per individual",
                "then");
        scenario.events()
                .forEach(event -> events.add(
                        event.label(),
                        Objects.requireNonNullElse(event.who(), Phrases.NONE),
                        Objects.requireNonNullElse(event.meets(), Phrases.NONE),
                        event.rate().text()
                                + (event.who() == null ? " (in all, as a density)" : "")
                                + (event.fast() ? " (fast)" : ""),
                        event.effects().stream().map(ModelListing::effect).collect(joining(", "))));
        text.append(events.rows().isEmpty() ? "" : "\nEvents\n" + events.asText());
        List<String> harvests = Harvests.sentences(model);
        text.append(harvests.isEmpty() ? "" : "\nHarvests and releases\n");
        harvests.forEach(each -> text.append("  ").append(each).append('\n'));
        for (Formulas block : ModelFormulas.all(model)) {
            text.append('\n').append(block.caption()).append('\n');
            block.equations().forEach(equation -> text.append(lines(equation.text(), BEFORE_SIGN)));
        }
        GroupSizes.notes(model).forEach(note -> text.append('\n').append(note).append('\n'));
        return text.toString();
    }

    /** Indented, and broken at such spaces as it grows too long: as late as can be, but within as few brackets,  and between terms rather than
     * factors, above all if that would leave the line half empty. */
    private static String lines(String whole, Pattern breaks) {
        int[] depths = new int[whole.length() + 1];
        for (int i = 0; i < whole.length(); i++) {
            depths[i + 1] = depths[i] + (whole.charAt(i) == '(' ? 1 : whole.charAt(i) == ')' ? -1 : 0);
        }
        NavigableSet<Integer> places =
                breaks.matcher(whole).results().map(MatchResult::start).collect(Collectors.toCollection(TreeSet::new));
        StringBuilder text = new StringBuilder();
        for (int from = 0; from < whole.length(); ) {
            int half = from + WIDTH / 2;
            String indent = from == 0 || breaks.equals(AFTER_COMMA) ? "  " : "      ";
            int last = from + WIDTH - indent.length();
            int to = last >= whole.length()
                    ? whole.length()
                    : places.subSet(from, false, last, true).descendingSet().stream()
                            .min(Comparator.comparingInt(place -> 4 * depths[place]
                                    + ("*/".indexOf(whole.charAt(place + 1)) < 0 ? 0 : place > half ? 1 : 5)))
                            .orElse(Objects.requireNonNullElse(places.higher(last), whole.length()));
            text.append(indent).append(whole, from, to).append('\n');
            from = to + 1;
        }
        return text.toString();
    }

    private static String effect(Effect effect) {
        if (effect instanceof Effect.Birth birth) {
            return (birth.count().is(1) ? "birth" : birth.count().text() + " births")
                    + (birth.into() == null ? "" : " of " + birth.into())
                    + (birth.chance().is(1)
                            ? ""
                            : " with chance " + birth.chance().text());
        }
        if (effect instanceof Effect.Convert convert) {
            return "convert to " + Objects.requireNonNullElse(convert.into(), "self");
        }
        return effect instanceof Effect.Become become ? "become " + become.into() : ((Effect.Plain) effect).word();
    }
}
