package org.tussle.report.odds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.comparison.Estimate;
import org.tussle.experiment.Odds;
import org.tussle.experiment.Splitting;
import org.tussle.model.Ending;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.numerics.GthElimination;
import org.tussle.reaction.Group;
import org.tussle.report.document.Story;
import org.tussle.report.document.Table;
import org.tussle.report.words.Glossary;
import org.tussle.report.words.OddsWords;
import org.tussle.report.words.Phrases;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Prediction;
import org.tussle.theory.odds.MasterEquation;

/** Tells what {@code odds} found. */
record OddsStory(Odds odds, List<Ending> endings) {
    private static final int MAX_TOLD = 4;

    /** Two chances that differ by a smaller factor look alike in the table. */
    private static final double SHOWS = 1.001;

    /** A smaller chance of leaving the states that were kept may not show in the table. */
    private static final double SLIGHT = 1e-4;

    Story story(long seed) {
        Model model = odds.model();
        Table table = Table.of(
                "outcome", "by time " + Numbers.exact(model.until()), "ever", "mean time", "in the complete model");
        boolean compete = Ending.compete(endings);
        if (compete) {
            add(table, odds.risks(), false);
        }
        add(table, odds.rows(), compete);
        List<String> key = new ArrayList<>(List.of(
                OddsWords.CHANCES,
                Glossary.entry(Prediction.reference(model)) + " The last column says when it happens in them."));
        if (compete) {
            key.add("first: before any of the others"
                    + (odds.risks().isEmpty()
                            ? ". A run stops at the first ending that it meets."
                            : " die out. Two that go at the same moment both count."));
        }
        List<String> support = new ArrayList<>();
        later().ifPresent(support::add);
        IntStream.range(0, endings.size())
                .mapToObj(this::besideNeutral)
                .flatMap(Optional::stream)
                .limit(MAX_TOLD)
                .forEach(support::add);
        support.addAll(meanings());
        MasterEquation master = odds.master();
        support.addAll(master == null ? List.of() : method(master));
        support.addAll(odds.notes());
        if (compete && IntStream.range(0, odds.risks().size()).anyMatch(this::firstExceedsRisk)) {
            support.add(
                    "Dying out first cannot be likelier than dying out. The table has it so because the two were estimated separately.");
        }
        boolean sampled = Stream.concat(odds.rows().stream(), odds.risks().stream())
                .anyMatch(row -> row.method() != Odds.Method.MASTER);
        boolean rough = odds.notes().stream().anyMatch(note -> note.contains(Splitting.ROUGH));
        return new Story(
                answer() + (rough ? " The smallest chances are rough, and may be too low." : ""),
                model.scenario().name() + ": odds at size " + Phrases.size(model)
                        + (model.hasFastProcess() ? ", " + Phrases.speed(model) : "")
                        + (sampled ? ", seed " + seed : ""),
                table,
                key,
                support);
    }

    private void add(Table table, List<Odds.Row> rows, boolean first) {
        for (int e = 0; e < rows.size(); e++) {
            Odds.Row row = rows.get(e);
            String predicted = first && !odds.risks().isEmpty() ? Phrases.NONE : predicted(e);
            table.add(OddsWords.cells(OddsWords.outcome(kind(), row.label(), first), row, predicted));
        }
    }

    private boolean firstExceedsRisk(int ending) {
        Odds.Row first = odds.rows().get(ending);
        Odds.Row risk = odds.risks().get(ending);
        return (first.method() != Odds.Method.MASTER || risk.method() != Odds.Method.MASTER)
                && first.byUntil().value() > SHOWS * risk.byUntil().value();
    }

    private Ending.Kind kind() {
        return endings.get(0).kind();
    }

