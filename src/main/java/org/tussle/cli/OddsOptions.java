package org.tussle.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Odds;
import org.tussle.experiment.Setup;
import org.tussle.expression.Words;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Position;
import picocli.CommandLine.Option;

/** What {@code odds} and {@code sweep --odds} share. */
final class OddsOptions {
    @Option(
            names = "--method",
            order = 1,
            paramLabel = "NAME",
            description =
                    "How to find the odds: master (exact, for small populations), runs (count simulated runs) or splitting (for rare endings). Default: the first that can answer.")
    @Nullable
    String method;

    Odds.Request request(Setup setup) {
        List<String> known =
                Arrays.stream(Odds.Method.values()).map(Odds.Method::word).toList();
        if (method != null && !known.contains(method)) {
            throw new InputException(
                    Position.of("--method " + method),
                    "unknown method '" + method + "'." + Words.suggest(method, known));
        }
        return new Odds.Request(
                method == null ? null : Odds.Method.valueOf(method.toUpperCase(Locale.ROOT)),
                setup.overrides().settings().containsKey("replicates"));
    }

    /** The options that repeat the call. A number of runs is fixed only by the option, and not by the scenario. */
    List<String> words(Setup setup) {
        List<String> words = new ArrayList<>(method == null ? List.of() : List.of("--method", method));
        if (request(setup).fixedReplicates()) {
            words.addAll(List.of(
                    "--replicates", Integer.toString(setup.model().settings().replicates())));
        }
        return words;
    }
}
