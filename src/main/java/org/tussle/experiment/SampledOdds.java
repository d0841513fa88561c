package org.tussle.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tussle.comparison.Estimate;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Arrivals;
import org.tussle.theory.odds.TimeCourse;

/** Odds from exact runs, and from splitting for the endings that those seldom see. */
final class SampledOdds {
    /** An ending that fewer runs meet goes on to splitting. */
    private static final int ENOUGH_SEEN = 10;

    /** Unless the number of runs is fixed, it is raised toward this while they take at most so many jumps in all. */
    private static final int USUAL_RUNS = 10_000;

    private static final double USUAL_JUMPS = 4e8;

    private static final int POINTS = 200;

    /** One ending, as the first that a run meets or, for a risk, whatever comes before it. */
    private record Question(int ending, boolean risk) {}

    /**
     * What the runs say to a question.
     *
     * @param times in rising order, of the runs that ended so
     * @param open the runs that might still have
     * @param overLimit those of them that passed the limit
     */
    private record Tally(double[] times, int open, int overLimit) {}

    private record Answer(Odds.Row row, double[] course) {}

    private final Plan plan;
    private final Model model;
    private final List<Ending> endings;
    private final Arrivals arrivals;
    private final Execution execution;
    private final boolean apart;
    private final EndingRuns made;
    private final double[] grid;
    private final Map<Integer, Double> mostFirst = new HashMap<>();

    /** {@code lasting} is the model run past its last change. */
    SampledOdds(Plan plan, Model lasting, List<Ending> endings, Arrivals arrivals, Execution execution) {
        this.plan = plan;
        this.endings = endings;
        this.arrivals = arrivals;
        this.execution = execution;

        model = plan.model();
        apart = Odds.areLosses(endings) && Ending.compete(endings);
        made = new EndingRuns(model, lasting, endings, apart);
        grid = Vectors.of(POINTS + 1, i -> model.until() * i / POINTS);
    }

    Odds find(Odds.Request request, List<String> notes) {
        int count = endings.size();
        List<Question> questions = IntStream.range(0, apart ? 2 * count : count)
                .mapToObj(k -> new Question(k % count, k >= count))
                .toList();
        List<Answer> answers = answer(questions, request, notes);
        List<Odds.Row> all = answers.stream().map(Answer::row).toList();
        List<Odds.Row> rows = all.subList(0, count);
        List<Odds.Row> risks = Odds.areLosses(endings) ? all.subList(all.size() - count, all.size()) : List.of();
        Odds.Method method = rows.stream()
                .map(Odds.Row::method)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        TimeCourse course = new TimeCourse(
                grid, answers.stream().limit(count).map(Answer::course).toList());
        return new Odds(model, method, rows, risks, notes, arrivals, () -> course, null, endings);
    }

    /** The risks of some of the endings alone. */
    List<Odds.Row> risks(BitSet some, Odds.Request request, List<String> notes) {
        return answer(some.stream().mapToObj(e -> new Question(e, true)).toList(), request, notes).stream()
                .map(Answer::row)
                .toList();
    }

    private List<Answer> answer(List<Question> questions, Odds.Request request, List<String> notes) {
        if (request.method() != Odds.Method.SPLITTING) {
            run(request.fixedReplicates());
        }
        List<Question> rare = questions.stream()
                .filter(question -> request.method() == Odds.Method.SPLITTING
                        || (request.method() == null && isRare(tally(question))))
                .toList();
        Map<String, List<String>> caveats = new LinkedHashMap<>();
        List<Answer> answers = questions.stream()
                .map(each -> rare.contains(each) ? split(each, rare.size(), caveats) : counted(each))
                .toList();
        List<String> split = IntStream.range(0, questions.size())
                .filter(k -> answers.get(k).row().method() == Odds.Method.SPLITTING)
                .mapToObj(k -> name(questions.get(k)))
                .toList();
        if (request.method() != Odds.Method.SPLITTING && split.size() == questions.size()) {
            notes.add("In " + Words.count(made.runs.size(), "plain run") + ", the outcomes came too seldom to count.");
        } else if (request.method() != Odds.Method.SPLITTING) {
            describe(
                    questions.stream()
                            .filter(each -> !split.contains(name(each)))
                            .toList(),
                    notes);
        }
        if (!rare.isEmpty()) {
            notes.add("For chances too small for plain runs to show, Tussle " + (split.isEmpty() ? "tried" : "used")
                    + " splitting, which copies the runs that come nearest to an ending."
                    + (split.isEmpty()
                            ? ""
                            : " It gave the estimates and 95% intervals for " + named(split, questions) + "."));
        }
        caveats.forEach((caveat, names) -> notes.add("For " + named(names, questions) + ", " + caveat + "."));
        return answers;
    }

    private String name(Question question) {
        String label = endings.get(question.ending()).label();
        return !Odds.areLosses(endings)
                ? "'" + label + "'"
                : "the loss of " + label + (apart && !question.risk() ? " before the others" : "");
    }

    private static String named(List<String> names, List<Question> all) {
        return names.size() == all.size() && all.size() > 1 ? "all outcomes" : Words.list(names);
    }

    private static boolean isRare(Tally tally) {
        return tally.times().length + tally.overLimit() < ENOUGH_SEEN;
    }

