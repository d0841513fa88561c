package org.tussle.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tussle.experiment.Setup;
import org.tussle.report.Job;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Overrides;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "converge",
        description =
                "Says which equations the individuals come to follow as the population grows larger and the game faster.",
        footer = {
            "",
            "In discrete time, list the numbers of rounds to try, as in --rounds 1,2,4,8.",
            "Example:  tussle converge rps --sizes 250,1000,4000 --epsilons 0.1,0.01,0.001"
        })
final class ConvergeCommand extends ResultCommand {
    @Option(
            names = "--sizes",
            order = 0,
            split = ",",
            paramLabel = "N",
            description = "The sizes to try. Default: from 1/16 to 1024 times the scenario's.")
    List<String> sizes = new ArrayList<>();

    @Option(
            names = "--epsilons",
            order = 1,
            split = ",",
            paramLabel = "X",
            description =
                    "The values of epsilon to try. Default: from 64 times the scenario's (2 at most) down to 1/256 of it.")
    List<String> epsilons = new ArrayList<>();

    /** A list of rounds is a ladder, and the scenario's own number stays for the ladder of sizes. */
    @Override
    Job prepare(Setup given) {
        Map<String, String> settings = new TreeMap<>(given.overrides().settings());
        List<String> rounds = settings.getOrDefault("rounds", "").contains(",")
                ? List.of(requireNonNull(settings.remove("rounds")).split(",", -1))
                : List.of();
        Setup setup = new Setup(
                given.document(), new Overrides(settings, given.overrides().parameters()));
        boolean discrete = setup.model().scenario().isDiscrete();
        if (!(discrete ? epsilons : rounds).isEmpty()) {
            throw new InputException(
                    discrete
                            ? "--epsilons is for continuous time; give a ladder of --rounds, as in --rounds 1,2,4,8"
                            : "--rounds is for discrete time; give a ladder of --epsilons");
        }
        return Job.converge(setup, sizes, discrete ? rounds : epsilons);
    }
}
