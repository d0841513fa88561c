package org.tussle.theory;

import static org.tussle.theory.Prediction.AGGREGATED;
import static org.tussle.theory.Prediction.COMPLETE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.tussle.expression.Program;
import org.tussle.model.Intervention;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reachability;
import org.tussle.support.Bits;
import org.tussle.theory.attractors.Attractor;
import org.tussle.theory.attractors.Basins;
import org.tussle.theory.continuation.Slice;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Equilibria;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Stability;
import org.tussle.theory.equilibria.Survey;
import org.tussle.theory.orbit.Orbit;
import org.tussle.theory.reduction.Delay;

/**
 * Solves a model's {@link Prediction}s, which it is asked for by name. It remembers what
 * it has solved, and is for one thread.
 */
public final class Theory {

    /** An orbit is followed this far past the end for a hint at an equilibrium. */
    private static final int HINT_STEPS = 200;

    /** The error allowed in each of those steps. Newton's method makes the hint exact. */
    private static final double HINT_TOLERANCE = 1e-6;

    private static final long HINT_EFFORT = 20_000_000;

    /** A delay below this fraction of the time so far is not worth a word. */
    private static final double NOTABLE_DELAY = 0.01;

    /** Two solutions for one equilibrium differ by less than this fraction. */
    private static final double SAME_STATE = 1e-5;

    private record Solved(Solution solution, Comebacks comebacks, Sketch sketch) {}

    private final Model model;
    private final Map<String, Solved> solved = new HashMap<>();

    private final boolean draws;

    public Theory(Model model) {
        this(model, false);
    }

    private Theory(Model model, boolean draws) {
        this.model = model;
        this.draws = draws;
    }

    /** One whose curves also have a path to draw. */
    public static Theory drawing(Model model) {
        return new Theory(model, true);
    }

    public Model model() {
        return model;
    }

    /** How the complete model changes in each state under the last parameters, if it is just two densities and has no time in it. */
    public Optional<UnaryOperator<double[]>> plane() {
        if (model.layout().classCount() != 2 || isForced(COMPLETE)) {
            return Optional.empty();
        }
        return MeanField.of(model.lastRegime())
                .system(Bits.all(2))
                .map(system -> new Program(system.dynamics().changes(system.rates())).interpreter()::evaluate);
    }

    /** Every prediction at the sample times. */
    public List<Curve> curves() {
        return Prediction.names(model).stream().map(this::curve).toList();
    }

    public Curve reference() {
        return curve(Prediction.reference(model).name());
    }

    /** A prediction at the sample times. A rate that goes bad along {@code complete} is a {@link RunFailure}. */
    public Curve curve(String name) {
        Solved found = solve(name);
        return found.sketch().curve(Prediction.named(model, name), model.times(), found.solution());
    }

    /** A prediction from the given class densities, at that time and the sample times after it, up to another. */
    public Curve curve(String name, double from, double to, double[] densities) {
        double[] times = DoubleStream.concat(
                        DoubleStream.of(from), Arrays.stream(model.times()).filter(time -> time > from && time <= to))
                .toArray();
        Sketch sketch = new Sketch(equations(name));
        Solution solution = Solution.of(equations(name), times, densities, draws ? sketch : Solution.Watcher.NONE);
        return sketch.curve(Prediction.named(model, name), times, solution);
    }

    /**
     * A prediction's equilibria, under the parameters in force at the end.
     *
     * @param hints class densities that may lie near one
     */
    public Equilibria equilibria(String name, List<double[]> hints) {
        return equilibria(name, hints, Survey.Depth.FULL);
    }

