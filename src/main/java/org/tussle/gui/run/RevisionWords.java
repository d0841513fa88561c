package org.tussle.gui.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tussle.model.Game;
import org.tussle.model.Model;
import org.tussle.scenario.Population;
import org.tussle.support.Numbers;
import org.tussle.support.Words;

/** Tells an attempt to revise: who met whom, what each won, and what came of it. */
public record RevisionWords(Model model) {
    private static final int MAX_NAMED = 3;

    /** One sentence to a line. */
    public String story(Watcher.Revision revision) {
        List<String> lines = new ArrayList<>();
        Watcher.Actor peer = revision.peer();
        for (Watcher.Contest contest : revision.contests()) {
            lines.add((lines.isEmpty() ? "" : "Its peer, ") + name(contest.player()) + (lines.isEmpty() ? " " : ", ")
                    + result(contest) + ".");
        }
        if (lines.isEmpty() && peer != null) {
            lines.add(name(revision.player()) + " looked at "
                    + (peer.id() == revision.player().id() ? "itself" : name(peer)) + ".");
        }
        lines.add((lines.isEmpty()
                        ? name(revision.player())
                        : "No. " + revision.player().id()) + " " + outcome(revision) + ".");
        return String.join("\n", lines);
    }

    /** One line, for the diary of an individual that is being followed. */
    public String entry(Watcher.Revision revision) {
        List<String> parts = new ArrayList<>();
        revision.contests().stream()
                .limit(1)
                .forEach(contest -> parts.add("as " + strategy(contest.player().klass()) + ", " + result(contest)));
        if (parts.isEmpty() || revision.peer() != null) {
            parts.add(outcome(revision));
        }
        return String.join("; ", parts);
    }

    /** Why a population's rule shows no contests, if it has none. */
    public Optional<String> withoutContests(Game game) {
        Population.Revision revision = requireNonNull(model.scenario()
                        .populations()
                        .get(game.players().population())
                        .game())
                .revision();
        if (revision == null) {
            return Optional.of("Strategies of " + game.players().name() + " are inherited, and nobody revises.");
        }
        return revision.rule().equals("imitation")
                ? Optional.empty()
                : Optional.of(
                        "Under " + revision.rule() + ", players go by expected payoffs and play no single contests.");
    }

    private String result(Watcher.Contest contest) {
        List<Watcher.Actor> met = contest.opponents();
        String whom = met.size() <= MAX_NAMED
                ? Words.list(met.stream()
                        .map(each -> each.id() == contest.player().id() ? "itself" : name(each))
                        .toList())
                : Words.list(met.stream()
                        .collect(Collectors.groupingBy(Watcher.Actor::klass, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(each -> each.getValue() + " " + strategy(each.getKey()))
                        .toList());
        return "met " + whom + " and won " + Numbers.rounded(contest.payoff(), 3);
    }

    private String outcome(Watcher.Revision revision) {
        Watcher.Actor peer = revision.peer();
        String strategy = strategy(revision.after());
        if (!revision.switched()) {
            return "stayed with " + strategy;
        }
        return peer != null && peer.klass() == revision.after()
                ? "copied No. " + peer.id() + ", and now plays " + strategy
                : "switched to " + strategy;
    }

    private String name(Watcher.Actor actor) {
        return "No. " + actor.id() + " (" + strategy(actor.klass()) + ")";
    }

    private String strategy(int klass) {
        return model.layout().shortNameOf(klass);
    }
}
