package org.tussle.experiment;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tussle.comparison.Estimate;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.numerics.Unsolvable;
import org.tussle.scenario.EngineKind;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;
import org.tussle.scenario.Scenario;
import org.tussle.support.Worded;
import org.tussle.theory.Arrivals;
import org.tussle.theory.odds.MasterEquation;
import org.tussle.theory.odds.TimeCourse;

/**
 * The chances and times of a model's endings.
 *
 * @param method the one that was chosen. Rare endings may have gone on to splitting, which is then this.
 * @param rows one for each ending, of which a run meets only the first
 * @param risks for each population that can die out, its loss whatever dies out before it; none if the scenario names its endings
 * @param notes sentences on how the answers were had, and on what limits them
 * @param arrivals what the complete model does
 * @param course the distribution of the time, which is worked out when it is asked for
 * @param master null unless that is the method
 */
public record Odds(
        Model model,
        Method method,
        List<Row> rows,
        List<Row> risks,
        List<String> notes,
        Arrivals arrivals,
        Supplier<TimeCourse> course,
        @Nullable MasterEquation master,
        List<Ending> endings) {
    public enum Method implements Worded {
        MASTER,
        RUNS,
        SPLITTING
    }

    /**
     * What is asked for.
     *
     * @param method null to choose
     * @param fixedReplicates whether the number of runs is the scenario's, or may be raised while that is quick
     */
    public record Request(@Nullable Method method, boolean fixedReplicates) implements Serializable {
        /** A number of runs is fixed only by the call, and not by the scenario. */
        public static Request of(@Nullable Method method, Setup setup) {
            return new Request(method, setup.overrides().settings().containsKey("replicates"));
        }

        /** The options that repeat the call. */
        public List<String> options(Model model) {
            List<String> options = new ArrayList<>(method == null ? List.of() : List.of("--method", method.word()));
            if (fixedReplicates) {
                options.addAll(List.of(
                        "--replicates", Integer.toString(model.settings().replicates())));
            }
            return options;
        }
    }

    /**
     * One ending. Each range is an error bound from the master equation, and otherwise a 95% interval. A number that is
     * not known is NaN.
     *
     * @param predicted when the complete model meets it
     */
    public record Row(
            String label, Method method, Estimate chance, Estimate meanTime, Estimate byUntil, double predicted) {
        /** With nothing known of what happens after the end. */
        static Row upToEnd(String label, Method method, Estimate byUntil, double predicted) {
            return new Row(label, method, Estimate.UNKNOWN, Estimate.UNKNOWN, byUntil, predicted);
        }
    }

    /** Refuses a model whose odds cannot be asked for, and gives its endings. */
    public static List<Ending> endings(Setup setup) {
        Model model = lasting(setup);
        List<Ending> endings = Ending.of(model);
        if (endings.isEmpty()) {
            throw new InputException(
                    "nothing here can die out for good or take over, so say what ends a run, as in 'endings: {gone: "
                            + model.layout().populations().get(0).name() + " == 0}'");
        }
        if (endings.size() > Limits.ENDINGS) {
            throw new InputException("the scenario has more possible endings than the limit of " + Limits.ENDINGS
                    + "; name those of interest under 'endings'");
        }
        return endings;
    }

    public static Odds of(Setup setup, Request request, Execution execution) {
        Model model = setup.model();
        Model lasting = lasting(setup);
        List<Ending> endings = endings(setup);
        execution.progress().begin("solving the equations", 0, 1);
        Arrivals arrivals = Arrivals.of(lasting, endings);
        Supplier<SampledOdds> sampled = () -> new SampledOdds(
                new Plan(setup.with("engine", EngineKind.EXACT.word()).model()), lasting, endings, arrivals, execution);
        List<String> notes = new ArrayList<>();
        if (request.method() == null || request.method() == Method.MASTER) {
            try {
                return new ExactOdds(model, lasting, endings, arrivals, execution.progress()).find(request, sampled);
            } catch (Unsolvable tooLarge) {
                if (request.method() != null) {
                    throw new InputException("the master equation cannot be used, because " + tooLarge.reason()
                            + "; use --method runs, or leave --method out");
                }
                notes.add("The master equation, which would give exact chances, was not used, because "
                        + tooLarge.reason() + ".");
            }
        }
        return sampled.get().find(request, notes);
    }

    /** Whether these endings are losses of populations, each of which has a risk. */
    static boolean areLosses(List<Ending> endings) {
        return endings.get(0).kind() == Ending.Kind.LOSS;
    }

    /** What ever happens depends on the changes after the end too, so this model runs past the last of them. */
    private static Model lasting(Setup setup) {
        Model model = setup.model();
        double last = model.scenario().changes().stream()
                .mapToDouble(Scenario.Change::at)
                .max()
                .orElse(0);
        return last < model.until()
                ? model
                : setup.with("until", last + 1).with("every", last + 1).model();
    }
}
