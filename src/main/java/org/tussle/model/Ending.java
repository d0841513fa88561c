package org.tussle.model;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import org.tussle.expression.Condition;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Expr;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;

/**
 * A condition on densities at which a run is over.
 *
 * @param text the condition as a scenario would write it
 * @param from the time before which it is not tested, since a change could still undo it
 * @param gone the classes that a default ending lacks
 */
public record Ending(String label, Kind kind, Expr condition, String text, double from, BitSet gone) {
    public enum Kind {
        /** The population of that name dies out for good. */
        LOSS,
        /** The strategy of that name takes over for good. */
        TAKEOVER,
        /** The strategy of that name is first played by all, though others can come back. */
        FIRST_REACH,
        /** The scenario's own. */
        DECLARED
    }

    /** The scenario's own endings, or else those that suit its model. There may be none. */
    public static List<Ending> of(Model model) {
        return model.scenario().endings().isEmpty()
                ? DefaultEndings.of(model)
                : model.scenario().endings().entrySet().stream()
                        .map(each -> new Ending(
                                each.getKey(),
                                Kind.DECLARED,
                                each.getValue().expr(),
                                each.getValue().text(),
                                0,
                                new BitSet()))
                        .toList();
    }

    public static List<Term> conditions(List<Ending> endings, Kinetics kinetics) {
        return endings.stream()
                .map(ending -> kinetics.meaning(ending.condition()))
                .toList();
    }

    /** The conditions as runs are tested by them. */
    public static List<Term> tests(List<Ending> endings, Kinetics kinetics) {
        return conditions(endings, kinetics).stream().map(Condition::unrounded).toList();
    }

    /**
     * Whether a number for one of these means that it comes before the others. It does not where they all hold together, nor
     * where the strategies of one population take over for good, which only one can.
     */
    public static boolean compete(List<Ending> endings) {
        return switch (endings.get(0).kind()) {
            case LOSS -> endings.stream().map(Ending::gone).distinct().count() > 1;
            case TAKEOVER ->
                endings.stream()
                                .map(ending -> ending.label()
                                        .substring(0, ending.label().indexOf('.')))
                                .distinct()
                                .count()
                        > 1;
            case FIRST_REACH, DECLARED -> endings.size() > 1;
        };
    }

    /** One bit for each ending that is tested at this time, and whose condition holds. */
    public static long met(List<Ending> endings, double[] conditions, double time) {
        long met = 0;
        for (int e = 0; e < endings.size(); e++) {
            met |= Math.abs(conditions[e]) > 0 && time >= endings.get(e).from() ? 1L << e : 0;
        }
        return met;
    }

    /**
     * If this is the takeover of a strategy that starts in a minority, its chance without selection; otherwise NaN. That is
     * its starting share only if no strategy comes back once lost, and no other ending cuts its way short.
     */
    public double neutralChance(Model model, List<Ending> all) {
        Kinetics kinetics = model.lastRegime().counts();
        BitSet read = Term.inputs(conditions(all, kinetics), List.of());
        if (read.isEmpty() || !model.interventions().isEmpty()) {
            return Double.NaN;
        }
        Group population = model.layout().populationOf(read.nextSetBit(0));
        double[] start = model.initialCounts();
        double total = population.sum(start);
        Evaluator tests = new Program(tests(all, kinetics)).interpreter();
        long own = 1L << all.indexOf(this);
        ToLongFunction<IntToDoubleFunction> met = count -> met(all, tests.evaluate(Vectors.of(start.length, count)), 0);
        int[] winners = population
                .classes()
                .filter(klass -> (met.applyAsLong(c -> c == klass ? total : 0) & own) != 0)
                .toArray();
        if (winners.length != 1
                || !read.stream().allMatch(population::contains)
                || !(2 * start[winners[0]] <= total)
                || population
                        .classes()
                        .anyMatch(c ->
                                new Reversibility(model).lastingFrom(Vectors.where(start.length, other -> other == c))
                                        > 0)) {
            return Double.NaN;
        }
        int winner = winners[0];
        boolean open = population
                .classes()
                .filter(other -> other != winner)
                .allMatch(other -> DoubleStream.of(1, Math.floor(total / 2), total - 1)
                        .allMatch(count ->
                                met.applyAsLong(c -> c == winner ? count : c == other ? total - count : 0) == 0));
        return open ? start[winner] / total : Double.NaN;
    }
}
