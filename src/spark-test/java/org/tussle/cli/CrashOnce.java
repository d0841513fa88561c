package org.tussle.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;

/** Notes each attempt at a task as a file, and kills the executor at the first attempt at task 1. */
public final class CrashOnce implements SparkPlugin {
    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void onTaskStart() {
                TaskContext task = TaskContext.get();
                try {
                    Files.writeString(
                            Path.of(System.getProperty("attempts"), task.partitionId() + "-" + task.attemptNumber()),
                            Long.toString(ProcessHandle.current().pid()));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                if (task.partitionId() == 1 && task.attemptNumber() == 0) {
                    Runtime.getRuntime().halt(1);
                }
            }
        };
    }
}
