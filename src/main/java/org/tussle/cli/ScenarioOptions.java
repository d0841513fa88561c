package org.tussle.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Setup;
import org.tussle.scenario.Document;
import org.tussle.scenario.Examples;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Position;
import org.tussle.scenario.Settings;
import org.tussle.support.Words;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The scenario, and the options that override what it says. Values stay text, to be checked as the file's are. */
final class ScenarioOptions {
    private static final int SET_ORDER = 10;

    private @Nullable CommandSpec command;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "SCENARIO",
            completionCandidates = Names.class,
            description = "A YAML or JSON file, or the name of a bundled example.")
    @Nullable
    String scenario;

    @Option(
            names = "--set",
            order = SET_ORDER,
            paramLabel = "NAME=VALUE",
            description = "Change a parameter. Repeatable.")
    List<String> parameters = new ArrayList<>();

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Examples.NAMES.iterator();
        }
    }

    /** Gives the command an option for each run setting. */
    @Spec(Spec.Target.MIXEE)
    void addSettings(CommandSpec mixee) {
        command = mixee;
        add(mixee, "size", "N", "How many individuals make a density of 1. More individuals mean less noise.");
        add(
                mixee,
                "epsilon",
                "X",
                "How slow births and deaths are beside the game and fast events: 0.01 makes those 100 times as fast.");
        add(mixee, "rounds", "N", "In discrete time, how many rounds of the game and fast events each generation has.");
        add(mixee, "until", "TIME", "When to stop.");
        add(mixee, "every", "TIME", "Time between samples.");
        add(mixee, "step", "TIME", "The time step of the agents engine. Default: chosen from the rates.");
        add(mixee, "replicates", "N", "How many runs to make.");
        add(mixee, "seed", "N", "The same seed gives the same results. Default: a new one, which is printed.");
        add(
                mixee,
                "engine",
                "NAME",
                "How to simulate: agents (follows each individual), exact (counts them, event by event) or leap (approximate, for huge populations).");
        add(
                mixee,
                "tolerance",
                "X",
                "How far the runs may be from a prediction and still follow it, as a share of the peak density.");
        add(mixee, "limit", "N", "Stop any run that grows past this many individuals.");
    }

    private static void add(CommandSpec command, String key, String label, String description) {
        int order = SET_ORDER + 1 + Settings.KEYS.indexOf(key);
        command.addOption(OptionSpec.builder("--" + key)
                .type(String.class)
                .order(order)
                .paramLabel(label)
                .description(description)
                .build());
    }

    Setup setup() {
        if (scenario == null) {
            throw new InputException("name a scenario: a file, or one of " + Words.list(Examples.NAMES));
        }
        return new Setup(Document.open(scenario), overrides());
    }

    Overrides overrides() {
        Overrides all = Overrides.NONE;
        for (String key : Settings.KEYS) {
            String value = requireNonNull(command).findOption("--" + key).getValue();
            all = value == null ? all : all.withSetting(key, value);
        }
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
}
