package org.tussle.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tussle.comparison.Controls;
import org.tussle.comparison.Judgement;
import org.tussle.comparison.Moments;
import org.tussle.comparison.RareOutcomes;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.scenario.EngineKind;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;
import org.tussle.scenario.Settings;
import org.tussle.storage.Journal;
import org.tussle.support.Lazy;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;

/** Makes the runs that a diagnosis asks for, each once. */
final class ControlRuns implements Controls {
    /** Keeps these random numbers apart from those of the runs. */
    private static final long SEED_OFFSET = 0xC047_C047_C047L;

    private static final int MAX_RUNS = 200;

    /** A large population's runs are so alike that a few show their mean. */
    private static final int LARGE_RUNS = 8;

    /** Control runs may take this many operations, or twice as many as the runs themselves. */
    private static final double QUICK = 2e8;

    private final Setup setup;
    private final Plan plan;
    private final Model model;
    private final Execution execution;
    private final Map<String, Optional<List<Judgement>>> done = new HashMap<>();
    private final Lazy<Optional<Curve>> faster = new Lazy<>(this::solveFaster);

    ControlRuns(Setup setup, Plan plan, Execution execution) {
        this.setup = setup;
        this.plan = plan;
        this.execution = execution;

        model = plan.model();
    }

    @Override
    public Optional<Curve> fasterGame() {
        return model.hasFastProcess() ? faster.get() : Optional.empty();
    }

    @Override
    public Optional<List<Judgement>> mixed() {
        return !model.isSpatial()
                ? Optional.empty()
                : judged("mixed", 1, model.settings().engine(), MAX_RUNS);
    }

    @Override
    public Optional<List<Judgement>> exact() {
        return model.settings().engine() == EngineKind.AGENTS
                        && model.settings().step() != null
                        && !model.isSpatial()
                ? judged("exact", 1, EngineKind.EXACT, MAX_RUNS)
                : Optional.empty();
    }

    @Override
    public Optional<List<Judgement>> larger() {
        return judged("larger", FACTOR, EngineKind.LEAP, LARGE_RUNS);
    }

    private Optional<Curve> solveFaster() {
        Settings run = model.settings();
        double speed = switch (model.time()) {
            case CONTINUOUS -> run.epsilon() / FACTOR;
            case DISCRETE -> Math.min(Limits.ROUNDS, (double) FACTOR * Math.max(1, run.rounds()));
        };
        Setup sped = setup.with(model.time().speedSetting, speed);
        try {
            return Optional.of(new Theory(sped.model()).reference()).filter(Curve::isWhole);
        } catch (RunFailure badRate) {
            return Optional.empty();
        }
    }

    /** With everyone in one patch, and this many times as many. */
    private Optional<List<Judgement>> judged(String name, double factor, EngineKind engine, int mostRuns) {
        return done.computeIfAbsent(name, key -> {
            Settings run = model.settings();
            Settings other = new Settings(
                    factor * model.wholeSize(),
                    run.epsilon(),
                    run.rounds(),
                    run.until(),
                    run.every(),
                    run.step(),
                    Math.min(mostRuns, run.replicates()),
                    null,
                    engine,
                    run.tolerance(),
                    (long) Math.min((double) Limits.INDIVIDUALS, factor * (double) model.limit()));
            try (Journal journal = Journal.temporary()) {
                Model variant = new Model(model.scenario().mixed(other));
                Plan own = new Plan(variant);
                List<Curve> curves = new Theory(variant).curves();
                if (own.operations() > Math.max(QUICK, 2 * plan.operations())
                        || !Curve.reference(curves).isWhole()) {
                    return Optional.empty();
                }
                Ensemble.simulate(own, journal, execution.apart(SEED_OFFSET).named("looking for the cause"));
                return Optional.of(
                        Judgement.of(variant, journal, Moments.of(variant, journal), curves, () -> RareOutcomes.NONE));
            } catch (RunFailure | InputException impossible) {
                return Optional.empty();
            }
        });
    }
}
