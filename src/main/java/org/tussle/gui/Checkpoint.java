package org.tussle.gui;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.tussle.engine.RandomStream;
import org.tussle.engine.agents.SavedRun;
import org.tussle.model.Model;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Position;

/** A run in progress, as it is saved. It has a step only if that is fixed. */
record Checkpoint(String scenario, OptionalDouble step, List<Forecast.Restart> restarts, SavedRun run) {
    /** Refuses a file whose parts do not belong together, as after editing by hand. */
    void requireFits(Model model, Position file) {
        int classes = model.layout().classCount();
        long samples =
                Arrays.stream(model.times()).filter(time -> time <= run.time()).count();
        int stateLength = new RandomStream(0, 0, 0).state().length;
        Map<String, Boolean> checks = new LinkedHashMap<>();
        checks.put("time", run.time() >= 0 && run.time() <= model.until());
        checks.put("step", step.isEmpty() || step.getAsDouble() > model.until() * 1e-12);
        checks.put("samples", run.sofar().columns() == classes && run.sofar().values().length == samples * classes);
        checks.put(
                "streams",
                run.streams().size() == 3
                        && run.streams().stream()
                                .allMatch(state -> state.length == stateLength
                                        && !Arrays.equals(Arrays.copyOf(state, 32), new byte[32])));
        checks.put(
                "restarts",
                restarts.stream()
                        .allMatch(restart -> restart.time() > 0
                                && restart.time() <= run.time() * (1 + 1e-9)
                                && restart.densities().length == classes));
        checks.put(
                "patches",
                run.patches().size() == model.places().count()
                        && run.patches().stream()
                                .flatMap(List::stream)
                                .allMatch(life -> Math.min(life.klass(), life.bornAs()) >= 0
                                        && Math.max(life.klass(), life.bornAs()) < classes));
        checks.forEach((field, fits) -> {
            if (!fits) {
                throw new InputException(file, "the saved run is damaged: '" + field + "' does not fit its scenario");
            }
        });
    }
}
