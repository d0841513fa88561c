package org.tussle.gui.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.engine.Trajectory;
import org.tussle.engine.agents.WatchedRun;
import org.tussle.experiment.Setup;
import org.tussle.model.Model;
import org.tussle.scenario.Document;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Position;
import org.tussle.scenario.Scenario;
import org.tussle.scenario.ScenarioWriter;
import org.tussle.scenario.Settings;
import org.tussle.support.Numbers;
import sim.engine.Schedule;

/**
 * The run that is on show: replicate 0 of a scenario, its predictions, and the user's edits. It knows nothing of
 * windows. Threads take turns by locking {@link #schedule}, as MASON's own classes do.
 */
public final class LiveRun {
    public static final String SAVED_ENDING = ".tussle";

    public final Watcher watcher = new Watcher();
    public final Schedule schedule = new ModelTimeSchedule();
    public final WatchedRun run;

    /** The scenario's own run settings, some of which a watched run cannot use. */
    public final Settings ownSettings;

    private final Draft opened;
    private final Supplier<LiveRun> reloader;

    /** What this run started from, and what the next one will. */
    private Draft current;

    private Start next;
    private Forecast forecast;
    private @Nullable PastRun past;
    private boolean underWay;
    private int starts;
    private Model savedModel;
    private double savedTime;
    private Draft savedDraft;

    /** Shows model time on the console's clock, though it counts steps. */
    private final class ModelTimeSchedule extends Schedule {
        @Override
        public String getTimestamp(double steps, String before, String after) {
            return clock();
        }
    }

    public LiveRun(Setup setup, Supplier<LiveRun> reloader) {
        this.reloader = reloader;
        next = Start.first(setup);
        current = next.draft();
        ownSettings = setup.model().settings();
        opened = next.draft();
        savedDraft = opened;
        savedModel = next.model();
        forecast = next.forecast();
        run = WatchedRun.of(schedule, next.model(), next.plan().step(), seed(next), watcher);
    }

    /** Opens a saved run, a scenario file or a bundled example. */
    public static LiveRun open(String name, Overrides overrides) {
        Supplier<LiveRun> reloader = () -> open(name, overrides);
        if (!name.toLowerCase(Locale.ROOT).endsWith(SAVED_ENDING)) {
            return new LiveRun(new Setup(Document.open(name), overrides), reloader);
        }
        if (!overrides.equals(Overrides.NONE)) {
            throw new InputException("a saved run goes on as it was, so it takes no options; edit it in the Model tab");
        }
        Checkpoint saved = Checkpoint.read(Path.of(name));
        LiveRun live = new LiveRun(new Setup(Document.of(name, saved.scenario()), Overrides.NONE), reloader);
        saved.restore(live.run, Position.of(name));
        live.forecast = Forecast.of(live.model(), saved.restarts());
        live.underWay = !live.run.isOver();
        live.noteRunSaved();
        return live;
    }

    /** A new run from the file as it is now. */
    public LiveRun reloaded() {
        return reloader.get();
    }

    public Model model() {
        return run.model();
    }

    public Forecast forecast() {
        return forecast;
    }

    public Trajectory trajectory() {
        return run.trajectory();
    }

    public Start next() {
        return next;
    }

    public Optional<PastRun> past() {
        return Optional.ofNullable(past);
    }

    /** How often the individuals have been made anew. */
    public int starts() {
        return starts;
    }

    public boolean isUnderWay() {
        return underWay;
    }

    public boolean hasBegun() {
        return run.time() > 0;
    }

    /** Whether an edit of a parameter would change this run. */
    public boolean isRunning() {
        return underWay && hasBegun() && !run.isOver();
    }

    /** Whether there are edits that this run does not have. */
    boolean hasWaitingEdits() {
        return !next.draft().equals(current);
    }

    /** The same, apart from the number of replicates, which bears only on Compare. */
    public boolean wouldStartOtherwise() {
        return !next.draft().withSetting("replicates", "1").equals(current.withSetting("replicates", "1"));
    }

    /** The values in force while running, and otherwise those of the next start. */
    public Map<String, Double> parameters() {
        return isRunning()
                ? model().regimeAt(run.time()).parameters()
                : next.model().scenario().parameters();
    }