    /** The same at a depth. A search that it cuts short is made in full. */
    public Equilibria equilibria(String name, List<double[]> hints, Survey.Depth depth) {
        Equations equations = equations(name);
        if (isForced(name)) {
            return Equilibria.FORCED;
        }
        Solution solution = solve(name).solution();
        State reference = solution.reference();
        if (reference == null || solution.values().isEmpty()) {
            return Equilibria.none("the equations could not be followed up to the last parameters");
        }
        List<double[]> starts = new ArrayList<>(List.of(reference.values()));
        hints.forEach(hint -> starts.add(equations.own(hint)));
        State end = solution.end();
        if (end != null) {
            starts.addAll(List.of(end.values(), onward(equations, reference, end)));
        }
        try {
            Equilibria found = equations.equilibria(reference, new Survey(reference, sizes(equations), starts, depth));
            return found.search() == Equilibria.Search.PARTIAL && depth != Survey.Depth.FULL
                    ? equilibria(name, hints)
                    : found.mapped(own -> Solution.shown(equations, own));
        } catch (Unsolvable failed) {
            return Equilibria.none(failed.reason());
        }
    }

    /** A prediction's conditions for rest, for following its equilibria along a parameter. */
    public Slice slice(String name) {
        Equations equations = equations(name);
        if (isForced(name)) {
            throw new Unsolvable("its rates change with time");
        }
        // The way to the last parameters is followed only if it can move a conserved total, or remove a whole class.
        State start = State.of(equations.own(everPresent()));
        boolean direct = (model.regimes().size() == 1 && model.interventions().isEmpty())
                || (equations.conserved(start).isEmpty()
                        && model.interventions().stream()
                                .flatMapToDouble(each -> Arrays.stream(each.survival()))
                                .allMatch(left -> left > 0));
        State reference = direct ? start : solve(name).solution().reference();
        if (reference == null) {
            throw new Unsolvable("the equations could not be followed up to the last parameters");
        }
        Survey survey =
                new Survey(reference, sizes(equations, model.initialDensities()), List.of(), Survey.Depth.QUICK);
        RestProblem problem = equations.restProblem(reference, survey);
        UnaryOperator<double[]> outward = problem.frame().outward();
        Function<double[], Stability> judge =
                rest -> equations.equilibria(reference, survey.from(List.of(rest), Survey.Depth.LOCAL)).all().stream()
                        .filter(each -> Vectors.relativeDistance(each.state(), rest) < SAME_STATE)
                        .map(Equilibrium::stability)
                        .findFirst()
                        .orElse(Stability.UNKNOWN);
        return new Slice(
                problem,
                state -> Solution.shown(equations, outward.apply(state)),
                variables -> problem.frame()
                        .inward()
                        .apply(equations.own(model.layout().classesOf(variables))),
                judge.compose(outward));
    }

    /** Where a prediction goes from the scenario's start, given its equilibria. */
    public Attractor attractor(String name, Equilibria equilibria) {
        Equations equations = equations(name);
        Solution solution = solve(name).solution();
        State reference = solution.reference();
        State end = solution.end();
        int variables = model.layout().variables().size();
        if (reference == null || end == null) {
            return solution.unbounded()
                    ? Attractor.unbounded(variables)
                    : Attractor.unknown(variables, "it could not be followed to the end");
        }
        return new AttractorFinder(model, each -> equations(each, name), sizes(equations))
                .attractor(reference, end, equilibria);
    }

    /** Whether a prediction depends on time under the last parameters. */
    public boolean isForced(String name) {
        return equations(name).forcing().isPresent();
    }

    /** The basins of the complete model's equilibria, which are given in its variables. */
    public Basins basins(Equilibria equilibria) {
        State reference = Objects.requireNonNullElseGet(
                solve(COMPLETE).solution().reference(), () -> State.of(model.initialDensities()));
        return new Basins(
                model, equilibria.mapped(model.layout()::classesOf).all(), reference, sizes(new Complete(model)));
    }

    /** The classes that the fast process would change, but that are absent and cannot arise under the last parameters. */
    public List<Group> neverPresent() {
        State reference = solve(COMPLETE).solution().reference();
        if (reference == null || !model.hasFastProcess()) {
            return List.of();
        }
        MeanField field = MeanField.of(model.lastRegime());
        BitSet absent = field.moved();
        absent.andNot(field.reachable(reference.present()));
        return absent.stream().mapToObj(model.layout().classes()::get).toList();
    }

