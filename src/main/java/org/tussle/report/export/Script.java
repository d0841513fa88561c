package org.tussle.report.export;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tussle.expression.Expr;
import org.tussle.expression.Infix;

/** What the scripts for R and Python have in common. */
abstract class Script extends Infix {
    /** Both languages recurse on a sum, so a longer one is bracketed in parts. */
    private static final int MAX_SUMMANDS = 100;

    private static final String ABOUT_STOPS =
            "# The solver starts afresh at these times, so as to miss no pulse in t. To move a pulse, export again.\n";

    final Listing listing;
    final Identifiers identifiers;
    final String clock;

    /** What stands between the items of a list that may be long. */
    private final String separator;

    Script(Listing listing, Identifiers.Rules rules, String pi, String separator) {
        this.listing = listing;
        this.separator = separator;
        identifiers = Identifiers.of(rules, listing.names, listing.model, "t", pi);
        clock = listing.isForced() ? "t" : identifiers.fresh("t");
    }

    /** A name with its value, in a list of such. */
    abstract String entry(String identifier, String value);

    /** Templates of a change from its time and entries, a harvest from the same, and what a harvest leaves and adds. */
    record Spelling(String change, String harvest, String effect, String yes, String no) {}

    /** Fills in the script's constants: parameters, changes, start, harvests, forcing, stops, end, interval and headings. */
    final String constants(String template, Spelling spelling) {
        Function<Harvest.Effect, String> effect =
                each -> spelling.effect().formatted(number(each.left()), number(each.added()));
        return template.formatted(
                entries(listing.parameters, this::number),
                items(
                        listing.changes,
                        each -> spelling.change().formatted(number(each.at()), entries(each.set(), this::number))),
                items(listing.prediction.variables(), each -> entry(name(each.name()), number(each.initial()))),
                items(
                        listing.harvests,
                        each -> spelling.harvest().formatted(number(each.at()), entries(each.effects(), effect))),
                listing.isForced() ? spelling.yes() : spelling.no(),
                listing.isForced() && !listing.discrete ? ABOUT_STOPS : "",
                items(new Stops(listing).times(), this::number),
                number(listing.model.until()),
                number(listing.model.settings().every()),
                items(listing.prediction.columns(), Listing::literal));
    }

    /** Fills in the number of rounds and the routines of one, in discrete time. */
    final String rounds(String template) {
        String routines = listing.round.stream().map(Listing.Routine::name).collect(joining(", "));
        return listing.discrete ? template.formatted(listing.model.settings().rounds(), routines) : "";
    }

    /** A line for each parameter that a routine uses, from a template of its identifier. */
    final String parameters(Listing.Routine routine, String template) {
        return listing.parameters.keySet().stream()
                .filter(routine.names()::contains)
                .map(each -> template.formatted(name(each)))
                .collect(joining());
    }

    private <T> String items(List<T> items, Function<T, String> spelling) {
        return items.stream().map(spelling).collect(joining(separator));
    }

    private <T> String entries(Map<String, T> values, Function<T, String> spelling) {
        return values.entrySet().stream()
                .map(each -> entry(name(each.getKey()), spelling.apply(each.getValue())))
                .collect(joining(", "));
    }

    @Override
    protected String name(String name) {
        return identifiers.of(name);
    }

    @Override
    protected String sum(Expr.Sum sum) {
        List<Expr.Summand> all = sum.summands();
        if (all.size() <= MAX_SUMMANDS) {
            return super.sum(sum);
        }
        return IntStream.iterate(0, from -> from < all.size(), from -> from + MAX_SUMMANDS)
                .mapToObj(from -> "("
                        + super.sum(new Expr.Sum(all.subList(from, Math.min(all.size(), from + MAX_SUMMANDS)))) + ")")
                .collect(joining(" + "));
    }
}
