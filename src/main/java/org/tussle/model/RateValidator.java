package org.tussle.model;

import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Conditioning;
import org.tussle.expression.Evaluator;
import org.tussle.expression.ExtendedRange;
import org.tussle.expression.Intervals;
import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.expression.TimedEvaluator;
import org.tussle.numerics.Vectors;
import org.tussle.support.Bits;
import org.tussle.support.Numbers;

/** Finds the rate or chance that has gone bad in a state, and words the failure. */
public final class RateValidator {
    /** As a fraction of each density, well above the solvers' error. */
    private static final double NEARBY = 1e-8;

    private final Scope scope;
    private final List<Term> terms;
    private final List<Requirement> requirements;
    private final Program program;
    private final boolean forced;

    RateValidator(Scope scope, boolean forced) {
        this.forced = forced;
        this.scope = scope;
        requirements = List.copyOf(scope.requirements);
        terms = requirements.stream()
                .flatMap(each -> Stream.of(each.applies(), each.value()))
                .toList();
        program = new Program(terms);
    }

    /** Checks one state after another, on one thread. */
    public interface Inspector {
        /** Throws a {@link RunFailure} if a value is wrong by more than the slack. */
        void check(double[] state, double time, double slack);
    }

    public Inspector inspector() {
        TimedEvaluator evaluator = new TimedEvaluator(program.evaluator(), scope.layout.classCount(), forced);
        return (state, time, slack) -> {
            RunFailure failure = find(evaluator.evaluate(state, time), state, time, slack);
            if (failure != null) {
                throw failure;
            }
        };
    }

    /** Checks states of the equations, on one thread. */
    public interface PathInspector {
        /** The failure in a state, if any. {@code logs} tell densities apart that are too low for a double. */
        Optional<RunFailure> find(double[] densities, double[] logs, double time);
    }

    /**
     * A solver lands a little to either side of a rate's zero. So a value counts as bad only if it is bad in every
     * state nearby, which is a test that needs no units.
     */
    public PathInspector pathInspector() {
        Program conditioned = new Program(Conditioning.improve(terms));
        Evaluator evaluator = conditioned.tiered();
        Intervals bounds = new Intervals(conditioned);
        ExtendedRange range = new ExtendedRange(conditioned);
        BitSet all = Bits.all(scope.layout.classCount() + 1);
        return (state, stateLogs, time) -> {
            double[] densities = forced ? Vectors.join(state, time) : state;
            double[] logs = forced ? Vectors.join(stateLogs, StrictMath.log(time)) : stateLogs;
            if (find(evaluator.evaluate(densities), densities, time, Double.MIN_VALUE) == null) {
                return Optional.empty();
            }
            bounds.over(Vectors.plus(densities, -NEARBY, densities), Vectors.plus(densities, NEARBY, densities));
            double[] values = range.evaluate(logs, all);
            double[] below = range.evaluate(Vectors.of(logs.length, c -> logs[c] - NEARBY), all);
            double[] above = range.evaluate(Vectors.of(logs.length, c -> logs[c] + NEARBY), all);
            for (int v = 1; v < values.length; v += 2) {
                boolean sure = Double.isFinite(values[v])
                        ? bounds.high(v) < 0 || bounds.low(v) > 1 + Op.ROUNDING
                        : !Double.isFinite(below[v]) && !Double.isFinite(above[v]) && !Double.isFinite(range.log(v));
                values[v] = sure ? values[v] : 0;
            }
            return Optional.ofNullable(find(values, densities, time, Double.MIN_VALUE));
        };
    }

    /** The failure behind a total rate that an engine cannot use. */
    public RunFailure explain(double[] state, double time) {
        RunFailure failure = find(program.interpreter().evaluate(Vectors.join(state, time)), state, time, Op.ROUNDING);
        return failure != null ? failure : new RunFailure("the rates are too large to simulate " + where(state, time));
    }

    private @Nullable RunFailure find(double[] values, double[] state, double time, double slack) {
        for (int i = 0; i < requirements.size(); i++) {
            Requirement requirement = requirements.get(i);
            String complaint = values[2 * i] > 0 ? requirement.complaint(values[2 * i + 1], slack) : null;
            if (complaint != null) {
                return new RunFailure(requirement.at() + ": " + requirement.subject() + " " + complaint + " "
                        + where(state, time) + requirement.cure(values[2 * i + 1]));
            }
        }
        return null;
    }

    private String where(double[] state, double time) {
        boolean onCounts = scope.units == Scope.Units.COUNTS;
        double size = onCounts ? scope.scenario.run().size() : 1;
        return (Double.isNaN(time) ? "in a state that runs reach" : "at time " + Numbers.rounded(time, 6))
                + (onCounts ? "" : " of the equations") + ", with "
                + scope.layout.variables().stream()
                        .map(group -> group.name() + " = " + Numbers.rounded(group.sum(state) / size, 6))
                        .collect(joining(", "));
    }
}