    /** Rounded to about a thousandth of the run. */
    public String clock() {
        return clock(run.time());
    }

    public String clock(double time) {
        if (model().scenario().isDiscrete()) {
            return "generation " + Numbers.exact(time);
        }
        int decimals = Math.max(0, 3 - (int) Math.floor(Math.log10(model().until())));
        return "time " + String.format(Locale.ROOT, "%." + decimals + "f", time);
    }

    /** Readies the run to be played: from time 0, unless it is a reopened one. */
    public void begin() {
        if (!underWay && (hasBegun() || run.isOver())) {
            restart();
        }
        underWay = true;
    }

    public void end() {
        underWay = false;
    }

    /** While running, this takes effect at once. Each edit throws, and changes nothing, if a value is bad. */
    public void setParameter(String name, double value) {
        Start later = Start.of(next.draft().withParameter(name, value));
        if (isRunning()) {
            change(Map.of(name, value));
            current = current.withParameter(name, value);
        }
        startWith(later);
    }

    /** A run that has begun is kept, and the edit waits for the next. */
    public void startWith(Start start) {
        next = start;
        if (!hasBegun()) {
            restart();
        }
    }

    /** Goes back to the file's parameters and starting densities, and the settings that it was opened with. */
    public void reset() {
        Start file = Start.of(opened.asInFile());
        if (isRunning()) {
            Map<String, Double> changed =
                    new LinkedHashMap<>(file.model().regimeAt(run.time()).parameters());
            changed.entrySet().removeAll(parameters().entrySet());
            if (!changed.isEmpty()) {
                change(changed);
            }
            current = new Draft(current.asInFile().setup(), current.starts());
        }
        startWith(file);
    }

    /** This run as a file. Edits made during it are its {@code changes}, so {@code run} repeats what was seen. */
    public String scenario() {
        Map<String, String> settings = model().settings().asText();
        if (!model().scenario().isDiscrete()) {
            run.step().ifPresent(step -> settings.put("step", Numbers.exact(step)));
        }
        return ScenarioWriter.write(model().scenario(), settings);
    }

    public Checkpoint checkpoint() {
        String scenario =
                ScenarioWriter.write(model().scenario(), model().settings().asText());
        return Checkpoint.of(scenario, run, forecast.restarts());
    }

    public boolean isRunUnsaved() {
        return hasBegun() && !(model().equals(savedModel) && run.time() == savedTime);
    }

    /** Whether there are edits that no saved file holds, and that saving the run would not keep. */
    public boolean isNextUnsaved() {
        return !next.draft().equals(savedDraft) && (!hasBegun() || hasWaitingEdits());
    }

    public void noteRunSaved() {
        savedModel = model();
        savedTime = run.time();
        if (!hasWaitingEdits()) {
            noteNextSaved();
        }
    }

    public void noteNextSaved() {
        savedDraft = next.draft();
    }

    private void change(Map<String, Double> values) {
        double time = run.time();
        // Rounding back past a sample or a harvest would repeat it.
        boolean marked = Arrays.binarySearch(model().times(), time) >= 0
                || model().scenario().changes().stream().anyMatch(change -> change.at() == time);
        double now = marked ? time : Numbers.significant(time, 12);
        Model changed = new Model(model().scenario().with(new Scenario.Change(now, values)));
        double[] densities = Arrays.stream(run.totals())
                .map(count -> count / changed.wholeSize())
                .toArray();
        forecast = Forecast.of(
                changed,
                Stream.concat(
                                forecast.restarts().stream().filter(earlier -> earlier.time() < now),
                                Stream.of(new Forecast.Restart(now, densities)))
                        .toList());
        run.continueWith(changed, now);
    }

    private void restart() {
        if (hasBegun()) {
            past = new PastRun(model(), trajectory());
        }
        current = next.draft();
        forecast = next.forecast();
        starts++;
        watcher.clear();
        run.restart(next.model(), next.plan().step(), seed(next));
    }

    private static long seed(Start start) {
        return requireNonNull(start.model().settings().seed());
    }
}
