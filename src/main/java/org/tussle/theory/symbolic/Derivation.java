package org.tussle.theory.symbolic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.numerics.Unsolvable;
import org.tussle.reaction.Group;
import org.tussle.scenario.Scenario;
import org.tussle.support.Words;

/** From a model to its closed form: solve, write the pieces out, and check them. */
final class Derivation {
    private record Solved(
            SymbolicModel symbolic,
            Parameters parameters,
            List<Draft> usual,
            List<Draft> unusual,
            List<String> undecided) {}

    private final Model model;
    private final Kinetics kinetics;
    private final Map<String, Term> slowVariables = new LinkedHashMap<>();

    Derivation(Model model) {
        this.model = model;
        kinetics = model.lastRegime().symbols();
        SlowVariable.of(model, FastProcess.changes(kinetics))
                .forEach(each -> slowVariables.put(each.name(), each.definition(model.layout())));
    }

    ClosedForm within(Duration limit) {
        try {
            Solved solved = TimeLimit.within(limit, "the algebra", this::solve);
            return TimeLimit.within(limit, "the numerical check", () -> checked(solved));
        } catch (Unsolvable failed) {
            return none(failed.reason());
        }
    }

    private Solved solve() {
        Map<String, Expr> definitions = new LinkedHashMap<>();
        kinetics.definitions().forEach((name, term) -> definitions.put(name, Exprs.of(term)));
        List<Expr> fast = Stream.concat(kinetics.revisions().effect().stream(), kinetics.fast().drift().stream())
                .map(Exprs::of)
                .toList();
        if (!model.defines(Scenario.TIME) && Expr.used(fast, definitions::get).contains(Scenario.TIME)) {
            throw new Unsolvable("the fast process depends on t, so its rest points move with time");
        }
        Parameters parameters = new Parameters(model, kinetics, definitions);
        List<Unsolvable> failures = new ArrayList<>();
        List<Map<String, Double>> attempts = parameters.attempts();
        for (Map<String, Double> fixed : attempts) {
            try {
                SymbolicModel symbolic = new SymbolicModel(model, definitions, parameters.signs(), fixed);
                RestPointSearch search = new RestPointSearch(symbolic);
                List<Draft> usual = new ArrayList<>();
                List<Draft> unusual = new ArrayList<>();
                List<RestPoint> found = search.find();
                // Where a parameter is 0, a square root may hide rest points that are plain once it is taken as 0.
                if (attempts.indexOf(fixed) < attempts.size() - 1
                        && found.stream().anyMatch(rest -> hasRootOfZero(symbolic, rest))) {
                    continue;
                }
                for (RestPoint rest : found) {
                    List<Draft> drafts = isUsual(symbolic, parameters, rest) ? usual : unusual;
                    Region.where(symbolic.symbols, rest.positive())
                            .ifPresent(region -> drafts.add(Draft.of(symbolic, rest, region)));
                }
                return new Solved(symbolic, parameters, usual, unusual, search.undecided());
            } catch (Unsolvable failed) {
                failures.add(failed);
            }
        }
        throw failures.get(failures.size() - 1);
    }

    private boolean hasRootOfZero(SymbolicModel symbolic, RestPoint rest) {
        List<Expr> radicands =
                rest.radicands().stream().map(symbolic.symbols.phrasing::of).toList();
        return Expr.used(radicands, symbolic.lets::get).stream()
                .anyMatch(name -> model.lastRegime().parameters().getOrDefault(name, Double.NaN) == 0);
    }

    /** Whether it may hold while every parameter has the sign that it has in the scenario. */
    private static boolean isUsual(SymbolicModel symbolic, Parameters parameters, RestPoint rest) {
        List<Fraction> positive = new ArrayList<>(rest.positive());
        parameters.signs().forEach((name, assumed) -> {
            Sign own = parameters.sign(name);
            if (assumed == Sign.UNKNOWN && (own == Sign.POSITIVE || own == Sign.NEGATIVE)) {
                positive.add(symbolic.symbols.named(name, assumed).times(own == Sign.POSITIVE ? 1 : -1));
            }
        });
        return Region.where(symbolic.symbols, positive).isPresent();
    }

