package org.tussle.theory.symbolic;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.tussle.expression.Expr;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Vectors;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Scenario;
import org.tussle.theory.Curve;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;

/**
 * Holds a piece to the numerical {@code aggregated}. At random points of the piece's region, that starts a little off
 * the rest point, with every class present. It must come back to it, and move as the piece's equations say.
 */
final class NumericalCheck {
    enum Outcome {
        AGREES,
        DIFFERS,
        /** No point of its region was found. */
        NOWHERE,
        /** The numerical model gave no answer at any that was. */
        UNANSWERED
    }

    private static final int POINTS = 3;
    private static final int MAX_DRAWS = 6000;
    private static final int MAX_UNANSWERED = 25;

    /** Values are drawn ever further from the scenario's, in the end up to e to this power times them. */
    private static final double MAX_SPREAD = 5;

    /** Parameters that do not shape the region fall by at most this part, or rise from 0 to at most this. */
    private static final double SHAKE = 0.1;

    /** The start is this fraction of the way from the rest point to even shares. */
    private static final double NUDGE = 1e-5;

    /** A flow is followed until it changes by this part, or for less if one Runge-Kutta step then errs by more. */
    private static final double CHANGE = 1e-3;

    private static final double STEP_TOLERANCE = 1e-11;
    private static final int MAX_HALVINGS = 10;

    /** As a fraction of each slow variable. It allows for the solver's error, and is far below the change. */
    private static final double SLOW_TOLERANCE = 1e-8;

    /** As a fraction of all the classes' density. It is under the nudge, so a start that stays put is found out. */
    private static final double REST_TOLERANCE = 1e-7;

    /** Rates are taken this fraction of the run before its end, where a season may turn. */
    private static final double BEFORE_END = 1e-14;

    private final SymbolicModel symbolic;
    private final Model model;

    private final Map<String, Sign> signs;
    private final SplittableRandom random = new SplittableRandom(1);

    NumericalCheck(SymbolicModel symbolic, Map<String, Sign> signs) {
        this.symbolic = symbolic;

        this.signs = signs;
        model = symbolic.model;
    }

    Outcome of(Draft piece) {
        Set<String> shaping = Expr.used(piece.conditions(), symbolic.lets::get);
        int agreed = 0;
        int unanswered = 0;
        for (int draw = 0; draw < MAX_DRAWS && agreed < POINTS && unanswered < MAX_UNANSWERED; draw++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            Map<String, Double> values = drawParameters(shaping, draw, unanswered < MAX_UNANSWERED / 2 ? SHAKE : 0);
            double[] slow = slowOf(drawDensities(draw));
            Outcome outcome = holds(piece, values, slow) ? compare(piece, values, slow) : Outcome.NOWHERE;
            if (outcome == Outcome.DIFFERS) {
                return outcome;
            }
            agreed += outcome == Outcome.AGREES ? 1 : 0;
            unanswered += outcome == Outcome.UNANSWERED ? 1 : 0;
        }
        return agreed > 0 ? Outcome.AGREES : unanswered > 0 ? Outcome.UNANSWERED : Outcome.NOWHERE;
    }

    /** Whether the scenario starts in the piece's region. */
    boolean holdsAtStart(Draft piece) {
        return holds(piece, model.firstRegime().values(), slowOf(model.initialDensities()));
    }

    /** Where shaking keeps putting rates out of their range, it is done without. */
    private Map<String, Double> drawParameters(Set<String> shaping, int draw, double shake) {
        Map<String, Double> values = model.lastRegime().values();
        values.replaceAll((name, value) -> {
            if (symbolic.fixed.containsKey(name) || name.equals(Scenario.SIZE)) {
                return value;
            }
            if (!shaping.contains(name)) {
                return value == 0 ? shake * random.nextDouble() : value * (1 - shake * random.nextDouble());
            }
            boolean flips =
                    signs.get(name) == Sign.UNKNOWN && random.nextInt(MAX_DRAWS) < Math.min(2 * draw, MAX_DRAWS / 2);
            return (value == 0 ? 1 : value) * factor(draw) * (flips ? -1 : 1);
        });
        return values;
    }

    /** Densities vary widely from the first draw, since no value of theirs is out of range. */
    private double[] drawDensities(int draw) {
        return Vectors.of(model.layout().classCount(), c -> scale(c) * factor(draw + MAX_DRAWS / 10));
    }

    private double factor(int draw) {
        return StrictMath.exp((SHAKE + MAX_SPREAD * draw / MAX_DRAWS) * random.nextDouble(-1, 1));
    }

    private double scale(int klass) {
        double start = model.initialDensities()[klass];
        double largest = Vectors.norm(model.initialDensities());
        return start > 0 ? start : largest > 0 ? largest : 1;
    }

