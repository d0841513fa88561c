package org.tussle.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Setup;
import org.tussle.expression.Words;
import org.tussle.scenario.Document;
import org.tussle.scenario.Examples;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Position;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario, and the options that override what it says. Values stay text, to be checked as the file's are. */
final class ScenarioOptions {
    private Overrides overrides = Overrides.NONE;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "SCENARIO",
            completionCandidates = Names.class,
            description = "A YAML or JSON file, or the name of a bundled example.")
    @Nullable
    String scenario;

    @Option(names = "--set", order = 10, paramLabel = "NAME=VALUE", description = "Change a parameter. Repeatable.")
    List<String> parameters = new ArrayList<>();

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Examples.NAMES.iterator();
        }
    }

    @Option(
            names = "--size",
            order = 11,
            paramLabel = "N",
            description = "How many individuals make a density of 1. More individuals mean less noise.")
    void size(String value) {
        set("size", value);
    }

    @Option(
            names = "--epsilon",
            order = 12,
            paramLabel = "X",
            description =
                    "How slow births and deaths are beside the game and fast events: 0.01 makes those 100 times as fast.")
    void epsilon(String value) {
        set("epsilon", value);
    }

    @Option(
            names = "--rounds",
            order = 13,
            paramLabel = "N",
            description = "In discrete time, how many rounds of the game and fast events each generation has.")
    void rounds(String value) {
        set("rounds", value);
    }

    @Option(names = "--until", order = 14, paramLabel = "TIME", description = "When to stop.")
    void until(String value) {
        set("until", value);
    }

    @Option(names = "--every", order = 15, paramLabel = "TIME", description = "Time between samples.")
    void every(String value) {
        set("every", value);
    }

    @Option(
            names = "--step",
            order = 16,
            paramLabel = "TIME",
            description = "The time step of the agents engine. Default: chosen from the rates.")
    void step(String value) {
        set("step", value);
    }

    @Option(names = "--replicates", order = 17, paramLabel = "N", description = "How many runs to make.")
    void replicates(String value) {
        set("replicates", value);
    }

    @Option(
            names = "--seed",
            order = 18,
            paramLabel = "N",
            description = "The same seed gives the same results. Default: a new one, which is printed.")
    void seed(String value) {
        set("seed", value);
    }

    @Option(
            names = "--engine",
            order = 19,
            paramLabel = "NAME",
            description =
                    "How to simulate: agents (follows each individual), exact (counts them, event by event) or leap (approximate, for huge populations).")
    void engine(String value) {
        set("engine", value);
    }

    @Option(
            names = "--tolerance",
            order = 20,
            paramLabel = "X",
            description =
                    "How far the runs may be from a prediction and still follow it, as a share of the peak density.")
    void tolerance(String value) {
        set("tolerance", value);
    }

    @Option(
            names = "--limit",
            order = 21,
            paramLabel = "N",
            description = "Stop any run that grows past this many individuals.")
    void limit(String value) {
        set("limit", value);
    }

    Setup setup() {
        if (scenario == null) {
            throw new InputException("name a scenario: a file, or one of " + Words.list(Examples.NAMES));
        }
        return new Setup(Document.open(scenario), overrides());
    }

    Overrides overrides() {
        Overrides all = overrides;
        for (String assignment : parameters) {
            String[] sides = assignment.split("=", 2);
            if (sides.length < 2 || sides[1].matches(".*,\\s*\\S+=.*")) {
                throw new InputException(
                        Position.of("--set " + assignment), "write --set NAME=VALUE, once for each parameter");
            }
            all = all.withParameter(sides[0].strip(), sides[1]);
        }
        return all;
    }

    private void set(String setting, String value) {
        overrides = overrides.withSetting(setting, value);
    }
}
