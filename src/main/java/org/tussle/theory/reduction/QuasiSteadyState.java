package org.tussle.theory.reduction;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Jitter;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Reachability;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equations.Total;
import org.tussle.theory.orbit.Flow;
import org.tussle.theory.orbit.Orbit;
import org.tussle.theory.orbit.Orbits;
import org.tussle.theory.orbit.SystemPieces;

/** Finds the stable rest point to which the fast process takes a state. It is for one thread. */
final class QuasiSteadyState {
    /** The share with which a strategy starts that can be present and is not. */
    private static final double NEWCOMER = 1e-6;

    /** Shares this near a rest point are already at it. */
    private static final double AT_REST = 1e-6;

    /** A rest point, with the strategies that are played there. At a tie, the fast process alone does not fix it. */
    record Rest(State state, BitSet support, boolean tied) {}

    /** Damping below this is that of a centre. */
    private static final double UNDAMPED = 1e-10;

    /** Each share is moved by up to this fraction, so that the fast process leaves an unstable point. */
    private static final double PUSH = 1e-6;

    /** A strategy below this share may be on its way out. */
    private static final double FADING = 1e-3;

    /** Shares this near a stable rest point are taken to arrive. */
    private static final double NEAR = 0.02;

    /** The fast process sees a slow variable as at least this, so that its own rates do not underflow. */
    private static final double MIN_SLOW = 1e-40;

    private static final double TOLERANCE = 1e-7;
    private static final long EFFORT = 150_000_000;

    /** The rest point is tried again when the steps have grown by this factor. */
    private static final double PATIENCE = 1.3;

    private final ShareVariables variables;
    private final Dynamics dynamics;
    private final String name;
    private final BitSet shares;
    private final List<BitSet> nashPlayers;
    private final List<Term> changes;
    private final Evaluator changeValues;
    private final Reachability reachability;
    private final Orbits orbits;
    private final Map<BitSet, RestPoints> restPoints = new HashMap<>();
    private final Map<BitSet, BitSet> closures = new HashMap<>();

    QuasiSteadyState(ShareVariables variables, MeanField field, List<Term> fast, List<Term> settling) {
        nashPlayers = field.nashPlayers();
        this.variables = variables;
        dynamics = field.dynamics();
        name = field.fastName();
        shares = variables.shares();
        changes = variables.shareChanges(fast, dynamics);
        changeValues = new Program(changes).tiered();
        reachability = new Reachability(changes, variables.size());
        // The pull toward a total is left out, since its rounding error would swamp a tiny share.
        List<Term> motion = variables.shareMotion(nashPlayers.isEmpty() ? fast : settling, dynamics);
        List<Term> terms = IntStream.range(0, changes.size())
                .mapToObj(i -> dynamics.ofChange(motion.get(i), new Term.Input(i)))
                .toList();
        if (dynamics == Dynamics.MAP) {
            List<Term> next = variables.shareChanges(fast, Dynamics.FLOW);
            List<Term> round = IntStream.range(0, terms.size())
                    .mapToObj(i -> shares.get(i) ? next.get(i) : terms.get(i))
                    .toList();
            orbits = Orbits.ofMap(List.of(), 0, round, false);
        } else {
            orbits = Orbits.of(new SystemPieces(EquationSystem.conserving(dynamics, terms, variables.simplices())));
        }
    }

    /** Throws {@link Unsolvable} if the fast process comes to no rest. */
    Rest from(State state) {
        double[] values = seen(state);
        Rest rest = near(state, values, AT_REST);
        if (rest != null) {
            return rest;
        }
        Jitter jitter = new Jitter();
        double[] logs = Vectors.of(
                values.length,
                i -> !shares.get(i)
                        ? StrictMath.log(values[i])
                        : state.present().get(i)
                                ? state.logs()[i] + PUSH * jitter.next()
                                : StrictMath.log(NEWCOMER) + jitter.next());
        State start = State.ofLogs(logs);
        for (Total simplex : variables.simplices()) {
            double sum = start.logSum(simplex.weights());
            simplex.members().stream().forEach(c -> logs[c] -= sum);
        }
        Budget budget = new Budget(EFFORT);
        Orbit orbit = orbits.from(
                variables.withShares(State.of(values), State.ofLogs(logs)), 0, new Orbit.Effort(TOLERANCE, budget));
        Swings swings = new Swings(logs, dynamics);
        for (long steps = 0, next = 0;
                !budget.isSpent() && !swings.areSteady() && orbit.time() < Orbit.FOREVER;
                steps++) {
            if (steps == next) {
                next = (long) (PATIENCE * (double) steps) + 2;
                rest = near(state, orbit.state().values(), NEAR);
                if (rest != null) {
                    return rest;
                }
            }
            orbit.step();
            swings.see(orbit.state().logs());
        }
        // The push moves a loose pool's total a little, which can change a tiny share many times over.
        rest = variables.loose().isEmpty() || orbit.time() < Orbit.FOREVER
                ? null
                : near(state, orbit.state().values(), 1);
        if (rest != null) {
            return rest;
        }
        throw new Unsolvable("the " + name + " " + whyNoRest(orbit, swings));
    }

