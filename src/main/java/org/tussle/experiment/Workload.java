package org.tussle.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.agents.StepControl;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.ContinuousRule;
import org.tussle.model.Derived;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.EngineKind;
import org.tussle.theory.Pilot;

/** What one replicate will ask of the machine, integrated along the complete model's path. */
final class Workload {
    /** The leap engine leaps only where a leap holds this many jumps, so that is what one is worth. */
    private static final double JUMPS_PER_LEAP = 60;

    /** Leaps in the time in which the busiest population turns over once. */
    private static final double LEAPS_PER_TURNOVER = 7;

    /** A population of fewer does not shorten leaps. */
    private static final double FEWEST_LEAPING = 100;

    /** About one attempt to revise in this many ends in a switch, which is all that the count engines see. */
    private static final double ATTEMPTS_PER_SWITCH = 4;

    private static final Derived<Program> RATES = new Derived<>(regime -> rates(regime.densities()));

    /** What is kept while the path is in one regime. */
    private record Stretch(Kinetics kinetics, TimedEvaluator rates, List<int[]> populations) {}

    private final Model model;
    private final Map<Regime, Stretch> stretches = new HashMap<>();
    private final Map<Regime, StepControl> controls = new HashMap<>();
    private double events;
    private double attempts;
    private double hops;
    private double leaps;
    private double defaultSteps;
    private double shortestStep = Double.POSITIVE_INFINITY;
    private double labelled;
    private double everyone;
    private int reactions;

    Workload(Model model) {
        this.model = model;
        Pilot.follow(model, this::add);
        stretches.clear();
        controls.clear();
    }

    /** The most individuals with strategies at one time. */
    double labelled() {
        return labelled;
    }

    /** The most individuals at one time. */
    double everyone() {
        return everyone;
    }

    /** The shortest that the default step of the agents engine becomes. */
    double shortestStep() {
        return shortestStep;
    }

    /** The events, attempts, hops and steps that are carried out one by one, and for a leap the jumps it is worth. */
    double operations(OptionalDouble step) {
        EngineKind engine = model.settings().engine();
        if (engine == EngineKind.AGENTS) {
            return events + attempts + hops + patchSteps(step);
        }
        if (model.scenario().isDiscrete()) {
            return draws();
        }
        return engine == EngineKind.LEAP ? Math.min(jumps(), leaps * JUMPS_PER_LEAP) : jumps();
    }

    /** A rough time on one core. It only warns and paces the threads, so no result depends on these nanoseconds. */
    double seconds(OptionalDouble step) {
        double nanoseconds = model.settings().engine() == EngineKind.AGENTS
                ? events * (10 + reactions) + attempts * 4 + hops * 20 + patchSteps(step) * 300
                : operations(step) * (model.scenario().isDiscrete() ? 100 : 10 + 2.0 * reactions);
        return nanoseconds * 1e-9;
    }

    private double patchSteps(OptionalDouble step) {
        return (step.isPresent() ? model.until() / step.getAsDouble() : defaultSteps)
                * model.places().count();
    }

    private double jumps() {
        return events + attempts / ATTEMPTS_PER_SWITCH;
    }

    private double draws() {
        return model.until() * (model.settings().rounds() + 1) * (reactions + 2);
    }

    private void add(Regime regime, double[] state, double time, double span) {
        Layout layout = model.layout();
        Stretch stretch = stretches.computeIfAbsent(regime, Workload::stretch);
        Iterator<Double> values = Arrays.stream(stretch.rates().evaluate(state, time))
                .map(value -> Double.isFinite(value) ? value : 0)
                .iterator();
        double size = model.wholeSize();
        double[] involved = new double[layout.populations().size()];
        for (int[] changed : stretch.populations()) {
            double rate = Math.abs(values.next());
            events += rate * size * span;
            for (int population : changed) {
                involved[population] += rate;
            }
        }
        double slow = 0;
        double withStrategies = 0;
        for (Group population : layout.populations()) {
            double density = population.sum(state);
            slow = Math.max(slow, involved[population.population()] / Math.max(density, FEWEST_LEAPING / size));
            hops += values.next() * density * size * span;
            withStrategies += layout.isPopulation(layout.classes().get(population.from())) ? 0 : density;
        }
        double fast = 0;
        int switches = 0;
        for (Game game : stretch.kinetics().games()) {
            double each = attemptsPerHead(game, values);
            fast = Math.max(fast, each);
            attempts += each * game.players().sum(state) * size * span;
            switches += game.strategies() * (game.strategies() - 1);
        }
        leaps += (slow + fast / ATTEMPTS_PER_SWITCH) * LEAPS_PER_TURNOVER * span;
        labelled = Math.max(labelled, withStrategies * size);
        everyone = Math.max(everyone, DirectMethod.total(state) * size);
        reactions = Math.max(reactions, stretch.populations().size() + switches);
        if (model.settings().engine() == EngineKind.AGENTS && !model.scenario().isDiscrete()) {
            addSteps(regime, state, time, span);
        }
    }

    private double attemptsPerHead(Game game, Iterator<Double> values) {
        double rate = values.next();
        return game.rule() instanceof ContinuousRule
                ? rate / model.settings().epsilon()
                : model.settings().rounds();
    }

    private void addSteps(Regime regime, double[] state, double time, double span) {
        double[] counts = Arrays.stream(state)
                .map(density -> Math.rint(density * model.settings().size()))
                .toArray();
        double step = controls.computeIfAbsent(regime, each -> new StepControl(each, false))
                .step(() -> List.of(counts), 1, time, model.times()[1]);
        defaultSteps += span / step;
        shortestStep = Math.min(shortestStep, step);
    }

    private static Stretch stretch(Regime regime) {
        Kinetics kinetics = regime.densities();
        return new Stretch(
                kinetics,
                kinetics.timed(RATES.of(regime).interpreter()),
                kinetics.eventsInTime().stream()
                        .map(event -> event.stoichiometry().keySet().stream()
                                .mapToInt(klass ->
                                        kinetics.layout().populationOf(klass).population())
                                .toArray())
                        .toList());
    }

    private static Program rates(Kinetics kinetics) {
        List<Term> terms = new ArrayList<>(
                kinetics.eventsInTime().stream().map(Reaction::propensity).toList());
        terms.addAll(kinetics.movement());
        for (Game game : kinetics.games()) {
            terms.add(game.attempts().plus(game.option(ContinuousRule.EXPLORATION)));
        }
        return new Program(terms);
    }
}
