package org.tussle.gui.run;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.RandomStream;
import org.tussle.engine.Trajectory;
import org.tussle.engine.agents.Life;
import org.tussle.engine.agents.SavedRun;
import org.tussle.engine.agents.WatchedRun;
import org.tussle.model.Model;
import org.tussle.scenario.Failures;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;
import org.tussle.scenario.Position;
import org.tussle.storage.AtomicFiles;
import org.tussle.storage.Records;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;

/**
 * A saved run as JSON, in format 1. Only numbers and text are read, so a file cannot make any code run.
 *
 * @param step null unless it is fixed
 */
public record Checkpoint(
        String kind,
        int format,
        String scenario,
        @JsonSetter(nulls = Nulls.SET) @Nullable Double step,
        double time,
        long nextId,
        long revisions,
        long events,
        boolean overLimit,
        List<String> streams,
        List<Forecast.Restart> restarts,
        long[][] samples,
        List<List<SavedLife>> patches) {
    private static final int FORMAT = 1;
    private static final String KIND = "tussle run";

    /** The time of an edit is rounded, and so may lie this fraction past the run's own. */
    private static final double ROUNDING = 1e-9;

    /** A later format may differ in all but this. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Head(String kind, int format) {}

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record SavedLife(
            long id,
            long parent,
            int bornAs,
            int klass,
            double born,
            long contests,
            double payoff,
            long switches,
            long offspring) {
        static SavedLife of(Life.Story life) {
            return new SavedLife(
                    life.id(),
                    life.parent(),
                    life.bornAs(),
                    life.klass(),
                    life.born(),
                    life.contests(),
                    life.payoff(),
                    life.switches(),
                    life.offspring());
        }

        Life.Story story() {
            return new Life.Story(
                    id, parent, bornAs, klass, born, Double.NaN, "", contests, payoff, switches, offspring);
        }
    }

    static Checkpoint of(String scenario, WatchedRun watched, List<Forecast.Restart> restarts) {
        SavedRun run = watched.save();
        Trajectory sofar = run.sofar();
        long[][] samples = new long[sofar.samples()][];
        Arrays.setAll(
                samples,
                t -> Arrays.stream(sofar.counts(t)).mapToLong(Math::round).toArray());
        return new Checkpoint(
                KIND,
                FORMAT,
                scenario,
                watched.step().isPresent() ? watched.step().getAsDouble() : null,
                run.time(),
                run.nextId(),
                sofar.revisions(),
                sofar.events(),
                sofar.overLimit(),
                run.streams().stream().map(HexFormat.of()::formatHex).toList(),
                restarts,
                samples,
                run.patches().stream()
                        .map(lives -> lives.stream().map(SavedLife::of).toList())
                        .toList());
    }

    public void write(Path path) {
        AtomicFiles.writeText(path, out -> Records.JSON.writeValue(out, this));
    }

    static Checkpoint read(Path path) {
        Position file = Position.of(path.toString());
        Head head = read(path, Head.class);
        if (head.kind().equals(KIND) && head.format() != FORMAT) {
            throw new InputException(
                    file, "the run was saved in format " + head.format() + ", which needs a newer Tussle");
        }
        if (!head.kind().equals(KIND)) {
            throw damaged(file, "it is of another kind");
        }
        Checkpoint saved = read(path, Checkpoint.class);
        if (saved.samples.length == 0
                || !saved.streams.stream().allMatch(each -> each.matches("([0-9a-f]{2}){1,200}"))) {
            throw damaged(file, saved.samples.length == 0 ? "a field is missing" : "expected a random stream's state");
        }
        return saved;
    }

    /** Puts a run of this file's scenario in the saved state. */
    void restore(WatchedRun watched, Position file) {
        double[] values = Arrays.stream(samples)
                .flatMapToLong(Arrays::stream)
                .asDoubleStream()
                .toArray();
        Trajectory sofar = new Trajectory(samples[0].length, values, overLimit, revisions, events, new double[0]);
        List<byte[]> states = streams.stream().map(HexFormat.of()::parseHex).toList();
        List<List<Life.Story>> lives = patches.stream()
                .map(patch -> patch.stream().map(SavedLife::story).toList())
                .toList();
        SavedRun run = new SavedRun(time, nextId, states, sofar, lives);
        requireFits(run, watched.model(), file);
        watched.restore(run, step == null ? OptionalDouble.empty() : OptionalDouble.of(step));
    }

    /** Refuses a file whose parts do not belong together, as after editing by hand. */
    private void requireFits(SavedRun run, Model model, Position file) {
        int classes = model.layout().classCount();
        long taken = Arrays.stream(model.times()).filter(each -> each <= time).count();
        int stateLength = new RandomStream(0, 0, 0).state().length;
        BiConsumer<String, Boolean> require = (field, fits) -> {
            if (!fits) {
                throw new InputException(file, "the saved run is damaged: '" + field + "' does not fit its scenario");
            }
        };
        Predicate<byte[]> isStream =
                state -> state.length == stateLength && !Arrays.equals(Arrays.copyOf(state, 32), new byte[32]);
        Predicate<Forecast.Restart> isPast =
                each -> each.time() > 0 && each.time() <= time * (1 + ROUNDING) && each.densities().length == classes;
        boolean known = patches.stream()
                .flatMap(List::stream)
                .flatMapToInt(life -> IntStream.of(life.klass(), life.bornAs()))
                .allMatch(klass -> klass >= 0 && klass < classes);
        require.accept("time", time >= 0 && time <= model.until());
        require.accept("step", step == null || step > model.until() * Limits.LEAST_STEP);
        require.accept(
                "samples", run.sofar().columns() == classes && run.sofar().values().length == taken * classes);
        require.accept(
                "streams", run.streams().size() == 3 && run.streams().stream().allMatch(isStream));
        require.accept("restarts", restarts.stream().allMatch(isPast));
        require.accept("patches", patches.size() == model.places().count() && known);
    }

    private static <T> T read(Path path, Class<T> type) {
        Position file = Position.of(path.toString());
        try (InputStream in = Files.newInputStream(path)) {
            return Optional.ofNullable(Records.JSON.readValue(in, type))
                    .orElseThrow(() -> damaged(file, "it is empty"));
        } catch (IOException e) {
            throw new InputException(file, "the file cannot be read: " + Failures.cause(e));
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            throw damaged(
                    at == null || at.getLineNr() < 1
                            ? file
                            : new Position(file.file(), "", at.getLineNr(), at.getColumnNr()),
                    Records.complaint(e));
        }
    }

    private static InputException damaged(Position at, String complaint) {
        return new InputException(at, "this is not a saved run, or it is damaged: " + complaint);
    }
}
