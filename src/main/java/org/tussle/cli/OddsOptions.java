package org.tussle.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tussle.experiment.Odds;
import org.tussle.experiment.Setup;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Position;
import org.tussle.support.Worded;
import org.tussle.support.Words;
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
        Optional<Odds.Method> named = method == null ? Optional.empty() : Worded.named(Odds.Method.values(), method);
        if (method != null && named.isEmpty()) {
            String suggestion = Words.suggest(method, Worded.words(Odds.Method.values()));
            throw new InputException(
                    Position.of("--method " + method), "unknown method '" + method + "'." + suggestion);
        }
        return Odds.Request.of(named.orElse(null), setup);
    }
}
