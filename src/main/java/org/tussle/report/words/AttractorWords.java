package org.tussle.report.words;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.tussle.comparison.States;
import org.tussle.experiment.Predictions;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.report.document.Csv;
import org.tussle.support.Numbers;
import org.tussle.support.Words;
import org.tussle.theory.Curve;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Occupancy;

/** Attractors in words and as data. */
public final class AttractorWords {
    /** An attractor's range is sampled, and good to about this many digits. */
    static final int RANGE_DIGITS = 6;

    public static final int PERIOD_DIGITS = 7;
    private static final int MAX_RANGES = 4;

    /** A halving time of more runs than this may be rounding in an exponent of 0. */
    private static final double MAX_HALVINGS = 1e5;

    private AttractorWords() {}

    /** An exponent from a companion orbit has three good digits at best, and one from eigenvalues has them all. */
    public static double lyapunov(Attractor attractor) {
        return Numbers.significant(attractor.lyapunov(), attractor.kind() == Attractor.Kind.POINT ? 10 : 3);
    }

    public static double value(Attractor attractor, double value) {
        return Numbers.significant(value, attractor.kind() == Attractor.Kind.POINT ? Csv.SOLVED_DIGITS : RANGE_DIGITS);
    }

    /** A few words, for a table. */
    public static String brief(Attractor attractor) {
        return attractor.kind() == Attractor.Kind.CYCLE
                ? "cycles, period " + Phrases.number(attractor.period())
                : does(attractor.kind());
    }

    /** What equations do that have this kind of attractor. */
    public static String does(Attractor.Kind kind) {
        return switch (kind) {
            case POINT -> "comes to rest";
            case CYCLE -> "cycles";
            case TORUS -> "swings without repeating";
            case CHAOS -> "is chaotic";
            case HETEROCLINIC -> "swings ever deeper";
            case UNBOUNDED -> "keeps growing";
            case UNKNOWN -> "is unknown";
        };
    }

    /** Whether the complete model has plainly come to rest by the end. */
    public static boolean hasArrived(Model model, Predictions predictions) {
        Attractor attractor = predictions.reference().attractor();
        Curve complete = predictions.reference().curve();
        double[] rest = attractor.occupancy().mean();
        return attractor.kind() == Attractor.Kind.POINT
                && model.observables().stream()
                        .allMatch(v -> Math.abs(complete.last()[v.index()] - rest[v.index()])
                                <= model.settings().tolerance() * complete.peak(v));
    }

    /** What the complete model does in the long run. */
    public static String sentence(Model model, Predictions predictions) {
        Attractor attractor = predictions.reference().attractor();
        boolean later = model.scenario().changes().stream().anyMatch(change -> change.at() >= model.until());
        String start = later
                ? "In the long run, with no changes after time " + Numbers.exact(model.until())
                        + ", the complete model "
                : "In the long run the complete model ";
        Occupancy range = attractor.occupancy();
        return switch (attractor.kind()) {
            case POINT ->
                start + "comes to rest at " + States.describe(model, range.mean()) + "." + slowness(model, attractor);
            case CYCLE ->
                start + "repeats a cycle every " + model.time().duration(Phrases.number(attractor.period()))
                        + (attractor.entrained() ? ", in step with the changes in its rates" : "")
                        + ranges(model, range);
            case TORUS ->
                start + "keeps swinging regularly, but was not seen to repeat itself exactly (a quasi-periodic cycle)"
                        + ranges(model, range);
            case CHAOS ->
                start + "is chaotic: it swings irregularly, and small differences grow (Lyapunov exponent about "
                        + Numbers.rounded(attractor.lyapunov(), 2) + ")" + ranges(model, range);
            case HETEROCLINIC ->
                start
                        + "swings ever more slowly, and each swing takes some density closer to 0 (a heteroclinic cycle). A real population would lose it.";
            case UNBOUNDED -> start + "keeps growing, steadily or in ever wider swings, with no sign of a limit.";
            case UNKNOWN ->
                "Where the complete model goes in the long run is unknown, because " + attractor.reason() + ".";
        };
    }

    /** A rest that lies far beyond the end of the run is not what the plots show. */
    private static String slowness(Model model, Attractor attractor) {
        double halving = StrictMath.log(2) / -attractor.lyapunov();
        return halving > model.until() && Double.isFinite(halving) && halving < MAX_HALVINGS * model.until()
                ? " It gets there slowly: near the end of its way, the gap halves only every "
                        + model.time().duration(Numbers.rounded(halving, 2)) + "."
                : "";
    }

    private static String ranges(Model model, Occupancy range) {
        Function<Observable, String> lowest = each -> Phrases.rough(range.min()[each.index()]);
        Function<Observable, String> highest = each -> Phrases.rough(range.max()[each.index()]);
        Predicate<Observable> moves = each -> !lowest.apply(each).equals(highest.apply(each));
        List<String> parts = (model.totals().stream().anyMatch(moves) ? model.totals() : model.observables())
                .stream()
                        .filter(moves)
                        .limit(MAX_RANGES)
                        .map(each -> each.name() + " from " + lowest.apply(each) + " to " + highest.apply(each))
                        .toList();
        return parts.isEmpty() ? "." : ". It takes " + Words.list(parts) + ".";
    }
}
