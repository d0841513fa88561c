package org.tussle.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Calculator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Jump;
import org.tussle.model.Kinetics;
import org.tussle.model.Regime;
import org.tussle.model.RunFailure;

/** A list of jumps in the form that engines use: arrays of changes, and programs for the rates. Threads share it. */
public final class JumpTable {
    private record Events(JumpTable table) {}

    private record Everything(JumpTable table) {}

    final Kinetics kinetics;
    /** The classes that each jump changes, and by how much. */
    final int[][] classes;

    final double[][] changes;
    final double mostGrowth;
    /** Gives 0 and then the running sum of the rates. */
    final Program cumulative;

    private final List<Jump> jumps;
    private final boolean writtenOut;
    private final Supplier<Calculator> rates;
    private final Supplier<Calculator> sums;
    private @Nullable Supplier<EventLoop> fused;

    private JumpTable(Kinetics kinetics, List<Jump> jumps) {
        this.kinetics = kinetics;
        this.jumps = jumps;
        classes = jumps.stream()
                .map(jump -> jump.change().keySet().stream().mapToInt(c -> c).toArray())
                .toArray(int[][]::new);
        changes = jumps.stream()
                .map(jump -> jump.change().values().stream().mapToDouble(d -> d).toArray())
                .toArray(double[][]::new);
        mostGrowth = Arrays.stream(changes)
                .mapToDouble(change -> Arrays.stream(change).sum())
                .max()
                .orElse(0);
        List<Term> running = new ArrayList<>(List.of(Term.zero()));
        jumps.forEach(jump -> running.add(running.get(running.size() - 1).plus(jump.rate())));
        cumulative = new Program(running);
        writtenOut =
                kinetics.switchesAreWrittenOut() || jumps.stream().noneMatch(jump -> jump.kind() == Jump.Kind.REVISION);
        Program each = new Program(jumps.stream().map(Jump::rate).toList());
        rates = writtenOut ? each::calculator : kinetics.calculators(each);
        sums = writtenOut ? cumulative::calculator : kinetics.calculators(cumulative);
    }

    public static JumpTable ofEvents(Regime regime) {
        return regime.counts()
                .shared(Events.class, kinetics -> new Events(new JumpTable(kinetics, kinetics.events())))
                .table();
    }

    public static JumpTable ofEventsAndSwitches(Regime regime) {
        return regime.counts()
                .shared(
                        Everything.class,
                        kinetics -> new Everything(new JumpTable(kinetics, kinetics.eventsAndSwitches())))
                .table();
    }

    public int size() {
        return classes.length;
    }

    public Jump jump(int index) {
        return jumps.get(index);
    }

    public int[] classes(int jump) {
        return classes[jump];
    }

    public double[] changes(int jump) {
        return changes[jump];
    }

    public Calculator rates() {
        return rates.get();
    }

    public void apply(int jump, double times, double[] counts) {
        int[] changed = classes[jump];
        for (int i = 0; i < changed.length; i++) {
            counts[changed[i]] += times * changes[jump][i];
        }
    }

    public RunFailure explain(double[] counts, double time) {
        return kinetics.inspection().explain(counts, time);
    }

    EventLoop plainLoop() {
        return new PlainLoop(this, sums.get());
    }

    synchronized EventLoop fastestLoop() {
        if (!writtenOut || !FusedLoop.suits(this)) {
            return plainLoop();
        }
        if (fused == null) {
            fused = FusedLoop.compile(this);
        }
        return fused.get();
    }
}