    private String answer() {
        String by = " by time " + Numbers.exact(odds.model().until());
        if (kind() == Ending.Kind.LOSS) {
            return "The chance of dying out" + by + " is " + chances(odds.risks(), Odds.Row::byUntil) + ".";
        }
        boolean ever =
                odds.rows().stream().noneMatch(row -> Double.isNaN(row.chance().value()));
        String chances = chances(odds.rows(), ever ? Odds.Row::chance : Odds.Row::byUntil);
        String when = ever ? "" : by;
        boolean first = Ending.compete(endings);
        return switch (kind()) {
            case TAKEOVER ->
                "The chance of " + (first ? "being the first to take" : "taking") + " over for good" + when + " is "
                        + chances + ".";
            case FIRST_REACH -> "The chance of being the first to reach 100%" + when + " is " + chances + ".";
            case LOSS, DECLARED ->
                first
                        ? "The chance of being the first ending that a run meets" + when + " is " + chances + "."
                        : "The chance that a run " + (ever ? "ever " : "") + "meets the ending '"
                                + endings.get(0).label() + "'" + when + " is "
                                + OddsWords.chance(
                                        ever
                                                ? odds.rows().get(0).chance()
                                                : odds.rows().get(0).byUntil(),
                                        odds.rows().get(0).method())
                                + ".";
        };
    }

    /** The likeliest come first, if not all are named. */
    private String chances(List<Odds.Row> rows, Function<Odds.Row, Estimate> part) {
        Stream<Odds.Row> told = rows.size() <= MAX_TOLD
                ? rows.stream()
                : rows.stream()
                        .sorted(Comparator.comparingDouble(
                                row -> -part.apply(row).low()))
                        .limit(MAX_TOLD);
        return Words.list(told.map(row -> OddsWords.chance(part.apply(row), row.method()) + " for " + label(row))
                        .toList())
                + (rows.size() > MAX_TOLD ? "; the table has the others" : "");
    }

    private String label(Odds.Row row) {
        return kind() == Ending.Kind.DECLARED ? "'" + row.label() + "'" : row.label();
    }

    /** What the answer leaves out: for losses the chance at any time, and for all how long they take. */
    private Optional<String> later() {
        List<Odds.Row> rows = kind() == Ending.Kind.LOSS ? odds.risks() : odds.rows();
        List<String> times = rows.stream()
                .filter(row ->
                        row.chance().value() > 0 && !Double.isNaN(row.meanTime().value()))
                .limit(MAX_TOLD)
                .map(row -> odds.model()
                                .time()
                                .duration(OddsWords.number(row.meanTime().value(), 3)) + " for " + label(row))
                .toList();
        boolean ever = kind() == Ending.Kind.LOSS
                && rows.stream().anyMatch(row -> !Double.isNaN(row.chance().value()));
        return Optional.of(((ever ? "The chance of ever dying out is " + chances(rows, Odds.Row::chance) + ". " : "")
                                + (times.isEmpty()
                                        ? ""
                                        : "When it happens, it takes on average " + Words.list(times) + "."))
                        .strip())
                .filter(sentence -> !sentence.isEmpty());
    }

    /** Where an ending is not just what its name says. */
    private List<String> meanings() {
        if (kind() == Ending.Kind.FIRST_REACH) {
            return List.of("No takeover is for good here, because the other strategies can always come back.");
        }
        if (kind() == Ending.Kind.DECLARED) {
            return List.of("In the scenario, "
                    + Phrases.few(endings.stream()
                            .map(each -> "'" + each.label() + "' is " + each.text())
                            .toList()) + ".");
        }
        Layout layout = odds.model().layout();
        List<String> sentences = new ArrayList<>();
        for (Ending ending : endings) {
            List<String> others = layout.populations().stream()
                    .filter(each -> kind() == Ending.Kind.LOSS
                            && ending.gone().get(each.from())
                            && !each.name().equals(ending.label()))
                    .map(Group::name)
                    .toList();
            if (!others.isEmpty()) {
                sentences.add("The loss of " + ending.label() + " counts only once there are no "
                        + Words.list(others, "or") + " to bring them back.");
            }
            if (ending.from() > 0) {
                sentences.add("For " + ending.label() + ", nothing counts before time " + Numbers.exact(ending.from())
                        + ", because until then it could still be undone.");
            }
        }
        return sentences.stream().limit(MAX_TOLD).toList();
    }

