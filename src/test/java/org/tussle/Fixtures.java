package org.tussle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Assumptions;
import org.tussle.cli.Cli;
import org.tussle.engine.Engine;
import org.tussle.engine.Trajectory;
import org.tussle.experiment.Execution;
import org.tussle.experiment.Findings;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Predictions;
import org.tussle.experiment.Setup;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.scenario.Document;
import org.tussle.scenario.Examples;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Settings;
import org.tussle.storage.Journal;
import org.tussle.support.Progress;
import org.tussle.theory.Theory;
import org.tussle.theory.equilibria.Survey;

/** Models and ensembles for tests. */
public final class Fixtures {
    /** A check at this many standard errors fails a correct engine about once in 150,000 seeds. */
    public static final double SIGMAS = 4.5;

    private Fixtures() {}

    /** From an example's name or a scenario's text without its format line, and overrides such as "size=20 K=3". */
    public static Setup setup(String scenario, String overrides) {
        Setup setup = new Setup(
                Examples.NAMES.contains(scenario)
                        ? Examples.document(scenario)
                        : Document.of("test.yaml", "format: 1\n" + scenario),
                Overrides.NONE);
        for (String assignment : Cli.words(overrides)) {
            String[] sides = assignment.split("=", 2);
            setup = Settings.KEYS.contains(sides[0])
                    ? setup.with(sides[0], sides[1])
                    : setup.withParameter(sides[0], sides[1]);
        }
        return setup;
    }

    /** The text with each of some pairs' first parts replaced by its second. A part that is not there fails the test. */
    public static String edited(String text, String... pairs) {
        String edited = text;
        for (int i = 0; i < pairs.length; i += 2) {
            assertThat(edited).contains(pairs[i]);
            edited = edited.replace(pairs[i], pairs[i + 1]);
        }
        return edited;
    }

    public static Model model(String scenario, String overrides) {
        return setup(scenario, overrides).model();
    }

    public static List<Trajectory> runs(Model model, long seed) {
        Engine engine = new Plan(model).engine();
        return IntStream.range(0, model.settings().replicates())
                .parallel()
                .mapToObj(replicate -> engine.run(seed, replicate))
                .toList();
    }

    public static Observable observable(Model model, String name) {
        return model.observables().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Each replicate's last count of a variable. */
    public static double[] finals(Model model, List<Trajectory> runs, String variable) {
        return runs.stream()
                .mapToDouble(run -> run.last(observable(model, variable)))
                .toArray();
    }

    public static Findings compare(String scenario, String overrides) {
        Setup setup = setup(scenario, overrides);
        try (Journal journal = Journal.temporary()) {
            return Findings.compare(setup, new Plan(setup.model()), journal, Execution.silent(1, 2));
        }
    }

    /** Skips a test, and says so, if what it needs is missing. The system property turns that into a failure. */
    public static void assumePresent(boolean present, String requiredBy, String skipping) {
        assertThat(present || !Boolean.getBoolean(requiredBy))
                .as("%s is set, so this may not be skipped: %s", requiredBy, skipping)
                .isTrue();
        if (!present) {
            System.err.println("Skipping " + skipping + ".");
        }
        Assumptions.assumeTrue(present, skipping);
    }

    public static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    public static double moment(double[] values, int power) {
        double mean = mean(values);
        return Arrays.stream(values)
                .map(value -> Math.pow(value - mean, power))
                .average()
                .orElseThrow();
    }

    /** Two checks at {@link #SIGMAS}. */
    public static void assertMoments(double[] values, double mean, double variance) {
        assertThat(mean(values))
                .as("mean")
                .isCloseTo(mean, within(SIGMAS * Math.sqrt(variance / values.length) + 1e-9));
        double scatter = Math.max(moment(values, 4) - Math.pow(moment(values, 2), 2), 2 * variance * variance);
        assertThat(moment(values, 2))
                .as("variance")
                .isCloseTo(
                        variance,
                        within(SIGMAS * Math.sqrt(scatter / values.length) + variance / values.length + 1e-9));
    }

    /** A chi-squared test with a false-alarm rate of 1e-6. Neighbouring values are pooled until 10 are expected. */
    public static void assertDistribution(double[] values, int largest, IntToDoubleFunction chance) {
        int[] seen = new int[largest + 1];
        Arrays.stream(values).forEach(value -> seen[(int) Math.min(largest, value)]++);
        double statistic = 0;
        int bins = 0;
        double expected = 0;
        double observed = 0;
        double left = values.length;
        for (int k = 0; k <= largest; k++) {
            double here = k == largest ? left : values.length * chance.applyAsDouble(k);
            left -= here;
            expected += here;
            observed += seen[k];
            if ((expected >= 10 && left >= 10) || k == largest) {
                statistic += Math.pow(observed - expected, 2) / expected;
                bins++;
                expected = 0;
                observed = 0;
            }
        }
        assertThat(statistic)
                .as("chi-squared on %d bins", bins)
                .isLessThan(new ChiSquaredDistribution(bins - 1).inverseCumulativeProbability(1 - 1e-6));
    }

    public static Predictions solved(Model model) {
        return Predictions.of(new Theory(model), Survey.Depth.FULL, Progress.SILENT);
    }
}