    /** The state of {@code complete} at the end, which holds densities that are too low for its curve. */
    public Optional<State> end() {
        return Optional.ofNullable(solve(COMPLETE).solution().end());
    }

    /** The first strategy that comes back later in {@code complete} than in {@code aggregated}, if any. */
    public Optional<Delay> delay() {
        if (!model.hasFastProcess() || solve(COMPLETE).solution().end() == null) {
            return Optional.empty();
        }
        Map<Integer, List<Double>> late = solve(COMPLETE).comebacks().times();
        return solve(AGGREGATED).comebacks().times().entrySet().stream()
                .map(early -> new Delay(
                        early.getKey(),
                        early.getValue().get(0),
                        late.getOrDefault(early.getKey(), List.of(Double.NaN)).get(0)))
                .filter(delay -> delay.complete() > (1 + NOTABLE_DELAY) * delay.aggregated()
                        || (Double.isNaN(delay.complete())
                                && solve(COMPLETE).comebacks().isGone(delay.klass())))
                .min(Comparator.comparingDouble(Delay::aggregated));
    }

    private Solved solve(String name) {
        return solved.computeIfAbsent(equations(name).name(), key -> {
            Comebacks comebacks = new Comebacks(model, equations(key).isDerived() ? selfRenewing() : new BitSet());
            Sketch sketch = new Sketch(equations(key));
            Solution.Watcher watcher = draws ? comebacks.and(sketch) : comebacks;
            Solution solution = Solution.of(equations(key), model.times(), model.initialDensities(), watcher);
            return new Solved(solution, comebacks, sketch);
        });
    }

    /** The classes that the fast process changes, and that only their own members bring about. */
    private BitSet selfRenewing() {
        MeanField field = MeanField.of(model.lastRegime());
        int classes = model.layout().classCount();
        BitSet renewing = field.moved();
        Reachability inflows = field.reachability();
        return Vectors.where(
                classes,
                c -> renewing.get(c)
                        && !inflows.active(Vectors.where(classes, other -> other != c))
                                .get(c));
    }

    private Equations equations(String name) {
        return equations(model, name);
    }

    private static Equations equations(Model model, String name) {
        return (Equations) Prediction.named(model, name).solvedAs(model);
    }

    private double[] onward(Equations equations, State reference, State end) {
        double[] reached = end.values();
        try {
            Orbit orbit = equations
                    .orbits(model.lastRegime(), reference)
                    .from(end, 0, new Orbit.Effort(HINT_TOLERANCE, HINT_EFFORT));
            for (int step = 0; step < HINT_STEPS && orbit.time() < Orbit.FOREVER; step++) {
                orbit.step();
                reached = orbit.state().values();
            }
        } catch (Unsolvable stuck) {
            // As far as it got is still a hint.
        }
        return reached;
    }

    private double[] sizes(Equations equations) {
        return sizes(equations, end().map(State::values).orElse(model.initialDensities()));
    }

    /** For each variable, the larger of its population's first and last density, short of any runaway growth. */
    private double[] sizes(Equations equations, double[] end) {
        Layout layout = model.layout();
        double[] start = everPresent();
        double most = (double) model.limit() / model.wholeSize();
        double[] own = Vectors.of(layout.classCount(), c -> {
            Group population = layout.populationOf(c);
            double last = population.sum(end);
            // A population that started empty and has died away again has no telling size at either end.
            boolean telling = last <= most && (population.sum(start) > 0 || last * model.wholeSize() >= 1);
            return Math.max(population.sum(start), telling ? last : 0);
        });
        double largest = Vectors.norm(own) > 0 ? Vectors.norm(own) : 1;
        return equations.own(Vectors.of(own.length, c -> own[c] > 0 ? own[c] : largest));
    }

    /** The most of each class that the start or any release brings. */
    private double[] everPresent() {
        return model.interventions().stream()
                .map(Intervention::densities)
                .reduce(model.initialDensities(), (a, b) -> Vectors.of(a.length, c -> Math.max(a[c], b[c])));
    }
}