    private ClosedForm checked(Solved solved) {
        Map<String, Expr> lets = solved.symbolic().lets;
        Map<String, Sign> signs = solved.parameters().signs();
        NumericalCheck check = new NumericalCheck(solved.symbolic(), signs);
        List<String> gaps = new ArrayList<>(solved.undecided());
        List<Draft> kept = new ArrayList<>();
        for (Draft draft : Stream.concat(solved.usual().stream(), solved.unusual().stream())
                .toList()) {
            List<String> absent = model.layout().classes().stream()
                    .filter(klass -> draft.state().get(klass.from()).equals(Expr.zero()))
                    .map(Group::name)
                    .toList();
            String which =
                    absent.isEmpty() ? "a rest point with every class" : "a rest point without " + Words.list(absent);
            switch (check.of(draft)) {
                case AGREES -> kept.add(draft);
                case NOWHERE ->
                    gaps.add(which + " is left out, as no values were found at which it exists and is stable");
                case UNANSWERED ->
                    gaps.add(which
                            + " is left out, because its formulas could not be checked against a numerical solution");
                case DIFFERS ->
                    throw new Unsolvable("the formulas that were found do not match the numerical aggregated model");
            }
        }
        if (kept.isEmpty()) {
            throw new Unsolvable(
                    gaps.isEmpty() ? "no rest point of the fast process is stable" : String.join("; ", gaps));
        }
        List<Draft> usual = kept.stream().filter(solved.usual()::contains).toList();
        List<Draft> shown = usual.isEmpty() ? kept : usual;
        Set<String> used = Expr.used(
                shown.stream().flatMap(draft -> draft.formulas().stream()).toList(), lets::get);
        Map<String, Term> definitions = new LinkedHashMap<>();
        lets.forEach((name, formula) -> definitions.put(name, Exprs.shown(formula)));
        definitions.keySet().retainAll(used);
        return new ClosedForm(
                slowVariables,
                kept.stream()
                        .map(draft -> draft.piece(formula -> Exprs.term(formula, lets)))
                        .toList(),
                shown.stream().map(draft -> draft.piece(Exprs::shown)).toList(),
                definitions,
                assumptions(solved),
                IntStream.range(0, kept.size())
                        .filter(p -> check.holdsAtStart(kept.get(p)))
                        .boxed()
                        .toList(),
                gaps,
                null,
                Map.of());
    }

    private List<Term> assumptions(Solved solved) {
        List<Term> assumptions = new ArrayList<>();
        solved.parameters().signs().forEach((name, sign) -> {
            if (sign != Sign.UNKNOWN
                    && model.scenario().parameters().containsKey(name)
                    && !solved.symbolic().fixed.containsKey(name)) {
                Op test = sign == Sign.POSITIVE ? Op.GREATER : sign == Sign.NEGATIVE ? Op.LESS : Op.AT_LEAST;
                assumptions.add(Term.apply(test, new Term.Symbol(name), Term.zero()));
            }
        });
        return assumptions;
    }

    /** The conditions are the model's own terms, so they need no algebra. */
    private ClosedForm none(String reason) {
        Map<String, Term> conditions = new LinkedHashMap<>();
        List<Term> drift = kinetics.fastDrift();
        for (Group klass : model.layout().classes()) {
            Term change = drift.get(klass.from());
            if (!change.is(0)) {
                conditions.put(klass.name(), change);
            }
        }
        return new ClosedForm(
                slowVariables,
                List.of(),
                List.of(),
                new LinkedHashMap<>(kinetics.definitions()),
                List.of(),
                List.of(),
                List.of(),
                reason,
                conditions);
    }
}
