package org.tussle.report.math;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.expression.Tidier;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.model.Regime;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.theory.Prediction;
import org.tussle.theory.equations.MeanField;

/** The complete model and the user's own predictions, from the very terms that the solver and the engines use. */
public final class WrittenModels {
    private final Model model;
    private final Function<Regime, Kinetics> terms;
    private final Kinetics kinetics;
    private final boolean toRun;
    private final BitSet emptiable = new BitSet();

    private WrittenModels(Model model, Function<Regime, Kinetics> terms, boolean toRun) {
        this.model = model;
        this.terms = terms;
        kinetics = terms.apply(model.firstRegime());
        this.toRun = toRun;
    }

    /** As a paper would print them, with nothing said of empty groups. */
    public static WrittenModels toRead(Model model) {
        return new WrittenModels(model, Regime::symbols, false);
    }

    /** With the guards against empty groups, overflow and rounding that a program needs. */
    public static WrittenModels toRun(Model model) {
        WrittenModels predictions = new WrittenModels(model, Regime::namedDensities, true);
        model.regimes()
                .forEach(regime -> predictions.emptiable.or(MeanField.of(regime).emptiable()));
        return predictions;
    }

    /** The name of the run setting, which yields to the scenario's own names. */
    public static String epsilon(Model model) {
        return unused(model, "epsilon");
    }

    /** The parameters at the start, in the scenario's order, and then the size. */
    public static Map<String, Double> parameters(Model model) {
        Map<String, Double> parameters = model.firstRegime().values();
        if (!model.scenario().isDiscrete()) {
            parameters.put(epsilon(model), model.settings().epsilon());
        }
        return parameters;
    }

    /** Each population as the sum of its strategies, and then the lets and the games' quantities. */
    public static Map<String, Term> definitions(Model model, Kinetics kinetics) {
        Map<String, Term> definitions = new LinkedHashMap<>();
        List<Group> classes = model.layout().classes();
        for (Group population : model.layout().populations()) {
            if (!classes.get(population.from()).equals(population)) {
                definitions.put(
                        population.name(),
                        Term.sum(classes.subList(population.from(), population.to()).stream()
                                .map(WrittenModels::symbol)
                                .toList()));
            }
        }
        definitions.putAll(kinetics.definitions());
        return definitions;
    }

    public WrittenModel complete() {
        boolean discrete = model.scenario().isDiscrete();
        Map<String, Term> definitions = definitions(model, kinetics);
        Map<String, Term> revision = new LinkedHashMap<>();
        Map<String, Term> fastEvents = new LinkedHashMap<>();
        List<WrittenModel.Variable> variables = new ArrayList<>();
        List<Term> drifts = throughChanges(each -> each.slow().drift());
        List<Term> revised = kinetics.revisions().effect();
        List<Term> moved = throughChanges(each -> each.fast().drift());
        double[] initial = model.initialDensities();
        Term epsilon = new Term.Symbol(epsilon(model));
        for (Group klass : model.layout().classes()) {
            int c = klass.from();
            Term right = drifts.get(c);
            if (discrete) {
                right = afterEvents(klass, right, definitions);
                if (!revised.get(c).is(0)) {
                    revision.put(klass.name(), revised.get(c));
                }
                if (!moved.get(c).is(0)) {
                    fastEvents.put(klass.name(), symbol(klass).plus(moved.get(c)));
                }
            } else {
                for (Term fast : List.of(moved.get(c), revised.get(c))) {
                    right = fast.is(0) ? right : right.plus(fast.over(epsilon));
                }
            }
            variables.add(new WrittenModel.Variable(klass.name(), initial[c], right, emptiable.get(c)));
        }
        List<WrittenModel.Stage> round = new ArrayList<>(List.of(
                new WrittenModel.Stage("revision", revision), new WrittenModel.Stage("fast events", fastEvents)));
        round.removeIf(stage -> stage.next().isEmpty());
        List<String> columns =
                model.layout().variables().stream().map(Group::name).toList();
        return new WrittenModel(Prediction.COMPLETE, variables, round, parameters(model), definitions, columns);
    }

    public WrittenModel declared(String label) {
        double[] initial = model.initialDensities();
        List<WrittenModel.Variable> variables = kinetics.declared(label).entrySet().stream()
                .map(each -> new WrittenModel.Variable(
                        each.getKey().name(), each.getKey().sum(initial), each.getValue(), false))
                .toList();
        List<String> columns =
                variables.stream().map(WrittenModel.Variable::name).toList();
        return new WrittenModel(label, variables, List.of(), parameters(model), kinetics.definitions(), columns);
    }

    /** Terms for the whole run, though a change may alter a count of offspring. */
    private List<Term> throughChanges(Function<Kinetics, List<Term>> drift) {
        List<Term> first = drift.apply(kinetics);
        List<Term> all = new ArrayList<>(first);
        List<Broods.Variant> variants = Broods.variants(model);
        for (Broods.Variant later : variants.subList(1, variants.size())) {
            List<Term> own = drift.apply(terms.apply(later.regime()));
            for (int c = 0; c < all.size(); c++) {
                Term extra = own.get(c).minus(first.get(c));
                if (!new Tidier(Set.of()).tidy(extra).equals(Expr.zero())) {
                    all.set(c, all.get(c).plus(Term.apply(Op.IF, later.when(), extra, Term.zero())));
                }
            }
        }
        return all;
    }

    /** A program counts those who stay first, so that a few births are not rounded away beside many deaths. */
    private Term afterEvents(Group klass, Term drift, Map<String, Term> definitions) {
        Term leaving = Term.sum(kinetics.events().stream()
                .filter(each -> each.fate() != Reaction.STAYS
                        && requireNonNull(each.actor()).equals(klass))
                .map(Reaction::propensity)
                .toList());
        if (!toRun || leaving.is(0)) {
            return symbol(klass).plus(drift);
        }
        String staying = unused(model, "staying_" + klass.name());
        while (definitions.containsKey(staying)) {
            staying = unused(model, staying + "_");
        }
        definitions.put(staying, symbol(klass).minus(leaving));
        // The losses in the drift cancel as the term is tidied.
        return new Term.Symbol(staying).plus(drift.plus(leaving));
    }

    private static Term symbol(Group group) {
        return new Term.Symbol(group.name());
    }

    static String unused(Model model, String name) {
        return model.defines(name) ? unused(model, name + "_") : name;
    }
}
