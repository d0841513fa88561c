package org.tussle.experiment;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tussle.scenario.Document;
import org.tussle.scenario.Overrides;
import org.tussle.storage.Records;

/**
 * The work of a sweep's points, as plain text that can be sent to another machine. Threads, shards and Spark all
 * call {@link #compute}, so they cannot differ.
 */
public record PointJob(
        String file,
        String text,
        Map<String, String> settings,
        Map<String, String> parameters,
        List<String> varied,
        boolean deterministic,
        Odds.@Nullable Request odds,
        long seed)
        implements Serializable {
    /** Returns the point's result, encoded. A failure of the model is a result; a failure of the machine is thrown. */
    public byte[] compute(int point, int threads) {
        Setup setup = new Setup(Document.of(file, text), new Overrides(settings, parameters));
        return Records.JSON.writeValueAsBytes(
                new Sweep(setup, varied, deterministic, odds).compute(point, seed, threads));
    }
}
