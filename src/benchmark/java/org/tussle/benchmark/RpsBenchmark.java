package org.tussle.benchmark;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tussle.engine.Engine;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Overrides;

/** One replicate of rps at size 5,000 and step 0.01: as a plain MASON model, and on each engine. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 6, time = 2)
public class RpsBenchmark {
    private static final int SIZE = 5000;

    private final Engine agents = engine("agents");
    private final Engine exact = engine("exact");
    private final Engine leap = engine("leap");
    private int replicate;

    /** A baseline that ran another model would prove nothing. Prey settle at 2.5 with a deviation of 0.04. */
    @Benchmark
    public double plainMason() {
        double prey = new PlainRps(++replicate, SIZE).run();
        if (Math.abs(prey - 2.5) > 0.25) {
            throw new IllegalStateException("the baseline ended at prey " + prey);
        }
        return prey;
    }

    @Benchmark
    public Trajectory agents() {
        return agents.run(1, replicate++);
    }

    @Benchmark
    public Trajectory exact() {
        return exact.run(1, replicate++);
    }

    @Benchmark
    public Trajectory leap() {
        return leap.run(1, replicate++);
    }

    private static Engine engine(String name) {
        return new Plan(new Setup(Examples.document("rps"), Overrides.NONE)
                        .with("size", SIZE)
                        .with("step", 0.01)
                        .with("engine", name)
                        .model())
                .engine();
    }
}
