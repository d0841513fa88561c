package org.tussle.experiment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.tussle.comparison.Estimate;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.numerics.Unsolvable;
import org.tussle.support.Progress;
import org.tussle.theory.Arrivals;
import org.tussle.theory.odds.Allowance;
import org.tussle.theory.odds.MasterEquation;

/** Odds from the master equation. {@code lasting} is the model run past its last change. */
record ExactOdds(Model model, Model lasting, List<Ending> endings, Arrivals arrivals, Progress progress) {
    private record Solved(List<Odds.Row> rows, MasterEquation whole) {}

    /** Throws {@link Unsolvable} if the endings' own equation does not fit. A risk whose equation does not is left to runs. */
    Odds find(Odds.Request request, Supplier<SampledOdds> sampled) {
        boolean apart = Odds.areLosses(endings) && Ending.compete(endings);
        progress.begin("master equations", 0, apart ? 1 + endings.size() : 1);
        Solved first = solve(endings);
        List<String> notes = new ArrayList<>();
        List<Odds.Row> risks = new ArrayList<>(Odds.areLosses(endings) ? first.rows() : List.of());
        BitSet unsolved = new BitSet();
        for (int e = 0; apart && e < endings.size(); e++) {
            try {
                risks.set(e, solve(List.of(endings.get(e))).rows().get(0));
            } catch (Unsolvable tooLarge) {
                unsolved.set(e);
                String label = endings.get(e).label();
                risks.set(e, Odds.Row.upToEnd(label, Odds.Method.MASTER, Estimate.UNKNOWN, arrivals.times()[e]));
                notes.add("The master equation could not follow " + label + " after the others die out, because "
                        + tooLarge.reason() + ".");
            }
        }
        if (!unsolved.isEmpty() && request.method() == null) {
            Iterator<Odds.Row> found =
                    sampled.get().risks(unsolved, request, notes).iterator();
            unsolved.stream().forEach(e -> risks.set(e, found.next()));
        }
        MasterEquation whole = first.whole();
        return new Odds(model, Odds.Method.MASTER, first.rows(), risks, notes, arrivals, whole::course, whole, endings);
    }

    private Solved solve(List<Ending> some) {
        MasterEquation master = new MasterEquation(model, some, Allowance.FULL);
        MasterEquation whole =
                lasting.until() == model.until() ? master : new MasterEquation(lasting, some, Allowance.FULL);
        progress.advance(1);
        List<Odds.Row> rows = new ArrayList<>();
        for (Ending ending : some) {
            MasterEquation.Answer answer = master.answers().get(rows.size());
            MasterEquation.Answer ever = whole.answers().get(rows.size());
            rows.add(new Odds.Row(
                    ending.label(),
                    Odds.Method.MASTER,
                    new Estimate(ever.chance(), ever.least(), ever.most()),
                    new Estimate(ever.meanTime(), Double.NaN, Double.NaN),
                    new Estimate(answer.byUntil(), answer.low(), answer.high()),
                    arrivals.times()[endings.indexOf(ending)]));
        }
        return new Solved(rows, whole);
    }
}
