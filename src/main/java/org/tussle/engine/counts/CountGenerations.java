package org.tussle.engine.counts;

import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.GenerationSampler;
import org.tussle.engine.RandomStream;
import org.tussle.engine.RandomWalk;
import org.tussle.engine.Recorder;
import org.tussle.expression.Program;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;

/** Discrete time on counts. Every draw is exact, and only hops take longer for more individuals. */
final class CountGenerations extends Stepper {
    private final GenerationSampler generation;
    private final GenerationSampler eachRound;
    private final Kinetics kinetics;
    private final @Nullable RandomWalk walk;
    private final TimedEvaluator movement;
    private final int rounds;

    CountGenerations(Regime regime, double[][] patches, RandomStream random, Recorder recorder) {
        super(regime, patches, random, recorder);
        Model model = regime.model();
        kinetics = regime.counts();
        walk = model.isSpatial() ? new RandomWalk(model.places()) : null;
        movement = kinetics.timed(new Program(kinetics.movement()).tiered());
        generation = GenerationSampler.ofEvents(regime);
        eachRound = GenerationSampler.ofRound(regime);
        rounds = kinetics.games().isEmpty() && eachRound.table().size() == 0
                ? 0
                : model.settings().rounds();
    }

    @Override
    boolean advance(double from, double to) {
        for (double time = from; time < to; time++) {
            double total = 0;
            for (double[] counts : patches) {
                breed(counts, time);
                total += DirectMethod.total(counts);
            }
            if (total > limit) {
                return false;
            }
            if (walk != null) {
                hop(walk, time);
            }
        }
        return true;
    }

    @Override
    double jump(double time, double end, boolean fresh) {
        advance(time, time + 1);
        return time + 1;
    }

    private void breed(double[] counts, double time) {
        for (int round = 0; round < rounds; round++) {
            double[] weights = eachRound.roundWeights(counts, time);
            for (Game game : kinetics.games()) {
                redraw(game.players(), weights, counts);
            }
            if (eachRound.table().size() > 0) {
                eachRound.fire(counts, time, random, recorder);
            }
        }
        generation.fire(counts, time, random, recorder);
    }

    /** Everyone leaves before anyone arrives. */
    private void hop(RandomWalk space, double time) {
        double[][] arrivals = new double[patches.length][patches[0].length];
        for (int p = 0; p < patches.length; p++) {
            double[] means = movement.evaluate(patches[p], time);
            for (Group klass : kinetics.layout().classes()) {
                double mean = means[klass.population()];
                if (!(mean < RandomWalk.MAX_HOPS)) {
                    throw kinetics.validator().explain(patches[p], time);
                }
                double leaving = random.binomial(patches[p][klass.from()], -StrictMath.expm1(-mean));
                arrivals[p][klass.from()] -= leaving;
                for (; leaving > 0; leaving--) {
                    arrivals[space.afterLeaving(p, mean, random)][klass.from()]++;
                }
            }
        }
        for (int p = 0; p < patches.length; p++) {
            System.arraycopy(Vectors.plus(patches[p], 1, arrivals[p]), 0, patches[p], 0, arrivals[p].length);
        }
    }

    private void redraw(Group players, double[] weights, double[] counts) {
        if (players.sum(weights) == 0) {
            return;
        }
        double undecided = players.sum(counts);
        recorder.work((long) undecided, 0);
        for (int c = players.from(); c < players.to(); c++) {
            double rest = 0;
            for (int other = c; other < players.to(); other++) {
                rest += weights[other];
            }
            counts[c] = rest > 0 ? random.binomial(undecided, weights[c] / rest) : 0;
            undecided -= counts[c];
        }
    }
}