    private String predicted(int ending) {
        double time = odds.rows().get(ending).predicted();
        double followed = odds.arrivals().followed();
        return !Double.isNaN(time)
                ? "at time " + OddsWords.number(time, 4)
                : odds.arrivals().approached().get(ending)
                        ? "comes ever closer"
                        : Double.isInfinite(followed)
                                ? "never"
                                : "not seen up to time " + OddsWords.number(followed, 2);
    }

    private Optional<String> besideNeutral(int ending) {
        double neutral = endings.get(ending).neutralChance(odds.model(), endings);
        Estimate chance = odds.rows().get(ending).chance();
        if (!(neutral > 0 && chance.value() > 0)) {
            return Optional.empty();
        }
        boolean same = OddsWords.number(chance.value() / neutral, 6).equals("1");
        boolean clear = chance.low() > neutral || chance.high() < neutral;
        return Optional.of("If all strategies did equally well, the chance for "
                + label(odds.rows().get(ending)) + " would be " + OddsWords.chance(neutral)
                + (same
                        ? " too."
                        : !clear
                                ? ". These runs are too few to show a difference from that."
                                : ". It is " + OddsWords.number(chance.value() / neutral, 4)
                                        + " times that, so the strategy is "
                                        + (chance.value() > neutral ? "favoured." : "at a disadvantage.")));
    }

    /** How the master equation was solved, and what it could not give. */
    private List<String> method(MasterEquation master) {
        List<String> sentences = new ArrayList<>();
        String cuts = Words.list(
                master.cutOffs().entrySet().stream()
                        .map(cut -> Numbers.grouped(cut.getValue()) + " " + cut.getKey())
                        .toList(),
                "or");
        boolean all = odds.risks().stream().allMatch(row -> row.method() == Odds.Method.MASTER);
        sentences.add((all ? "These chances" : "The chances that are not estimated from runs")
                + " are calculated from the master equation, which follows the chance of every possible state"
                + (master.states() == 0 ? "." : " (" + Numbers.grouped(master.states()) + " of them).")
                + (cuts.isEmpty()
                        ? ""
                        : " It leaves out states with more than " + cuts
                                + ". Given unlimited time, a run gets there "
                                + (Ending.compete(endings) ? "before any outcome in the table " : "")
                                + "with a chance of "
                                + OddsWords.number(Math.max(GthElimination.TINY, master.passing()), 2)
                                + (master.passing() < SLIGHT
                                        ? ". Leaving them out changes no chance by more than that."
                                        : master.escapes()
                                                ? ", and is then taken to grow for ever."
                                                : ". Each range in the table spans what such runs could add.")));
        if (master.isExtrapolated()) {
            sentences.add(
                    "The chances by time " + Numbers.exact(odds.model().until())
                            + " also come from an approximation, whose error is only estimated. The CSV files have their ranges.");
        }
        List<String> open = Stream.concat(odds.rows().stream(), odds.risks().stream())
                .filter(row -> row.method() == Odds.Method.MASTER
                        && !Double.isNaN(row.byUntil().high()))
                .filter(row -> Double.isNaN(row.chance().value())
                        || (row.chance().value() > 0
                                && Double.isNaN(row.meanTime().value())))
                .map(this::label)
                .distinct()
                .toList();
        if (!open.isEmpty()) {
            sentences.add("For " + Words.list(open) + " some values are unknown, because they "
                    + (master.cutOffs().isEmpty() ? "" : "depend on the states that were left out, or ")
                    + "lie beyond the range of the arithmetic, about 1e-250 to 1e250.");
        }
        return sentences;
    }
}
