package org.tussle.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tussle.support.Progress;

/** How a command's work is carried out: from which seed, on how many threads, and who hears how it gets on. */
public record Execution(long seed, int threads, Progress progress) {
    public static Execution silent(long seed, int threads) {
        return new Execution(seed, threads, Progress.SILENT);
    }

    /** For further runs, whose random numbers must be unrelated to those of the others. */
    Execution apart(long offset) {
        return new Execution(seed + offset, threads, progress);
    }

    /** The same, with whatever begins shown under this name. */
    Execution named(String name) {
        return new Execution(seed, threads, progress.named(name));
    }

    Execution onThreads(int count) {
        return new Execution(seed, count, progress);
    }

    /** Does a task for each item side by side, and hands the results on in order, on the caller's thread. */
    <I, T> void map(Stream<I> items, Function<I, T> task, Consumer<T> receiver) {
        try (Parallel<T> parallel = new Parallel<>(threads, receiver)) {
            items.forEachOrdered(item -> parallel.submit(() -> task.apply(item)));
            parallel.finish();
        }
    }

    /** The same for tasks that are each one part of the progress. */
    <I, T> List<T> map(List<I> items, Function<I, T> task) {
        List<T> results = new ArrayList<>();
        map(items.stream(), task, result -> {
            results.add(result);
            progress.advance(1);
        });
        return results;
    }
}
