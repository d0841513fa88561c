package org.tussle.gui.run;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tussle.engine.RandomStream;
import org.tussle.engine.agents.SavedRun;
import org.tussle.model.Model;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;
import org.tussle.scenario.Position;

/** A run in progress, as it is saved. It has a step only if that is fixed. */
record Checkpoint(String scenario, OptionalDouble step, List<Forecast.Restart> restarts, SavedRun run) {
    /** The time of an edit is rounded, and so may lie this fraction past the run's own. */
    private static final double ROUNDING = 1e-9;

    /** Refuses a file whose parts do not belong together, as after editing by hand. */
    void requireFits(Model model, Position file) {
        int classes = model.layout().classCount();
        long samples =
                Arrays.stream(model.times()).filter(time -> time <= run.time()).count();
        int stateLength = new RandomStream(0, 0, 0).state().length;
        BiConsumer<String, Boolean> require = (field, fits) -> {
            if (!fits) {
                throw new InputException(file, "the saved run is damaged: '" + field + "' does not fit its scenario");
            }
        };
        Predicate<byte[]> isStream =
                state -> state.length == stateLength && !Arrays.equals(Arrays.copyOf(state, 32), new byte[32]);
        Predicate<Forecast.Restart> isPast = each ->
                each.time() > 0 && each.time() <= run.time() * (1 + ROUNDING) && each.densities().length == classes;
        boolean known = run.patches().stream()
                .flatMap(List::stream)
                .flatMapToInt(life -> IntStream.of(life.klass(), life.bornAs()))
                .allMatch(klass -> klass >= 0 && klass < classes);
        require.accept("time", run.time() >= 0 && run.time() <= model.until());
        require.accept("step", step.isEmpty() || step.getAsDouble() > model.until() * Limits.LEAST_STEP);
        require.accept(
                "samples", run.sofar().columns() == classes && run.sofar().values().length == samples * classes);
        require.accept(
                "streams", run.streams().size() == 3 && run.streams().stream().allMatch(isStream));
        require.accept("restarts", restarts.stream().allMatch(isPast));
        require.accept("patches", run.patches().size() == model.places().count() && known);
    }
}
