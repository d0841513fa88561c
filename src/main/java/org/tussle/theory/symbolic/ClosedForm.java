package org.tussle.theory.symbolic;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Expr;
import org.tussle.expression.Term;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.numerics.Vectors;
import org.tussle.theory.Curve;

/**
 * The aggregated model as formulas, each of which has been held to the numerical one.
 *
 * @param slowVariables each one's name, and the sum of classes that it is
 * @param pieces in parameters and slow variables only; none if there is no closed form
 * @param brief the first pieces again, to be shown: they keep lets by name, and 1 / 3 as a ratio. The rest hold only
 *     where a parameter has another sign than in the scenario.
 * @param definitions what the names in {@code brief} and {@code conditions} stand for
 * @param assumptions the signs of parameters that the pieces take for granted
 * @param atStart the places in {@code pieces} of those that hold at the scenario's start
 * @param gaps clauses on rest points that no piece covers
 * @param reason why there is no closed form, as a clause; null if there is one
 * @param conditions without a closed form, what is 0 at a rest point, for each class that the fast process changes
 */
public record ClosedForm(
        Map<String, Term> slowVariables,
        List<Piece> pieces,
        List<Piece> brief,
        Map<String, Term> definitions,
        List<Term> assumptions,
        List<Integer> atStart,
        List<String> gaps,
        @Nullable String reason,
        Map<String, Term> conditions) {
    /** Densities that differ by less than this fraction are at one rest point. */
    private static final double SAME = 1e-5;

    /**
     * One rest point of the fast process that can be stable.
     *
     * @param when true where it exists and is stable
     * @param shares each strategy's share of its population
     * @param densities of the populations whose totals the fast process sets
     * @param equations each slow variable's rate of change, or next value
     * @param differences for each of the user's predictions and each population in it, its formula less this piece's
     */
    public record Piece(
            Term when,
            Map<String, Term> shares,
            Map<String, Term> densities,
            Map<String, Term> equations,
            Map<String, Map<String, Term>> differences) {}

    /** A slow variable's value, given every variable of the model. */
    public double slowValue(Model model, String name, double[] variables) {
        Function<Expr.Name, Term> density =
                each -> Term.of(variables[model.layout().indexOf(model.layout().group(each.name()))]);
        return Exprs.of(requireNonNull(slowVariables.get(name))).bind(density).at(variables);
    }

    /** The pieces that are shown and whose conditions hold in a state, under the parameters then in force. */
    public List<Piece> holding(Model model, double[] variables, double time) {
        Map<String, Double> values = values(model, variables, time);
        return pieces.stream()
                .limit(brief.size())
                .filter(piece -> value(piece.when(), values) != 0)
                .toList();
    }

    /**
     * The first sample time at which some piece's conditions hold, and yet the scenario's own aggregated model is on none.
     * The algebra takes every class to be present, and the check varies the parameters, so neither would see that.
     */
    public OptionalDouble departure(Model model, Curve aggregated) {
        if (aggregated.values().isEmpty()) {
            return atStart.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(0);
        }
        return IntStream.range(0, aggregated.values().size())
                .filter(t -> {
                    double[] variables = aggregated.values().get(t);
                    // A sample at a change still has the rest point of the parameters before it.
                    double time = Math.max(0, Math.nextDown(aggregated.times()[t]));
                    List<Piece> holding = holding(model, variables, time);
                    return !holding.isEmpty()
                            && holding.stream().noneMatch(piece -> describes(piece, model, variables, time));
                })
                .mapToDouble(t -> aggregated.times()[t])
                .findFirst();
    }

    private boolean describes(Piece piece, Model model, double[] variables, double time) {
        Map<String, Double> values = values(model, variables, time);
        Layout layout = model.layout();
        return layout.variables().stream().allMatch(group -> {
            double own = variables[layout.indexOf(group)];
            double total = variables[layout.indexOf(layout.populationOf(group.from()))];
            Term share = piece.shares().get(group.name());
            Term density = piece.densities().get(group.name());
            double given =
                    share != null ? total * value(share, values) : density != null ? value(density, values) : own;
            return !(Math.abs(given - own) > SAME * Math.max(total, Vectors.norm(model.initialDensities())));
        });
    }

    private Map<String, Double> values(Model model, double[] variables, double time) {
        Map<String, Double> values = model.regimeAt(time).values();
        slowVariables.keySet().forEach(name -> values.put(name, slowValue(model, name, variables)));
        return values;
    }

    private static double value(Term formula, Map<String, Double> values) {
        return Exprs.value(Exprs.of(formula), Map.of(), values);
    }

    /** The limit applies once to the algebra, and once to the numerical check. */
    public static ClosedForm of(Model model, Duration limit) {
        return new Derivation(model).within(limit);
    }
}
