package org.tussle.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.engine.Engine;
import org.tussle.engine.RandomStream;
import org.tussle.engine.counts.CountEngine;
import org.tussle.model.Model;
import org.tussle.theory.Curve;
import org.tussle.theory.Theory;

/** Coverage. Each simulated check allows 4.5 standard errors, so the class raises a false alarm about once in 30,000 seeds. */
class IntervalsTest {
    private static final int TRIALS = 600;
    private static final double SLACK = Fixtures.SIGMAS * Math.sqrt(0.95 * 0.05 / TRIALS);

    /** Pure death is linear, so the ensemble's true mean is the complete model, and the true distances are known. */
    @ParameterizedTest
    @ValueSource(ints = {5, 30, 450})
    void theDistancesIntervalCoversTheTruth(int replicates) {
        Model model = Fixtures.model("""
                populations: {a: {initial: 1}, b: {initial: 2}}
                events: {d: {who: a, rate: 1, then: death}, e: {who: b, rate: 0.2, then: death}}
                predictions: {far: {a: -2 * a, b: -0.2 * b}}
                """, "size=40 until=2 every=0.25 engine=exact replicates=" + replicates);
        Theory theory = new Theory(model);
        Curve complete = theory.curve("complete");
        Curve far = theory.curve("far");
        Metric metric = new Metric(model, complete);
        double truth = metric.between(complete, far, Integer.MAX_VALUE);
        List<List<Estimate>> estimates = IntStream.range(0, TRIALS)
                .parallel()
                .mapToObj(seed -> {
                    Engine engine = new CountEngine(model);
                    Runs runs = Runs.of(IntStream.range(0, replicates)
                            .mapToObj(replicate -> engine.run(seed, replicate))
                            .toList());
                    Bootstrap bootstrap = new Bootstrap(model, runs, Moments.of(model, runs), metric);
                    return List.of(bootstrap.distance(far), bootstrap.distance(complete));
                })
                .toList();
        assertThat(coverage(estimates.stream().map(pair -> pair.get(0)), truth)).isCloseTo(0.95, within(SLACK));
        // A distance cannot be below 0, so there only one end can miss.
        assertThat(coverage(estimates.stream().map(pair -> pair.get(1)), 0)).isGreaterThan(0.975 - SLACK);
    }

    @Test
    void theExponentsIntervalCoversTheTruth() {
        double[] sizes = {100, 400, 1600, 6400};
        RandomStream random = new RandomStream(1, 0, 0);
        Stream<Estimate> slopes = Stream.generate(() -> {
                    double[][] logs = Arrays.stream(sizes)
                            .mapToObj(size -> DoubleStream.generate(() -> random.uniform() - Math.log(size) / 2)
                                    .limit(20)
                                    .toArray())
                            .toArray(double[][]::new);
                    return Slopes.of(
                            sizes,
                            Arrays.stream(logs)
                                    .mapToDouble(rung -> Math.exp(Fixtures.mean(rung)))
                                    .toArray(),
                            Arrays.stream(logs)
                                    .mapToDouble(rung -> Math.sqrt(Fixtures.moment(rung, 2) / 19))
                                    .toArray(),
                            20);
                })
                .limit(TRIALS);
        assertThat(coverage(slopes, -0.5)).isCloseTo(0.95, within(SLACK));
    }

    @ParameterizedTest
    @CsvSource({"50,0.1", "200,0.17", "1000,0.5"})
    void wilsonsIntervalCoversTheTruth(int trials, double chance) {
        BinomialDistribution law = new BinomialDistribution(trials, chance);
        assertThat(IntStream.rangeClosed(0, trials)
                        .filter(k -> covers(Estimate.proportion(k, trials), chance))
                        .mapToDouble(law::probability)
                        .sum())
                .isBetween(0.93, 0.975);
    }

    private static double coverage(Stream<Estimate> estimates, double truth) {
        return (double) estimates.filter(estimate -> covers(estimate, truth)).count() / TRIALS;
    }

    private static boolean covers(Estimate estimate, double truth) {
        return estimate.low() <= truth && truth <= estimate.high();
    }
}