    private String whyNoRest(Orbit orbit, Swings swings) {
        String parts = variables.loose().isEmpty() ? "its shares" : "its densities";
        if (swings.areSteady()) {
            return "does not settle: " + parts + " keep cycling, so it has no rest point to aggregate on";
        }
        if (!nashPlayers.isEmpty()) {
            return "reaches no rest point that can be shown to be stable under its rule, so there is none to aggregate on";
        }
        if (orbit instanceof Flow flow && flow.isSliding()) {
            return "comes to rest on a switch in its rates, where it cannot be aggregated";
        }
        return swings.wereSeen()
                ? "was not seen to settle: " + parts + " were still cycling when the work allowed ran out"
                : "reached no rest point that could be shown to be stable, so there is none to aggregate on";
    }

    /** Whether the shares of a state are at a rest point that is stable, or a tie. */
    boolean holds(State state) {
        return near(state, seen(state), AT_REST) != null;
    }

    /** For a rest point with this support, what turns negative as it loses its stability other than to a single strategy. */
    @Nullable
    ToDoubleFunction<State> damping(BitSet support, double band) {
        RestPoints points = on(support);
        return points.isPure()
                ? null
                : state -> Math.min(points.damping(seen(state)), points.resistance(seen(state))) + band;
    }

    private double[] seen(State state) {
        return Vectors.of(
                state.size(),
                i -> shares.get(i)
                                || (i < variables.classes() && !state.present().get(i))
                        ? state.values()[i]
                        : Math.max(MIN_SLOW, state.values()[i]));
    }

    /** The stable rest point within reach of these values, if there is one. */
    private @Nullable Rest near(State slow, double[] values, double reach) {
        double[] change = changeValues.evaluate(values).clone();
        BitSet support = closure(Vectors.where(
                values.length,
                c -> shares.get(c) && values[c] > 0 && (!isFading(c, values, slow, reach) || change[c] > 0)));
        for (int attempt = 0; attempt < 2; attempt++) {
            RestPoints points = on(support);
            RestPoints.Solution solution = points.solve(values);
            if (solution == null || !isWithin(solution.values(), values, reach)) {
                return null;
            }
            BitSet invaders = points.invaders(solution.values());
            if (invaders.isEmpty() && points.yieldsToSeveral(solution.values())) {
                return null;
            }
            if (invaders.isEmpty()) {
                boolean stable = solution.tied()
                        ? isWithin(solution.values(), values, FADING)
                        : points.damping(solution.values()) > UNDAMPED;
                return stable
                        ? new Rest(variables.withShares(slow, State.of(solution.values())), support, solution.tied())
                        : null;
            }
            // Just past a threshold, the stable point lies close by with the invader in it.
            invaders.or(support);
            support = closure(invaders);
        }
        return null;
    }

    /** A loose share has units, so it is held against where it started. */
    private boolean isFading(int share, double[] values, State start, double reach) {
        return values[share]
                <= Math.min(reach, FADING)
                        * (variables.loose().get(share) && start.values()[share] > 0 ? start.values()[share] : 1);
    }

    /** A loose share that is fading to 0 has no size by which to judge. */
    private boolean isWithin(double[] rest, double[] values, double reach) {
        return variables.distance(
                        rest, Vectors.of(values.length, i -> variables.loose().get(i) && rest[i] == 0 ? 0 : values[i]))
                <= reach;
    }

    /** The strategies that the fast process brings in beside these. */
    private BitSet closure(BitSet support) {
        return closures.computeIfAbsent(support, key -> {
            BitSet closed = reachability.closure(Vectors.where(variables.size(), i -> !shares.get(i) || key.get(i)));
            closed.and(shares);
            return closed;
        });
    }

    private RestPoints on(BitSet support) {
        return restPoints.computeIfAbsent(
                support, key -> new RestPoints(variables, dynamics, changes, key, nashPlayers));
    }
}
