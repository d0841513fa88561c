package org.tussle.engine;

/** Simulates one model. A replicate depends on nothing but the seed and its number, and any thread may ask for one. */
public interface Engine {
    Trajectory run(long seed, int replicate);
}
