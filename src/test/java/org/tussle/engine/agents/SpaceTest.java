package org.tussle.engine.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tussle.Fixtures;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Plan;
import org.tussle.model.Model;
import sim.engine.Schedule;

/** The false-alarm rate of the whole class is about 1 in 20,000. */
class SpaceTest {
    /** Everyone starts in the middle of a torus too wide to go round, so each axis is a walk with variance rate x time / 2. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 2})
    void hopsAreARandomWalkWhateverTheStep(double step) {
        Model model = Fixtures.model(
                "space: {width: 61, height: 61}\npopulations: {a: {initial: 0, movement: 12}}",
                "size=1 until=2 every=2");
        Simulation simulation =
                new Simulation(new Schedule(), model, OptionalDouble.of(step), 1, 0, new AgentListener() {});
        SavedRun empty = simulation.save();
        List<List<Life.Story>> patches = new ArrayList<>(empty.patches());
        patches.set(
                30 * 61 + 30,
                LongStream.range(0, 20_000)
                        .mapToObj(id -> new Life(id, Life.NO_PARENT, 0, 0).story())
                        .toList());
        simulation.restore(new SavedRun(0, 20_000, empty.streams(), empty.sofar(), patches), OptionalDouble.of(step));
        simulation.start();
        while (!simulation.isOver()) {
            simulation.schedule.step(simulation);
        }
        double[] counts = simulation.result().places();
        assertThat(Arrays.stream(counts).sum()).isEqualTo(20_000);
        for (IntToDoubleFunction coordinate :
                List.<IntToDoubleFunction>of(patch -> patch % 61, patch -> Math.floorDiv(patch, 61))) {
            Fixtures.assertMoments(
                    IntStream.range(0, counts.length)
                            .flatMap(patch -> IntStream.generate(() -> patch).limit((long) counts[patch]))
                            .mapToDouble(coordinate)
                            .toArray(),
                    30,
                    12);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time: continuous\nevents: {d: {who: b, rate: 0.2, then: {become: a.y}}}\n",
                "time: discrete\nevents: {d: {who: b, chance: 0.2, then: {become: a.y}}}\n"
            })
    void travellersKeepTheirStrategiesAndWatchingChangesNothing(String events) {
        Plan plan = new Plan(Fixtures.model(
                events
                        + "space: {width: 4, height: 3}\npopulations: {a: {strategies: [x, y], initial: {x: 3}, movement: a / 2}, b: {initial: 5, movement: 1}}",
                "size=4 until=5"));
        AgentEngine engine = new AgentEngine(plan.model(), plan.step());
        Trajectory run = engine.run(1, 1);
        assertThat(run.last(Fixtures.observable(plan.model(), "a.x"))).isEqualTo(12 * 12);
        assertThat(engine.chronicle(1, 1, life -> {}))
                .usingRecursiveComparison()
                .isEqualTo(run);
    }

    @Test
    void predatorsDieOutInLonePatchesAndPersistOnTheTorus() {
        Model joined = Fixtures.model("refuges", "replicates=2 until=60");
        Model apart = Fixtures.model("refuges", "replicates=2 until=60 hops=0");
        assertThat(Arrays.stream(Fixtures.finals(joined, Fixtures.runs(joined, 1), "predators"))
                        .min()
                        .orElseThrow())
                .isGreaterThan(2000);
        assertThat(Arrays.stream(Fixtures.finals(apart, Fixtures.runs(apart, 1), "predators"))
                        .max()
                        .orElseThrow())
                .isLessThan(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"agents", "exact"})
    void movementLosesNobodyOnALatticeOfOneRow(String engine) {
        Model model = Fixtures.model(
                "space: {width: 5, height: 1}\npopulations: {a: {initial: 3, movement: 4}}",
                "size=7 until=5 every=5 replicates=5 engine=" + engine);
        assertThat(Fixtures.finals(model, Fixtures.runs(model, 1), "a")).containsOnly(105);
    }

    @Test
    void leapSaysThatItCannot() {
        assertThatThrownBy(() -> new Plan(Fixtures.model("refuges", "engine=leap")))
                .hasMessageContaining("does not support space");
    }
}
