package org.tussle.gui.individuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Game;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.model.PayoffRow;
import org.tussle.model.Regime;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.support.Numbers;

/** A population's strategies as they stand: shares, expected payoffs, and the payoff table with its present values. */
public record GameTable(
        Layout layout, Group players, @Nullable Game game, Evaluator evaluator) {
    private static GameTable of(Layout layout, Group players, @Nullable Game game) {
        List<Term> terms = game == null
                ? List.of()
                : Stream.concat(game.payoffs().stream(), game.entries().stream())
                        .toList();
        return new GameTable(layout, players, game, new Program(terms).interpreter());
    }

    /** For each population that has a game, or whose classes fast events may shift. */
    public static List<GameTable> all(Model model, Regime regime) {
        Map<Group, Game> games = new HashMap<>();
        regime.counts().revisions().allGames().forEach(game -> games.put(game.players(), game));
        return model.layout().populations().stream()
                .filter(each -> games.containsKey(each) || (each.width() > 1 && model.hasFastEvents()))
                .map(each -> of(model.layout(), each, games.get(each)))
                .toList();
    }

    List<String> headings(boolean withRest) {
        List<String> headings = new ArrayList<>(List.of(game == null ? "class" : "strategy", "share"));
        if (withRest) {
            headings.add("at rest");
        }
        if (game != null) {
            headings.add("payoff");
            String before = game.tables().isMatrix() ? "vs " : "all ";
            game.opponents().classes().forEach(c -> headings.add(before + layout.shortNameOf(c)));
        }
        return headings;
    }

    /**
     * A row for each strategy, as under the headings.
     *
     * @param counts of each class in one patch
     * @param rest each class's amount at the rest point; null for no such column, and empty if it is unknown
     */
    public List<List<String>> rows(double[] counts, double time, double @Nullable [] rest) {
        double[] values = evaluator.evaluate(Vectors.join(counts, time));
        List<List<String>> rows = new ArrayList<>();
        int at = players.width();
        for (int s = 0; s < players.width(); s++) {
            List<String> row = new ArrayList<>(List.of(layout.shortNameOf(players.from() + s), share(counts, s)));
            if (rest != null) {
                row.add(rest.length == 0 ? "?" : share(rest, s));
            }
            if (game != null) {
                row.add(game.opponents().sum(counts) > 0 ? number(values[s]) : "-");
                PayoffRow payoffs = game.tables().payoffRows().get(s);
                int[] composition = new int[game.tables().seats()];
                for (int opponent = 0; opponent < game.opponents().width(); opponent++) {
                    Arrays.fill(composition, opponent);
                    row.add(number(payoffs.contest(values, at, composition)));
                }
                at += payoffs.entries().size();
            }
            rows.add(row);
        }
        return rows;
    }

    private String share(double[] amounts, int strategy) {
        double whole = players.sum(amounts);
        return whole > 0 ? String.format(Locale.ROOT, "%.1f%%", 100 * amounts[players.from() + strategy] / whole) : "-";
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.rounded(value, 3) : "-";
    }
}
