package org.tussle.engine.counts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.tussle.engine.DirectMethod;
import org.tussle.engine.RandomStream;
import org.tussle.engine.Recorder;
import org.tussle.expression.Condition;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Derived;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.numerics.Vectors;

/** An exact run that is looked at after every jump, generation and change, to see when it ends. One thread uses it. */
public final class SteppedRun {
    /** A run as it stood at one moment. */
    public record Snapshot(double[][] patches, double time) {}

    /** For a list of endings, each one's condition and then its shortfall. */
    private static final Derived<Map<List<Ending>, Program>> LOOKS = new Derived<>(regime -> new ConcurrentHashMap<>());

    private record Stage(Regime regime, Evaluator looks, Stepper stepper) {}

    private final Model model;
    private final List<Ending> endings;
    private final RandomStream random;
    private final Recorder recorder;
    private final Map<Regime, Stage> stages = new HashMap<>();
    private final double limit;
    private final double[][] patches;

    /** The counts in the mean patch. */
    private final double[] mean;

    private Stage stage;
    private double time;
    private double[] seen = {};
    private boolean fresh;
    private long steps;

    public SteppedRun(Model model, List<Ending> endings, RandomStream random) {
        this.model = model;
        this.endings = endings;
        this.random = random;
        recorder = new Recorder(model);
        limit = (double) model.limit();
        patches = new double[model.places().count()][model.layout().classCount()];
        mean = patches.length == 1 ? patches[0] : new double[patches[0].length];
        stage = stageAt(0);
    }

    /** Goes back to time 0. */
    public void start() {
        resume(new Snapshot(CountEngine.start(model, random), 0));
    }

    public void resume(Snapshot from) {
        for (int p = 0; p < patches.length; p++) {
            System.arraycopy(from.patches()[p], 0, patches[p], 0, mean.length);
        }
        time = from.time();
        stage = stageAt(time);
        fresh = true;
        look();
    }

    public Snapshot snapshot() {
        return new Snapshot(Arrays.stream(patches).map(double[]::clone).toArray(double[][]::new), time);
    }

    /** Takes the next jump, generation or change. Returns false if the run has ended, run out of time or passed the limit. */
    public boolean next() {
        return met() == 0 && goOn();
    }

    /** Takes the next jump, generation or change, even after an ending. */
    public boolean goOn() {
        if (time >= model.until() || isOverLimit()) {
            return false;
        }
        double end = stage.regime().to();
        time = stage.stepper().jump(time, end, fresh);
        fresh = false;
        steps++;
        if (time >= end) {
            CountEngine.intervene(model, end, patches, random);
            stage = stageAt(time);
            fresh = true;
        }
        look();
        return true;
    }

    public double time() {
        return time;
    }

    /** One bit for each ending that holds. */
    public long met() {
        return Ending.met(endings, seen, time);
    }

    /** The classes that are present. */
    public BitSet present() {
        return Vectors.positive(mean);
    }

    /** How far the run is from an ending, or NaN while that is not tested. */
    public double shortfall(int ending) {
        return time < endings.get(ending).from() ? Double.NaN : seen[endings.size() + ending];
    }

    public boolean isOverLimit() {
        return DirectMethod.total(mean) * patches.length > limit;
    }

    /** The jumps or generations taken so far, in all runs. */
    public long steps() {
        return steps;
    }

    private void look() {
        if (patches.length > 1) {
            double[] totals = fresh ? Stepper.sum(patches) : stage.stepper().totals();
            Arrays.setAll(mean, c -> totals[c] / patches.length);
        }
        seen = stage.looks().evaluate(mean);
    }

    private Stage stageAt(double moment) {
        return stages.computeIfAbsent(model.regimeAt(moment), regime -> {
            Program looks = LOOKS.of(regime).computeIfAbsent(endings, key -> {
                List<Term> conditions = Ending.conditions(endings, regime.counts());
                return new Program(Stream.concat(
                                Ending.tests(endings, regime.counts()).stream(),
                                conditions.stream().map(Condition::shortfall))
                        .toList());
            });
            return new Stage(regime, looks.evaluator(), Stepper.of(regime, patches, random, recorder));
        });
    }
}
