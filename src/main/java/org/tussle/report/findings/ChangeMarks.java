package org.tussle.report.findings;

import java.util.Collection;
import java.util.List;
import java.util.function.BiPredicate;
import org.tussle.model.Intervention;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import org.tussle.report.plot.Glyph;
import org.tussle.report.plot.Pen;
import org.tussle.report.plot.Plot;
import org.tussle.scenario.Scenario;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** Marks harvests, releases and changes of parameters on a plot against time. */
public final class ChangeMarks {
    private static final Pen HARVEST = Pen.solid(0xB2182B, 1);
    private static final Pen RELEASE = Pen.solid(0x5E3C99, 1);
    private static final Pen SETTING = Pen.solid(0x666666, 1);
    private static final int MAX_NAMED = 2;

    /** More marks than this are hard to count by eye, so the key counts them. */
    private static final int COUNTABLE = 12;

    private ChangeMarks() {}

    /** Every plot has all the marks, since a harvest of one population explains a turn in another. */
    public static Plot on(Plot plot, Model model) {
        moves(plot, model, "harvest", HARVEST, Glyph.DOWN, (each, c) -> each.survival()[c] < 1);
        moves(plot, model, "release", RELEASE, Glyph.UP, (each, c) -> each.densities()[c] > 0);
        List<Scenario.Change> settings = model.scenario().changes().stream()
                .filter(change -> !change.set().isEmpty() && change.at() < model.until())
                .toList();
        List<String> names = settings.stream()
                .flatMap(change -> change.set().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return plot.lane(
                label("change", settings, names),
                SETTING,
                Glyph.DIAMOND,
                settings.stream().mapToDouble(Scenario.Change::at).sorted().toArray());
    }

    private static void moves(
            Plot plot, Model model, String noun, Pen pen, Glyph glyph, BiPredicate<Intervention, Integer> touches) {
        BiPredicate<Intervention, Group> moves =
                (each, population) -> population.classes().anyMatch(c -> touches.test(each, c));
        List<Group> populations = model.layout().populations();
        List<Intervention> made = model.interventions().stream()
                .filter(each -> populations.stream().anyMatch(population -> moves.test(each, population)))
                .toList();
        List<String> names = populations.stream()
                .filter(population -> made.stream().anyMatch(each -> moves.test(each, population)))
                .map(Group::name)
                .toList();
        plot.lane(
                label(noun, made, names),
                pen,
                glyph,
                made.stream().mapToDouble(Intervention::at).toArray());
    }

    private static String label(String noun, Collection<?> marks, List<String> names) {
        return (marks.size() > COUNTABLE ? Numbers.grouped(marks.size()) + " " + noun + "s" : noun)
                + (names.isEmpty() || names.size() > MAX_NAMED ? "" : " of " + Words.list(names));
    }
}
