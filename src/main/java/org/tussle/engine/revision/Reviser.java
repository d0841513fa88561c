package org.tussle.engine.revision;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.RandomStream;
import org.tussle.model.Player;

/** Carries out attempts to revise in one patch, under any rule, as the player who makes each. One thread uses it. */
public final class Reviser implements Player {
    private static final int STALE = -1;

    private final Games games;
    private final GameState[] states;
    private final RandomStream random;
    private final @Nullable RevisionWatcher watcher;

    /** For each game, its rule's weights, and the strategy of the player for whom they and the mean hold. */
    private final double[][] weights;

    private final double[] totalWeights;
    private final int[] weighedFor;
    private final double[] means;
    private final int[] averagedFor;
    private final int[][] coPlayers;
    private final int[][] seated;
    private final @Nullable FermiKernel fermi;

    private @Nullable Lineup[] lineups = {};
    private double[] counts = {};
    private double time;
    private double rate;
    private boolean steady;
    private int game;
    private GameState state;
    private Lineup lineup;
    private int member;
    private int own;
    private int peer;

    public Reviser(Games games, RandomStream random, @Nullable RevisionWatcher watcher) {
        this.games = games;
        this.random = random;
        this.watcher = watcher;
        states = games.states;
        weights = Arrays.stream(states)
                .map(each -> new double[each.players.width()])
                .toArray(double[][]::new);
        totalWeights = new double[states.length];
        weighedFor = new int[states.length];
        means = new double[states.length];
        averagedFor = new int[states.length];
        coPlayers =
                Arrays.stream(states).map(each -> new int[each.tables.seats()]).toArray(int[][]::new);
        seated = Arrays.stream(states).map(each -> new int[each.tables.seats()]).toArray(int[][]::new);
        Arrays.stream(seated).forEach(seats -> Arrays.fill(seats, RevisionWatcher.NOBODY));
        state = states[0];
        fermi = FermiKernel.suits(state) ? new FermiKernel(state, random, watcher) : null;
        lineup = new Lineup(state.players, 0);
    }

    /** Starts on a patch, which has a lineup for each population with strategies. */
    public void enter(double[] patchCounts, @Nullable Lineup[] patchLineups, double now) {
        counts = patchCounts;
        lineups = patchLineups;
        select(0);
        update(now, false);
    }

    /** Takes in a new time, or counts that others have changed. */
    public void reread(double now) {
        update(now, true);
    }

    /** Of attempts and explorations, per unit of fast time. */
    public double rate() {
        return rate;
    }

    /** Whether switches leave the rate as it is. */
    public boolean isSteady() {
        return steady;
    }

    /** Makes so many attempts, while the rate is steady. */
    public void attempt(long attempts) {
        if (states.length > 1) {
            for (long i = 0; i < attempts; i++) {
                attemptAt(random.uniform() * rate);
            }
            return;
        }
        // Between two explorations comes a geometric number of other attempts.
        double hazard = state.explorationRate == 0 ? 0 : StrictMath.log1p(state.explorationRate / state.attemptRate);
        for (long left = attempts; left > 0; left--) {
            long run = hazard == 0 ? left : Math.min(left, (long) (random.exponential() / hazard));
            boolean done = fermi != null && run > strategies() && fermi.attempt(lineup, run);
            for (long i = done ? 0 : run; i > 0; i--) {
                revise(false);
            }
            left -= run;
            if (left > 0) {
                revise(true);
            }
        }
    }

    /** Makes so many attempts while the rate is steady, or stops at the one that leaves the box. Returns its number, or 0. */
    public int attemptWithin(int attempts, Box box) {
        boolean plain = states.length == 1 && state.explorationRate == 0;
        if (plain && fermi != null && fermi.suitsStreaks(lineup)) {
            return fermi.attemptWithin(lineup, attempts, box);
        }
        for (int made = 1; made <= attempts; made++) {
            if ((plain ? revise(false) : attemptAt(random.uniform() * rate)) && leaves(box)) {
                return made;
            }
        }
        return 0;
    }

    /** Makes the attempt on which a point below the rate falls, and returns whether the player switched. */
    public boolean attemptAt(double point) {
        double left = point;
        for (int g = 0; g < states.length; g++) {
            left -= states[g].attemptRate + states[g].explorationRate;
            if (left < 0) {
                if (g != game) {
                    select(g);
                }
                return revise(-left <= states[g].explorationRate);
            }
        }
        return false;
    }

