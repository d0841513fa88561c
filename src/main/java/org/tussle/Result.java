package org.tussle;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Cause;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Judgement;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Convergence;
import org.tussle.experiment.Ensemble;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Odds;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Predictions;
import org.tussle.expression.Printer;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.numerics.Vectors;
import org.tussle.report.ReductionReport;
import org.tussle.report.convergence.ConvergenceReport;
import org.tussle.report.document.Report;
import org.tussle.report.findings.FindingsReport;
import org.tussle.report.odds.OddsReport;
import org.tussle.scenario.Failures;
import org.tussle.support.Words;
import org.tussle.theory.Curve;
import org.tussle.theory.equilibria.Equilibria;

/**
 * What {@link Tussle} found. Values are densities at the sample {@link #times}.
 *
 * <p>Asking for a part that was not computed, such as a verdict after {@link Tussle#run}, throws
 * {@link IllegalStateException}. An unknown name throws {@link IllegalArgumentException}.
 */
public final class Result {
    /** A value and the ends of its interval. What is not known is NaN. */
    public record Interval(double value, double low, double high) {}

    /**
     * A state in which nothing changes.
     *
     * @param stability {@code stable}, {@code neutral}, {@code unstable} or {@code unknown}
     * @param dimension 0 for a point; otherwise the state is one of a line or a surface of them
     */
    public record Equilibrium(Map<String, Double> state, String stability, int dimension) {}

    /** The aggregated model where a condition holds: the formula of each slow variable's change, or in discrete time of its next value. */
    public record Piece(String when, Map<String, String> equations) {}

    private final Report report;
    private final Findings findings;
    private final long seed;

    /** The last replicate that was asked for, and its number. */
    private Map.@Nullable Entry<Integer, Trajectory> replayed;

    Result(Report report, long seed) {
        this.report = report;
        this.seed = seed;
        findings = report instanceof FindingsReport found
                ? found.findings()
                : new Findings(report.model(), null, null, null);
    }

    /** The seed, which repeats this result. */
    public long seed() {
        return seed;
    }

    public double[] times() {
        return findings.model().times().clone();
    }

    /** Each population, followed by its strategies, as in {@code predators.rock}. */
    public List<String> variables() {
        return findings.model().observables().stream().map(Observable::name).toList();
    }

    /** The predictions' names; none after {@link Tussle#run}. */
    public List<String> predictions() {
        return report instanceof ConvergenceReport ladders
                ? ladders.convergence().names()
                : findings.curves().stream().map(Curve::name).toList();
    }

    /** The mean over the replicates that had not passed the limit; NaN where all had. */
    public double[] mean(String variable) {
        return padded(ensemble().moments().mean()[index(variable, variables())]);
    }

    /** The standard deviation over the same replicates. */
    public double[] sd(String variable) {
        return padded(ensemble().moments().sd()[index(variable, variables())]);
    }

    /** The share of replicates in which the variable is 0 at the end. */
    public double extinction(String variable) {
        return extinctionInterval(variable).value();
    }

    /** How many replicates passed the limit on individuals and ended early. */
    public int overLimit() {
        return ensemble().overLimit();
    }

    /** A prediction's values; NaN where it has none. */
    public double[] curve(String prediction, String variable) {
        return padded(predicted().curves().get(index(prediction, predictions())).series(index(variable, variables())));
    }

    public Verdict verdict(String prediction) {
        return Verdict.valueOf(judgement(prediction).verdict().name());
    }

    /** The individuals' distance from a prediction; NaN if it is unavailable. */
    public double distance(String prediction) {
        return distanceInterval(prediction).value();
    }

    /** One replicate's values, from 0; NaN after it passed the limit. It is simulated again, so a result stays small. */
    public synchronized double[] replicate(int number, String variable) {
        Model model = findings.model();
        int count = ensemble().moments().runs()[0];
        if (number < 0 || number >= count) {
            throw new IllegalArgumentException(
                    "the replicates are numbered from 0 to " + (count - 1) + ", not " + number);
        }
        if (replayed == null || replayed.getKey() != number) {
            replayed = Map.entry(number, new Plan(model).engine().run(seed, number));
        }
        return padded(replayed.getValue().series(model.observables().get(index(variable, variables()))));
    }

    /** {@link #extinction} with its 95% interval. */
    public Interval extinctionInterval(String variable) {
        return interval(
                ensemble().extinctions().get(index(variable, variables())).probability());
    }

