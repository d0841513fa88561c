package org.tussle.benchmark;

import sim.engine.SimState;
import sim.engine.Steppable;
import sim.engine.Stoppable;
import sim.util.Bag;
import sim.util.distribution.Poisson;

/**
 * The baseline: the rps scenario as MASON's tutorials would have it, with one scheduled object for each individual and
 * MASON's own generator. Events happen with chance rate x step, so it is only of first order in the step.
 */
@SuppressWarnings("serial") // It is never checkpointed.
final class PlainRps extends SimState {
    private static final double R = 5;
    private static final double K = 4;
    private static final double MU = 1;
    private static final double C = 1.5;
    private static final double EPSILON = 0.02;
    private static final double STEP = 0.01;
    private static final double UNTIL = 10;

    private final int size;
    private final Bag prey = new Bag();
    private final Bag predators = new Bag();
    private final Poisson poisson = new Poisson(1, random);

    PlainRps(long seed, int size) {
        super(seed);
        this.size = size;
    }

    /** Returns the final density of prey. */
    double run() {
        start();
        for (int i = 0; i < 2 * size; i++) {
            new Prey().join(prey);
        }
        for (int i = 0; i < size; i++) {
            new Predator(i < 0.5 * size ? 0 : i < 0.8 * size ? 1 : 2).join(predators);
        }
        for (long step = Math.round(UNTIL / STEP); step > 0; step--) {
            schedule.step(this);
        }
        return preyDensity();
    }

    private double preyDensity() {
        return (double) prey.size() / size;
    }

    private boolean happens(double rate) {
        return random.nextDouble() < rate * STEP;
    }

    private Animal anyOf(Bag bag) {
        return (Animal) bag.get(random.nextInt(bag.size()));
    }

    private abstract class Animal implements Steppable {
        private Bag home;
        private int place;
        private Stoppable scheduled;

        void join(Bag bag) {
            home = bag;
            place = bag.size();
            bag.add(this);
            scheduled = schedule.scheduleRepeating(this);
        }

        void die() {
            ((Animal) home.top()).place = place;
            home.remove(place);
            scheduled.stop();
        }
    }

    private final class Prey extends Animal {
        @Override
        public void step(SimState state) {
            if (happens(R)) {
                new Prey().join(prey);
            }
            if (happens(R * preyDensity() / K)) {
                die();
            }
        }
    }

    private final class Predator extends Animal {
        private int strategy;

        Predator(int strategy) {
            this.strategy = strategy;
        }

        @Override
        public void step(SimState state) {
            double gain = preyDensity();
            double range = gain - Math.min(0, (gain - C) / 2);
            for (int attempts = poisson.nextInt(range * STEP / EPSILON); attempts > 0; attempts--) {
                Predator peer = (Predator) anyOf(predators);
                if (random.nextDouble() * range < peer.contest(gain) - contest(gain)) {
                    strategy = peer.strategy;
                }
            }
            if (happens(gain)) {
                anyOf(prey).die();
            }
            double payoff = contest(gain);
            if (happens(Math.max(0, payoff))) {
                new Predator(strategy).join(predators);
            }
            if (happens(MU + Math.max(0, -payoff))) {
                die();
            }
        }

        private double contest(double gain) {
            int other = ((Predator) anyOf(predators)).strategy;
            return other == strategy ? (gain - C) / 2 : strategy == (other + 1) % 3 ? gain : 0;
        }
    }
}