    /** Tells the box of the switch that has just been made, and returns whether that left it. */
    public boolean leaves(Box box) {
        return box.isLeftBy(counts, lineup.firstClass + own, lineup.klass(member));
    }

    private boolean revise(boolean explores) {
        member = random.below(lineup.size);
        own = lineup.strategies[member];
        peer = RevisionWatcher.NOBODY;
        int next = explores ? pickStrategy() : state.rule.revise(this);
        if (next != own) {
            lineup.adopt(member, next, counts);
            switched(next);
        }
        if (watcher != null) {
            watcher.revised(state, member, peer, own);
        }
        return next != own;
    }

    private void switched(int next) {
        if (!steady) {
            update(time, true);
            return;
        }
        for (int g = 0; g < states.length; g++) {
            if (states[g].opponents.from() == lineup.firstClass) {
                states[g].expected.switched(own, next);
            }
            weighedFor[g] = STALE;
            averagedFor[g] = STALE;
        }
    }

    private void update(double now, boolean goesOn) {
        time = now;
        rate = games.update(counts, now, goesOn);
        steady = games.areSteady();
        Arrays.fill(weighedFor, STALE);
        Arrays.fill(averagedFor, STALE);
    }

    private void select(int index) {
        game = index;
        state = states[index];
        lineup = requireNonNull(lineups[state.players.population()]);
    }

    @Override
    public int strategy() {
        return own;
    }

    @Override
    public int strategies() {
        return state.players.width();
    }

    @Override
    public double share(int strategy) {
        return counts[lineup.firstClass + strategy] / lineup.size;
    }

    @Override
    public int pickStrategy() {
        return random.below(strategies());
    }

    @Override
    public int pickPeer() {
        peer = random.below(lineup.size);
        return lineup.strategies[peer];
    }

    @Override
    public double play() {
        return contest(member);
    }

    @Override
    public double watchPeer() {
        return contest(peer);
    }

    private double contest(int player) {
        int[] composition = coPlayers[game];
        int[] seats = seated[game];
        if (state.opponents.width() > 1) {
            Lineup opponents = requireNonNull(lineups[state.opponents.population()]);
            for (int seat = 0; seat < composition.length; seat++) {
                do {
                    seats[seat] = random.below(opponents.size);
                } while (!state.tables.replaces() && isTaken(seats, seat, player));
                composition[seat] = opponents.strategies[seats[seat]];
            }
        }
        double payoff = state.contest(lineup.strategies[player], composition);
        if (watcher != null) {
            watcher.played(state, player, seats, payoff);
        }
        return payoff;
    }

    /** Whether the one just drawn for a seat is the player, or has an earlier seat. */
    private boolean isTaken(int[] seats, int seat, int player) {
        boolean taken = state.tables.dependsOnAsker() && seats[seat] == player;
        for (int earlier = 0; earlier < seat; earlier++) {
            taken |= seats[earlier] == seats[seat];
        }
        return taken;
    }

    @Override
    public double payoffRange() {
        return state.range;
    }

    @Override
    public double tie() {
        return state.tie;
    }

    @Override
    public double earnings(int strategy) {
        return state.expected.of(strategy, strategy);
    }

    @Override
    public double prospect(int strategy) {
        return state.expected.of(own, strategy);
    }

    @Override
    public double meanProspect() {
        if (averagedFor[game] != asker()) {
            averagedFor[game] = asker();
            double sum = 0;
            for (int s = 0; s < strategies(); s++) {
                sum += counts[lineup.firstClass + s] * prospect(s);
            }
            means[game] = sum / lineup.size;
        }
        return means[game];
    }

    @Override
    public double ceiling(double factor) {
        return state.expected.ceiling(factor);
    }

    @Override
    public double option(String name) {
        return state.option(name);
    }

    @Override
    public double uniform() {
        return random.uniform();
    }

    @Override
    public double exponential() {
        return random.exponential();
    }

    @Override
    public int choose(Weighing weighing) {
        peer = RevisionWatcher.NOBODY;
        if (weighedFor[game] != asker()) {
            weighedFor[game] = asker();
            weighing.weigh(this, weights[game]);
            totalWeights[game] = DirectMethod.total(weights[game]);
        }
        return totalWeights[game] > 0 ? random.weighted(weights[game], strategies(), totalWeights[game]) : own;
    }

    private int asker() {
        return state.tables.dependsOnAsker() ? own : 0;
    }
}
