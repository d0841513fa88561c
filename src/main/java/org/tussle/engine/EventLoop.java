package org.tussle.engine;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The inner loop of Gillespie's direct method. It is public only for the sake of generated code. */
public interface EventLoop {
    /** Fires jumps until the batch's time or allowance is used up, or the total rate is unusable. */
    void fire(double[] counts, RandomStream random, Batch batch);

    /** What goes into one call, and what comes out. */
    final class Batch {
        public static final int LARGEST = 1024;
        public static final int GUIDE_BITS = 10;
        static final int WANTED = 1 << 16;

        /** In and out: the time that is left. It is 0 or less once it is used up, and NaN if the rates fail. */
        public double left;
        /** In: the time at which none is left. */
        public double end;

        /** In: whether the counts or the time have changed since the last call, other than by it. */
        public boolean fresh;

        /** In: how many jumps may fire. */
        public int allowed;

        /** Out: how many did. */
        public int fired;
        /** In: the least total rate that is unusable. */
        public double ceiling;
        /** Out: the time that was left when the rates failed. */
        public double failedAt;
        /** Out: how many jumps were noted. */
        public int noted;

        /** Out, from {@link UniformizedLoop.Candidates} alone: how many were tried, and the sum of their tallies. */
        public int tried;

        public int tally;

        public final int[] notedJumps = new int[LARGEST + 1];
        public final double[] notedLeft = new double[LARGEST + 1];
        /** For each jump, 1 if it is to be noted. */
        public final int[] wanted;
        /** For each jump 1, plus {@link #WANTED} if it is to be noted, and last a 0 for no jump. */
        public final int[] tallies;

        /** The jump last chosen by a random number with these leading bits. */
        public final int[] guide = new int[1 << GUIDE_BITS];
        /** Each jump's change in every class, jump after jump. */
        public final double[] changes;

        Batch(int[] wanted, double[] changes) {
            this.wanted = wanted;
            tallies = IntStream.concat(Arrays.stream(wanted).map(each -> 1 + each * WANTED), IntStream.of(0))
                    .toArray();
            this.changes = changes;
        }

        /** Notes a jump that has just fired, if it is wanted. */
        void note(int reaction) {
            notedJumps[noted] = reaction;
            notedLeft[noted] = left;
            noted += wanted[reaction];
        }

        /** The jump whose stretch of the running sums holds the point. */
        public static int search(double[] sums, double point) {
            int reaction = 0;
            while (sums[reaction + 1] <= point) {
                reaction++;
            }
            return reaction;
        }
    }
}
