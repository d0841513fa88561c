package org.tussle.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExecutionTest {
    private final Execution execution = Execution.silent(1, 2);
    private final CompletableFuture<Boolean> secondDone = new CompletableFuture<>();

    /** Holds task 0 back until task 2 starts, which on two threads is after task 1 has ended. */
    private int lateFirst(int task) {
        if (task == 0) {
            secondDone.join();
        } else if (task == 2) {
            secondDone.complete(true);
        }
        return task;
    }

    @Test
    void resultsComeInTheTasksOrder() {
        List<Integer> tasks = IntStream.range(0, 100).boxed().toList();
        assertThat(execution.map(tasks, this::lateFirst)).isEqualTo(tasks);
    }

    @Test
    void theFailureThatIsToldIsTheFirstTasksAndNotTheEarliest() {
        assertThatThrownBy(() -> execution.map(List.of(0, 1, 2), task -> {
                    throw new IllegalArgumentException("task " + lateFirst(task));
                }))
                .hasMessage("task 0");
    }

    @Test
    void onlyAFewResultsWaitAtOnce() {
        AtomicInteger given = new AtomicInteger();
        List<Integer> ahead = new ArrayList<>();
        execution.map(
                Stream.generate(given::incrementAndGet).limit(1000),
                task -> task,
                task -> ahead.add(given.get() - task));
        assertThat(ahead).hasSize(1000).allMatch(waiting -> waiting <= 16);
    }
}
