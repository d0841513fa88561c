package org.tussle.theory.symbolic;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.tussle.numerics.Unsolvable;
import org.tussle.support.Numbers;

/** Limits work by the clock, since nobody can count the steps inside a factorization. */
final class TimeLimit {
    private TimeLimit() {}

    /** Work that is out of time is interrupted, and cannot keep the program from ending. */
    static <T> T within(Duration limit, String what, Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "tussle-algebra");
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException late) {
            throw new Unsolvable(what + " was stopped at its time limit of "
                    + Numbers.exact((double) limit.toMillis() / 1000) + " s");
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new Unsolvable(what + " was interrupted");
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof OutOfMemoryError || failed.getCause() instanceof StackOverflowError) {
                throw new Unsolvable(what + " ran out of memory");
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        } finally {
            task.cancel(true);
        }
    }
}