    private Outcome compare(Draft piece, Map<String, Double> values, double[] slow) {
        double[] rates = rates(piece, values, slow, model.scenario().isDiscrete() ? 1 : 0);
        double[] expected = rates;
        double span = 1;
        if (!model.scenario().isDiscrete()) {
            double fastest = Vectors.norm(Vectors.of(slow.length, s -> rates[s] / slow[s]));
            double[] times = model.times();
            double room = model.until()
                    - Math.max(times[times.length - 2], model.lastRegime().from());
            span = Math.min(CHANGE / fastest, room / 2);
            for (int halved = 0; !isExact(piece, values, slow, span); halved++) {
                if (halved == MAX_HALVINGS) {
                    return Outcome.UNANSWERED;
                }
                span /= 2;
            }
            // As the solver will find it, from the two times.
            span = model.until() - (model.until() - span);
            expected = rungeKutta(piece, values, slow, span, span);
            if (!holds(piece, values, expected)) {
                return Outcome.NOWHERE;
            }
        }
        double[] start = nudged(evaluate(piece.state(), values, slow));
        if (!Double.isFinite(Vectors.norm(expected)) || Arrays.stream(start).anyMatch(each -> !(each >= 0))) {
            return Outcome.UNANSWERED;
        }
        Map<String, Double> set = new HashMap<>(values);
        set.remove(Scenario.SIZE);
        Curve curve;
        try {
            Model varied = new Model(withoutHarvests()
                    .with(new Scenario.Change(model.lastRegime().from(), set)));
            curve = new Theory(varied).curve(Prediction.AGGREGATED, model.until() - span, model.until(), start);
        } catch (RunFailure | InputException outOfRange) {
            return Outcome.UNANSWERED;
        }
        if (!curve.isWhole()) {
            return Outcome.UNANSWERED;
        }
        double[] end = model.layout().classesOf(curve.last());
        double[] found = slowOf(end);
        for (int s = 0; s < slow.length; s++) {
            if (!(Math.abs(found[s] - expected[s]) <= SLOW_TOLERANCE * (Math.abs(slow[s]) + Math.abs(expected[s])))) {
                return Outcome.DIFFERS;
            }
        }
        // A generation ends with its events, and so not at rest.
        return model.scenario().isDiscrete()
                        || Vectors.distance(end, evaluate(piece.state(), values, found))
                                <= REST_TOLERANCE * Vectors.norm(end)
                ? Outcome.AGREES
                : Outcome.DIFFERS;
    }

    /** Moves along each fast change, towards the class that has less, which leaves the slow variables as they are. */
    private double[] nudged(double[] rest) {
        double[] state = rest.clone();
        for (int pass = 0; pass < 2; pass++) {
            for (var change : symbolic.fastChanges) {
                int least = change.keySet().stream()
                        .min((a, b) -> Double.compare(state[a], state[b]))
                        .orElseThrow();
                int way = Integer.signum(requireNonNull(change.get(least)));
                double step = NUDGE
                        * change.entrySet().stream()
                                .filter(each -> each.getValue() * way < 0)
                                .mapToDouble(each -> state[each.getKey()] / Math.abs(each.getValue()))
                                .min()
                                .orElse(state[least] > 0 ? state[least] : scale(least));
                change.forEach((c, delta) -> state[c] += way * delta * step);
            }
        }
        return state;
    }

    /** Whether two half steps agree with one whole, which they do not across a kink or near a steep equilibrium. */
    private boolean isExact(Draft piece, Map<String, Double> values, double[] slow, double span) {
        double[] whole = rungeKutta(piece, values, slow, span, span);
        double[] halves =
                rungeKutta(piece, values, rungeKutta(piece, values, slow, span, span / 2), span / 2, span / 2);
        return Vectors.norm(Vectors.of(slow.length, s -> (whole[s] - halves[s]) / slow[s])) <= STEP_TOLERANCE;
    }

    /** One step, which starts with {@code left} of the run to go. */
    private double[] rungeKutta(Draft piece, Map<String, Double> values, double[] slow, double left, double span) {
        double[] k1 = rates(piece, values, slow, left);
        double[] k2 = rates(piece, values, Vectors.plus(slow, span / 2, k1), left - span / 2);
        double[] k3 = rates(piece, values, Vectors.plus(slow, span / 2, k2), left - span / 2);
        double[] k4 = rates(piece, values, Vectors.plus(slow, span, k3), left - span);
        return Vectors.of(slow.length, s -> slow[s] + span * (k1[s] + 2 * k2[s] + 2 * k3[s] + k4[s]) / 6);
    }

    private double[] rates(Draft piece, Map<String, Double> values, double[] slow, double left) {
        Map<String, Double> timed = new HashMap<>(values);
        if (!model.defines(Scenario.TIME)) {
            timed.put(Scenario.TIME, model.until() - Math.max(left, BEFORE_END * model.until()));
        }
        return evaluate(List.copyOf(piece.equations().values()), timed, slow);
    }

    /** The formulas hold between harvests, and one at the very end would show in the last sample. */
    private Scenario withoutHarvests() {
        return model.scenario()
                .withChanges(model.scenario().changes().stream()
                        .map(each -> new Scenario.Change(each.at(), each.set()))
                        .toList());
    }

    private boolean holds(Draft piece, Map<String, Double> values, double[] slow) {
        return piece.conditions().stream().allMatch(each -> evaluate(List.of(each), values, slow)[0] == 1);
    }

    private double[] evaluate(List<Expr> formulas, Map<String, Double> values, double[] slow) {
        Map<String, Double> all = new HashMap<>(values);
        for (int s = 0; s < slow.length; s++) {
            all.put(symbolic.slow.get(s).name(), slow[s]);
        }
        return formulas.stream()
                .mapToDouble(each -> Exprs.value(each, symbolic.lets, all))
                .toArray();
    }

    private double[] slowOf(double[] densities) {
        return symbolic.slow.stream()
                .mapToDouble(each -> Vectors.dot(each.weights(), densities))
                .toArray();
    }
}
