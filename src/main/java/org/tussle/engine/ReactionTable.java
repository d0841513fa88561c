package org.tussle.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.DependencyGraph;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.Derived;
import org.tussle.model.Game;
import org.tussle.model.Kinetics;
import org.tussle.model.RunFailure;
import org.tussle.reaction.Reaction;
import org.tussle.support.Lazy;

/** A list of jumps in the form that engines use: arrays of changes, and programs for the rates. Threads share it. */
public final class ReactionTable {
    public static final Derived<ReactionTable> EVENTS = of(Kinetics::events);

    /** At their rates in ordinary time, or in discrete time their numbers in one round. */
    public static final Derived<ReactionTable> FAST_EVENTS =
            of(each -> each.fastEventsInTime().isEmpty() ? each.fastEvents() : each.fastEventsInTime());

    public static final Derived<ReactionTable> ALL_EVENTS = of(Kinetics::eventsInTime);
    public static final Derived<ReactionTable> EVENTS_AND_SWITCHES = of(Kinetics::eventsAndSwitches);
    public static final Derived<ReactionTable> EVENTS_AND_HOPS = of(each -> withHops(each, each.events()));
    public static final Derived<ReactionTable> EVERYTHING = of(each -> withHops(each, each.eventsAndSwitches()));

    final Kinetics kinetics;
    /** The classes that each jump changes, and by how much. */
    final int[][] classes;

    final double[][] changes;
    /** The same with at least two for each jump, so that most are applied with no loop. */
    final int[][] padded;

    private final double[][] paddedChanges;
    final double mostGrowth;
    /** Gives 0 and then the running sum of the rates. */
    final Program cumulative;

    private final List<Reaction> reactions;
    private final boolean writtenOut;
    private final @Nullable Program total;
    private final Supplier<Evaluator> rates;
    private final Supplier<Evaluator> sums;
    private final Program each;
    private final Lazy<Supplier<EventLoop>> timed = new Lazy<>(() -> FusedLoop.timed(this));
    private final Lazy<Supplier<UniformizedLoop.Candidates>> untimed = new Lazy<>(() -> FusedLoop.untimed(this));
    private final Lazy<DependencyGraph> graph;

    private ReactionTable(Kinetics kinetics, List<Reaction> reactions) {
        this.kinetics = kinetics;
        this.reactions = reactions;
        classes = new int[reactions.size()][];
        changes = new double[classes.length][];
        padded = new int[classes.length][];
        paddedChanges = new double[classes.length][];
        List<Term> running = new ArrayList<>(List.of(Term.zero()));
        for (int j = 0; j < classes.length; j++) {
            Map<Integer, Integer> change = reactions.get(j).stoichiometry();
            classes[j] = change.keySet().stream().mapToInt(c -> c).toArray();
            changes[j] = change.values().stream().mapToDouble(d -> d).toArray();
            padded[j] = Arrays.copyOf(classes[j], Math.max(2, change.size()));
            paddedChanges[j] = Arrays.copyOf(changes[j], padded[j].length);
            running.add(running.get(j).plus(reactions.get(j).propensity()));
        }
        mostGrowth =
                Arrays.stream(changes).mapToDouble(DirectMethod::total).max().orElse(0);
        cumulative = new Program(running);
        // No lead is past the payoffs' range.
        List<Term> bound = kinetics.isForced()
                ? kinetics.revisions().withLeads(List.of(running.get(reactions.size())), Game::payoffRange)
                : List.of();
        total = kinetics.readsTime(bound) ? new Program(bound) : null;
        writtenOut = kinetics.revisions().switchesAreWrittenOut()
                || reactions.stream().noneMatch(reaction -> reaction.kind() == Reaction.Kind.REVISION);
        each = new Program(Reaction.propensities(reactions));
        graph = new Lazy<>(() -> new DependencyGraph(each, kinetics.clock()));
        rates = writtenOut ? each::evaluator : kinetics.revisions().evaluators(each);
        sums = writtenOut ? cumulative::evaluator : kinetics.revisions().evaluators(cumulative);
    }

    private static Derived<ReactionTable> of(Function<Kinetics, List<Reaction>> content) {
        return new Derived<>(regime -> new ReactionTable(regime.counts(), content.apply(regime.counts())));
    }

    private static List<Reaction> withHops(Kinetics kinetics, List<Reaction> others) {
        return Stream.concat(others.stream(), kinetics.hops().stream()).toList();
    }

    public int size() {
        return classes.length;
    }

    public Reaction reaction(int index) {
        return reactions.get(index);
    }

    public int[] classes(int reaction) {
        return classes[reaction];
    }

    public double[] changes(int reaction) {
        return changes[reaction];
    }

    /** For each jump, 1 if it passes a test, and otherwise 0. */
    public int[] marks(Predicate<Reaction> test) {
        return reactions.stream().mapToInt(each -> test.test(each) ? 1 : 0).toArray();
    }

    public TimedEvaluator rates() {
        return kinetics.timed(rates.get());
    }

    /** Whether any of the rates changes with time. */
    public boolean isForced() {
        return total != null;
    }

    /** Bounds the total rate of a table that {@link #isForced}. */
    public Envelope envelope() {
        return new Envelope(kinetics, requireNonNull(total));
    }

    public void apply(int reaction, double times, double[] counts) {
        int[] changed = classes[reaction];
        for (int i = 0; i < changed.length; i++) {
            counts[changed[i]] += times * changes[reaction][i];
        }
    }

    public void applyOnce(int reaction, double[] counts) {
        int[] changed = padded[reaction];
        double[] by = paddedChanges[reaction];
        counts[changed[0]] += by[0];
        counts[changed[1]] += by[1];
        for (int i = 2; i < changed.length; i++) {
            counts[changed[i]] += by[i];
        }
    }

    /** Gives 0 and then the running sum of the rates. */
    public TimedEvaluator runningSums() {
        return kinetics.timed(sums.get());
    }

    public RunFailure explain(double[] counts, double time) {
        return kinetics.validator().explain(counts, time);
    }

    EventLoop plainLoop() {
        return new PlainLoop(this, sums.get());
    }

    /** {@code notes} is whether anyone needs to know which jumps fired, and when. */
    EventLoop fastestLoop(boolean notes) {
        return isForced() ? new ThinnedLoop(this) : writtenOut ? CheapestLoop.of(this, notes) : plainLoop();
    }

    DependencyGraph graph() {
        return graph.get();
    }

    /** The quickest loop that works out every rate for each jump. */
    EventLoop wholeLoop(boolean notes) {
        if (!writtenOut || !FusedLoop.suits(this)) {
            return plainLoop();
        }
        return notes
                ? timed.get().get()
                : new UniformizedLoop(
                        () -> untimed.get().get(), () -> timed.get().get());
    }
}
