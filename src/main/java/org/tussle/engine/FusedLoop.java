package org.tussle.engine;

import static java.util.stream.Collectors.joining;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tussle.expression.JavaSource;

/**
 * Generates the inner loops of a small model, with the rates written in and the counts kept in registers.
 *
 * <p>In the plain loop each event waits for the rates that the last one changed. Here the jump is guessed from the
 * random number's leading bits and then checked against the true rates. The guess is nearly always right, so the
 * processor runs ahead and overlaps successive events.
 */
final class FusedLoop {
    private static final int MAX_CLASSES = 24;

    /** The last sum stands for no jump. */
    private static final String FIELDS = """
            final double[] out = new double[$JUMPS + 2];
            { out[$JUMPS + 1] = Double.POSITIVE_INFINITY; }
            """;

    private static final String CHOOSE = """
            int cell = (int) (bits >>> $SHIFT), jump = guide[cell];
            if (point < out[jump] || point >= out[jump + 1]) {
                jump = $PACKAGE.EventLoop.Batch.search(out, point);
                guide[cell] = jump;
            }
            $APPLY
            """;

    /** The results are {@link PlainLoop}'s, bit for bit. */
    private static final String TIMED = """
            public void fire(double[] counts, $PACKAGE.RandomStream random, $PACKAGE.EventLoop.Batch batch) {
                double[] out = this.out, changes = batch.changes, notedLeft = batch.notedLeft;
                int[] guide = batch.guide, wanted = batch.wanted, notedJumps = batch.notedJumps;
                double left = batch.left, ceiling = batch.ceiling;
                int allowed = batch.allowed, fired = 0, noted = 0;
                $LOAD
                while (fired < allowed) {
                    $RATES
                    double total = out[$JUMPS];
                    if (!(total < ceiling)) { batch.failedAt = left; left = Double.NaN; break; }
                    left -= random.exponential() / total;
                    if (!(left > 0)) { left = 0; break; }
                    long bits = random.bits();
                    double point = (bits >>> 11) * $UNIT * total;
                    $CHOOSE
                    notedJumps[noted] = jump;
                    notedLeft[noted] = left;
                    noted += wanted[jump];
                    fired++;
                }
                $STORE
                batch.left = left;
                batch.fired = fired;
                batch.noted = noted;
            }
            """;

    private static final String UNTIMED = """
            public double fire(double[] counts, long seed, double floor, double bound, int allowed, $PACKAGE.EventLoop.Batch batch) {
                double[] out = this.out, changes = batch.changes;
                int[] guide = batch.guide, tallies = batch.tallies;
                int tried = 0, tally = 0;
                double total, unit = $UNIT * bound;
                org.apache.commons.rng.core.source64.SplitMix64 source = new org.apache.commons.rng.core.source64.SplitMix64(seed);
                $LOAD
                while (true) {
                    $RATES
                    total = out[$JUMPS];
                    if (tried == allowed || !(total <= bound && total >= floor)) { break; }
                    long bits = source.next();
                    double point = (bits >>> 11) * unit;
                    $CHOOSE
                    tally += tallies[jump];
                    tried++;
                }
                $STORE
                batch.tried = tried;
                batch.tally = tally;
                return total;
            }
            """;

    private FusedLoop() {}

    static boolean suits(ReactionTable table) {
        return table.kinetics.layout().classCount() <= MAX_CLASSES && new JavaSource(table.cumulative).fitsOneMethod();
    }

    static Supplier<EventLoop> timed(ReactionTable table) {
        return compile(table, EventLoop.class, TIMED);
    }

    static Supplier<UniformizedLoop.Candidates> untimed(ReactionTable table) {
        return compile(table, UniformizedLoop.Candidates.class, UNTIMED);
    }

    private static <T> Supplier<T> compile(ReactionTable table, Class<T> contract, String method) {
        int classes = table.kinetics.layout().classCount();
        JavaSource source = new JavaSource(table.cumulative);
        UnaryOperator<String> eachClass = line -> IntStream.range(0, classes)
                .mapToObj(c -> line.replace("#", Integer.toString(c)))
                .collect(joining("\n"));
        return source.instances(
                contract,
                (FIELDS + method)
                        .replace("$CHOOSE", CHOOSE)
                        .replace("$PACKAGE", EventLoop.class.getPackageName())
                        .replace("$JUMPS", Integer.toString(table.size()))
                        .replace("$UNIT", "(1.0 / " + (1L << 53) + "L)")
                        .replace("$SHIFT", Integer.toString(Long.SIZE - EventLoop.Batch.GUIDE_BITS))
                        .replace("$LOAD", eachClass.apply("double x# = counts[#];"))
                        .replace("$APPLY", eachClass.apply("x# += changes[jump * " + classes + " + #];"))
                        .replace("$STORE", eachClass.apply("counts[#] = x#;"))
                        .replace("$RATES", source.statements(c -> "x" + c)));
    }

    /** The table of changes that the generated loops read, or nothing if there are none. Its last row is for no jump. */
    static double[] denseChanges(ReactionTable table) {
        int classes = table.kinetics.layout().classCount();
        double[] dense = new double[suits(table) ? (table.size() + 1) * classes : 0];
        for (int j = 0; j < dense.length / classes - 1; j++) {
            for (int i = 0; i < table.classes[j].length; i++) {
                dense[j * classes + table.classes[j][i]] = table.changes[j][i];
            }
        }
        return dense;
    }
}
