package org.tussle.engine.agents;

import java.util.List;
import org.tussle.engine.Trajectory;

/**
 * Everything that a watched simulation needs to go on exactly as if it had not stopped.
 *
 * @param streams the state of each random stream
 * @param patches the living in each patch, in the order of their rosters
 */
public record SavedRun(
        double time, long nextId, List<byte[]> streams, Trajectory sofar, List<List<Life.Story>> patches) {}
