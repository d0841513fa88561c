package org.tussle.theory;

import java.util.List;

/** The orbit of a map that is made of stages, each applied once in a generation. */
final class Iteration implements Orbit {
    private final List<VectorField> stages;
    private final Chart chart;
    private final Follower follower;
    private double[] coordinates;
    private double time;

    /** The follower sees the state before each stage. */
    Iteration(List<VectorField> stages, Chart chart, Point start, double time, Follower follower) {
        this.stages = stages;
        this.chart = chart;
        this.follower = follower;
        this.time = time;
        coordinates = chart.coordinates(start);
    }

    @Override
    public void advanceTo(double end) {
        for (; time < end; time++) {
            for (VectorField stage : stages) {
                follower.reached(time, chart.floored(coordinates));
                coordinates = chart.mapped(stage, coordinates);
                Chart.requireBounded(chart.floored(coordinates));
            }
        }
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public Point point() {
        return chart.point(coordinates);
    }
}
