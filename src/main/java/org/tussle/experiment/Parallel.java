package org.tussle.experiment;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs tasks on several threads and hands their results on in order, holding only a few at a time. */
final class Parallel<T> implements AutoCloseable {
    private static final int WAITING_PER_THREAD = 8;

    private final ExecutorService pool;
    private final int window;
    private final Consumer<T> receiver;
    private final Deque<Future<T>> waiting = new ArrayDeque<>();

    /** The receiver is called on the caller's thread. */
    Parallel(int threads, Consumer<T> receiver) {
        this.receiver = receiver;
        window = WAITING_PER_THREAD * threads;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "tussle-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    void submit(Callable<T> task) {
        if (waiting.size() == window) {
            deliver();
        }
        waiting.add(pool.submit(task));
    }

    void finish() {
        while (!waiting.isEmpty()) {
            deliver();
        }
    }

    /** Failures come out in the tasks' order too, so the message does not depend on the threads. */
    private void deliver() {
        try {
            receiver.accept(waiting.remove().get());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
