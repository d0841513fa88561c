package org.tussle.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tussle.support.Progress;

/** A progress bar on standard error, which is wiped when its work is done. */
final class TerminalProgress implements Progress, AutoCloseable {
    private static final int WIDTH = 78;

    private final PrintWriter err;
    private final boolean shown;
    private @Nullable ProgressBar bar;

    TerminalProgress(PrintWriter err, boolean shown) {
        this.err = err;
        this.shown = shown;
    }

    @Override
    public synchronized void begin(String what, long done, long total) {
        close();
        if (shown) {
            bar = new ProgressBarBuilder()
                    .setTaskName(what)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    @Override
    public synchronized void extend(long parts) {
        if (bar != null) {
            bar.maxHint(bar.getMax() + parts);
        }
    }

    @Override
    public synchronized void advance(long parts) {
        if (bar != null) {
            bar.stepBy(parts);
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            draw(" ".repeat(WIDTH));
        }
    }

    private void draw(String line) {
        err.print(line + "\r");
        err.flush();
    }
}
