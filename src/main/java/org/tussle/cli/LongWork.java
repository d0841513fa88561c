package org.tussle.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.tussle.model.Model;
import org.tussle.scenario.EngineKind;
import org.tussle.support.Numbers;

/** Warns of work that looks like taking long. {@code seconds} is a rough time for it. */
record LongWork(Model model, double seconds) {
    private static final double WORTH_A_WARNING = 900;

    /** An estimate that may be far too high is given only once the work has taken this long. */
    private static final int PATIENCE_SECONDS = 30;

    /** Gives any warning, now or later. Cancelling the result withdraws one that is still to come. */
    Future<?> warn(Consumer<String> out) {
        if (!(seconds > WORTH_A_WARNING)) {
            return CompletableFuture.completedFuture("");
        }
        String resume = "After Ctrl-C, --resume goes on from the finished work.";
        // The estimate is of ordinary leaps, and those beside a fast process at rest can be thousands of times as long.
        if (model.settings().engine() == EngineKind.LEAP && model.hasFastProcess()) {
            return CompletableFuture.runAsync(
                    () -> out.accept("warning: this has taken " + PATIENCE_SECONDS
                            + " seconds so far, and at worst it could take about " + rough() + ". " + resume),
                    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS));
        }
        boolean canLeap = model.settings().engine() != EngineKind.LEAP && !model.isSpatial();
        out.accept("warning: this may take about " + rough() + ". "
                + (canLeap ? "--engine leap is much quicker for large sizes. " : "") + resume);
        return CompletableFuture.completedFuture("");
    }

    private String rough() {
        return seconds < 5400
                ? Numbers.rounded(seconds / 60, 1) + " minutes"
                : seconds < 48 * 3600
                        ? Numbers.rounded(seconds / 3600, 1) + " hours"
                        : Numbers.rounded(seconds / 86_400, 1) + " days";
    }
}