    /** {@link #distance} with its 95% interval. */
    public Interval distanceInterval(String prediction) {
        return interval(judgement(prediction).distance());
    }

    /** The cause of a disagreement, as in {@code result.json}: {@code extinction}, {@code epsilon} and so on. More may come. */
    public Optional<String> cause(String prediction) {
        return Optional.ofNullable(judgement(prediction).cause()).map(Cause::word);
    }

    /** The equilibria that were found. */
    public List<Equilibrium> equilibria(String prediction) {
        return search(prediction).all().stream()
                .map(found -> {
                    Map<String, Double> state = new LinkedHashMap<>();
                    for (int v = 0; v < found.state().length; v++) {
                        if (!Double.isNaN(found.state()[v])) {
                            state.put(variables().get(v), found.state()[v]);
                        }
                    }
                    return new Equilibrium(
                            Collections.unmodifiableMap(state),
                            found.stability().word(),
                            found.dimension());
                })
                .toList();
    }

    /** Whether there is proof that {@link #equilibria} misses none. */
    public boolean hasAllEquilibria(String prediction) {
        return search(prediction).search() == Equilibria.Search.EXHAUSTIVE;
    }

    /** Whether a prediction is the individuals' limit: {@code converges}, {@code levels-off} or {@code undecided}. */
    public String limit(String prediction) {
        Convergence convergence = part(ConvergenceReport.class, "converge").convergence();
        return convergence
                .limits()
                .get(index(prediction, convergence.names()))
                .verdict()
                .word();
    }

    /** The labels of the endings whose odds were found. */
    public List<String> endings() {
        return odds().rows().stream().map(Odds.Row::label).toList();
    }

    /** The populations that can die out for good, if the scenario names no endings. Each has a {@link #risk}. */
    public List<String> risks() {
        return odds().risks().stream().map(Odds.Row::label).toList();
    }

    /** The chance that a population has died out for good by the end of a run, whatever else dies out before it. */
    public Interval risk(String population) {
        return interval(odds().risks().get(index(population, risks())).byUntil());
    }

    /** The chance that this is the first ending that a run meets, with its error bound or its 95% interval. */
    public Interval chance(String ending) {
        return interval(odds(ending).chance());
    }

    /** The mean time to an ending, among the runs that end that way. The master equation gives it no bounds. */
    public Interval meanTime(String ending) {
        return interval(odds(ending).meanTime());
    }

    /** The aggregated model in closed form. It has no pieces if none was found, and {@link #summary} says why. */
    public List<Piece> pieces() {
        return part(ReductionReport.class, "reduce").form().pieces().stream()
                .map(piece -> {
                    Map<String, String> equations = new LinkedHashMap<>();
                    piece.equations().forEach((name, change) -> equations.put(name, Printer.print(change)));
                    return new Piece(Printer.print(piece.when()), Collections.unmodifiableMap(equations));
                })
                .toList();
    }

    /** The summary that the command line would print. Its wording may change between releases. */
    public String summary() {
        return Failures.withoutFlags(report.story().asText()) + report.appendix();
    }

    private Equilibria search(String prediction) {
        return predicted().all().get(index(prediction, predictions())).equilibria();
    }

    private Predictions predicted() {
        return computed(findings.predictions(), "predict or compare");
    }

    private Odds odds() {
        return part(OddsReport.class, "odds").odds();
    }

    private Odds.Row odds(String ending) {
        return odds().rows().get(index(ending, endings()));
    }

    private <T extends Report> T part(Class<T> kind, String by) {
        return computed(kind.isInstance(report) ? kind.cast(report) : null, by);
    }

    private static Interval interval(@Nullable Estimate estimate) {
        return estimate == null
                ? new Interval(Double.NaN, Double.NaN, Double.NaN)
                : new Interval(estimate.value(), estimate.low(), estimate.high());
    }

    private Ensemble ensemble() {
        return computed(findings.ensemble(), "run or compare");
    }

    private Judgement judgement(String prediction) {
        return computed(findings.comparison(), "compare")
                .judgement(predictions().get(index(prediction, predictions())));
    }

    private double[] padded(double[] values) {
        return Vectors.of(findings.model().times().length, t -> t < values.length ? values[t] : Double.NaN);
    }

    private static <T> T computed(@Nullable T part, String by) {
        if (part == null) {
            throw new IllegalStateException("only " + by + " computes this");
        }
        return part;
    }

    private static int index(String name, List<String> names) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException("unknown name '" + name + "'." + Words.suggest(name, names));
        }
        return names.indexOf(name);
    }
}