    /** The first runs show what one costs, which after a loss can be far more than the equations suggest. */
    private void run(boolean fixed) {
        int given = model.settings().replicates();
        made.extend(given, execution);
        double jumps = Math.max(
                plan.operations(),
                made.runs.stream().mapToDouble(EndingRuns.Run::steps).sum());
        if (!fixed) {
            made.extend(
                    (int) Math.max(
                            given, Math.min(USUAL_RUNS, Numbers.significant(USUAL_JUMPS * given / (1 + jumps), 1))),
                    execution);
        }
    }

    private void describe(List<Question> counted, List<String> notes) {
        List<Tally> tallies = counted.stream().map(this::tally).toList();
        boolean all = counted.size() == endings.size() * (apart ? 2 : 1);
        int overLimit = tallies.stream().mapToInt(Tally::overLimit).max().orElse(0);
        notes.add("The estimates "
                + (all
                        ? ""
                        : "for " + Words.list(counted.stream().map(this::name).toList()) + " ") + "come from "
                + Words.count(made.runs.size(), "run") + ", with 95% intervals in brackets."
                + (tallies.stream().allMatch(tally -> tally.open() == tally.overLimit())
                        ? ""
                        : " Runs stop at time " + Numbers.exact(model.until())
                                + ", so what happens later is unknown; a later --until shows more of it."));
        if (overLimit > 0) {
            notes.add("In " + Words.count(overLimit, "run") + " the individuals passed the limit of "
                    + Numbers.grouped((double) model.limit())
                    + ". Such a run might have ended either way, which widens the intervals.");
        }
    }

    private Tally tally(Question question) {
        int e = question.ending();
        Predicate<EndingRuns.Run> isOpen =
                run -> question.risk() ? (run.open() >> e & 1) == 1 : Double.isNaN(run.first());
        return new Tally(
                made.runs.stream()
                        .filter(run -> question.risk() ? !Double.isNaN(run.times()[e]) : run.times()[e] == run.first())
                        .mapToDouble(run -> run.times()[e])
                        .sorted()
                        .toArray(),
                (int) made.runs.stream().filter(isOpen).count(),
                (int) made.runs.stream()
                        .filter(isOpen.and(EndingRuns.Run::overLimit))
                        .count());
    }

    private Answer counted(Question question) {
        Tally tally = tally(question);
        int runs = made.runs.size();
        double[] times = tally.times();
        Estimate share = runs == 0 ? new Estimate(Double.NaN, 0, 1) : Estimate.proportion(times.length, runs);
        if (tally.overLimit() > 0) {
            share = new Estimate(
                    Double.NaN,
                    share.low(),
                    Estimate.proportion(times.length + tally.overLimit(), runs).high());
        }
        String label = endings.get(question.ending()).label();
        double predicted = arrivals.times()[question.ending()];
        Odds.Row row = runs > 0 && tally.open() == 0
                ? new Odds.Row(label, Odds.Method.RUNS, share, Estimate.mean(times), share, predicted)
                : Odds.Row.upToEnd(label, runs == 0 ? Odds.Method.SPLITTING : Odds.Method.RUNS, share, predicted);
        IntToDoubleFunction by = i ->
                (double) Arrays.stream(times).takeWhile(time -> time <= grid[i]).count();
        return new Answer(row, Vectors.of(grid.length, i -> by.applyAsDouble(i) / runs));
    }

    private Answer split(Question question, int sharing, Map<String, List<String>> caveats) {
        Ending ending = endings.get(question.ending());
        Splitting.Result split = (question.risk()
                        ? new Splitting(model, List.of(ending), 0, execution.seed() + question.ending(), sharing)
                        : new Splitting(model, endings, question.ending(), execution.seed(), sharing))
                .estimate(grid, execution);
        if (question.risk()) {
            split = withOtherWays(split, question.ending(), sharing);
        } else if (split.byUntil().high() >= 0) {
            mostFirst.put(question.ending(), split.byUntil().high());
        }
        if (!split.caveat().isEmpty()) {
            caveats.computeIfAbsent(split.caveat(), key -> new ArrayList<>()).add(name(question));
        }
        Odds.Row row = Odds.Row.upToEnd(
                ending.label(), Odds.Method.SPLITTING, split.byUntil(), arrivals.times()[question.ending()]);
        return Double.isNaN(split.byUntil().value()) ? counted(question) : new Answer(row, split.course());
    }

    /**
     * Splitting favours the runs in which a population is low, and so misses its loss by way of another's rare loss. Each such way
     * is estimated apart, and counts if it alone is likelier than the first estimate allows.
     */
    private Splitting.Result withOtherWays(Splitting.Result direct, int ending, int sharing) {
        Splitting.Result all = direct;
        double most = direct.byUntil().high();
        for (int other = 0; other < endings.size(); other++) {
            if (other != ending
                    && isRare(tally(new Question(other, false)))
                    && mostFirst.getOrDefault(other, 1.0) > most) {
                Splitting.Result way = Splitting.inTurn(
                                model, endings.get(other), endings.get(ending), execution.seed() + other, sharing)
                        .estimate(grid, execution);
                all = way.byUntil().value() > most ? all.plus(way) : all;
            }
        }
        return all;
    }
}
