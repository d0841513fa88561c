package org.tussle.experiment;

import java.util.OptionalDouble;
import org.tussle.engine.Engine;
import org.tussle.engine.agents.AgentEngine;
import org.tussle.engine.counts.CountEngine;
import org.tussle.engine.counts.ExactJumps;
import org.tussle.model.Game;
import org.tussle.model.Model;
import org.tussle.scenario.EngineKind;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;
import org.tussle.support.Numbers;

/** A model with its demands known. Making one refuses a run that cannot fit. */
public final class Plan {
    private static final double MAX_AGENTS = 2e9;
    private static final double BYTES_PER_LIFE = 100;
    private static final double BYTES_PER_PATCH = 200;

    private final Model model;
    private final Workload workload;
    private final OptionalDouble step;

    public Plan(Model model) {
        this(model, new Workload(checked(model)), givenStep(model));
    }

    private Plan(Model model, Workload workload, OptionalDouble step) {
        this.model = model;
        this.workload = workload;
        this.step = model.scenario().isDiscrete() ? OptionalDouble.of(1) : step;
    }

    private static Model checked(Model model) {
        if (model.isSpatial() && model.settings().engine() == EngineKind.LEAP) {
            throw new InputException("the leap engine does not support space; use --engine agents or exact");
        }
        // Also finds, before anything is written, a model that passes the limit on outcomes.
        for (Game game : model.firstRegime().counts().games()) {
            boolean mustSum = model.isSpatial()
                    || model.lastRegime().counts().isForced()
                    || model.firstRegime().counts().isForced()
                    || model.startingCount() > ExactJumps.MAX_LINED_UP;
            if (!game.hasSummedSwitches() && mustSum && model.settings().engine() != EngineKind.AGENTS) {
                throw new InputException("with space, time or over " + Numbers.grouped(ExactJumps.MAX_LINED_UP)
                        + " individuals, the " + model.settings().engine().word()
                        + " engine sums imitation over every possible group, and the game of "
                        + game.players().name() + " has more than the limit of " + Numbers.grouped(Limits.COMPOSITIONS)
                        + "; use another rule, or --engine agents with any command but odds");
            }
        }
        return model;
    }

    private static OptionalDouble givenStep(Model model) {
        Double given = model.settings().step();
        return given == null ? OptionalDouble.empty() : OptionalDouble.of(given);
    }

    public Model model() {
        return model;
    }

    /** The fixed step of the agents engine, or nothing if a run chooses each from its state. */
    public OptionalDouble step() {
        return step;
    }

    /** A rough time for all replicates on one core. */
    public double seconds() {
        return workload.seconds(step) * model.settings().replicates();
    }

    /**
     * How many replicates the heap can hold at once. Throws if that is none.
     *
     * @param watched whether life histories are kept
     */
    public int fitting(boolean watched) {
        if (model.settings().engine() != EngineKind.AGENTS) {
            return Integer.MAX_VALUE;
        }
        // An array that grows is held twice for a moment.
        double bytes = (watched ? BYTES_PER_LIFE * workload.everyone() : 0)
                + 2.5 * workload.labelled()
                + BYTES_PER_PATCH
                        * model.places().count()
                        * model.layout().populations().size()
                + 1;
        double heap = (double) Runtime.getRuntime().maxMemory();
        double individuals = Math.max(model.startingCount(), watched ? workload.everyone() : workload.labelled());
        if (individuals > MAX_AGENTS || bytes > 0.7 * heap) {
            throw new InputException(
                    "about " + Numbers.grouped(individuals) + " individuals are too many for the agents engine, which "
                            + (individuals > MAX_AGENTS
                                    ? "holds at most " + Numbers.grouped(MAX_AGENTS)
                                    : "would need " + Numbers.rounded(bytes / 0.7e9, 2) + " GB of heap and has "
                                            + Numbers.rounded(heap / 1e9, 2))
                            + ". "
                            + (watched || model.isSpatial()
                                    ? "Lower --size, or run a well-mixed model without life histories on --engine leap."
                                    : "Use --engine leap, whose cost does not grow with size."));
        }
        return (int) Math.max(1, 0.5 * heap / bytes);
    }

    public Engine engine() {
        return model.settings().engine() == EngineKind.AGENTS ? new AgentEngine(model, step) : new CountEngine(model);
    }

    /** The same run with this fixed step if that is the shorter all along its path, and otherwise with the default. */
    Plan withStepAtMost(double longest) {
        return new Plan(
                model,
                workload,
                longest <= workload.shortestStep() ? OptionalDouble.of(longest) : OptionalDouble.empty());
    }

    /** The work of all replicates, as a count that no tuning of an engine changes. */
    double operations() {
        return workload.operations(step) * model.settings().replicates();
    }
}
