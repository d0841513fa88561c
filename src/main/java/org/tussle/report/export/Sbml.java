package org.tussle.report.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Expr;
import org.tussle.model.Intervention;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.report.Resources;
import org.tussle.report.math.Broods;
import org.tussle.report.math.Equation;
import org.tussle.report.math.GroupSizes;
import org.tussle.report.math.TidyModel;
import org.tussle.report.math.WrittenModel;
import org.tussle.report.math.WrittenModels;
import org.tussle.support.Numbers;
import org.tussle.theory.Prediction;

/** SBML Level 3 Version 2: the complete model as reactions among individuals, or another prediction as rate rules. */
final class Sbml {
    /** SBML reserves none of these, but simulators that turn it into text do. */
    private static final Identifiers.Rules RULES = Identifiers.Rules.reserving("""
            time pi avogadro exponentiale true false inf INF infinity nan NaN notanumber lambda and or not xor
            exp ln log root sqrt abs tanh min max pow power piecewise delay""");

    private final Model model;
    private final Element content = new Element("model");
    private final String id;
    private final Identifiers identifiers;
    private final ContentMath math;
    private final Map<String, Double> parameters;
    private final List<Listing.Change> changes;
    private final List<Equation> definitions;
    private final List<Harvest> harvests;

    private Sbml(
            Model model,
            Set<String> names,
            Map<String, Double> parameters,
            List<Equation> definitions,
            List<Harvest> harvests) {
        this.model = model;
        this.harvests = harvests;
        this.parameters = new LinkedHashMap<>(parameters);
        this.parameters.keySet().retainAll(names);
        this.definitions = definitions;
        changes = Listing.changes(model, this.parameters.keySet());
        identifiers = Identifiers.of(RULES, names, model, "time", "pi");
        math = new ContentMath(identifiers, model);
        id = identifiers.fresh("scenario");
    }

    static void requireContinuousTime(Model model) {
        if (model.scenario().isDiscrete()) {
            throw Format.SBML.cannotHold("discrete time", "export to r, python, xpp or latex");
        }
    }

    static String ofJumps(Model model, Jumps jumps) {
        Map<String, Double> parameters = WrittenModels.parameters(model);
        TidyModel tidy = new TidyModel(
                new WrittenModel("", List.of(), List.of(), parameters, jumps.definitions(), List.of()), null);
        List<Equation> laws = jumps.reactions().stream()
                .map(each -> tidy.equation(Equation.Kind.VALUE, each.label(), each.propensity()))
                .toList();
        List<Equation> definitions = tidy.definitionsFor(laws);
        List<String> classes =
                model.layout().classes().stream().map(Group::name).toList();
        Set<String> names = new LinkedHashSet<>(classes);
        Stream.concat(definitions.stream(), laws.stream())
                .forEach(each -> names.addAll(each.right().used()));
        Sbml sbml = new Sbml(
                model, names, parameters, definitions, Harvest.of(model, classes, Format.SBML, Intervention::counts));
        String note = "Amounts are individuals. A density is an amount divided by the size, "
                + Numbers.exact(model.settings().size()) + "."
                + " A stochastic simulator must support assignment rules, and must take each kinetic law as the rate of its jump."
                + (model.regimes().stream().anyMatch(regime -> regime.counts().isForced())
                        ? " Some rates depend on the time. Most stochastic simulators hold a rate fixed between jumps, and then give wrong results without a warning."
                        : "")
                + (Broods.parameters(model).isEmpty()
                        ? ""
                        : " Counts of offspring are stoichiometries: to alter one, export again.")
                + sbml.aboutGroups();
        sbml.begin(note);
        sbml.species();
        sbml.parametersAndRules(List.of(), List.of());
        sbml.reactions(jumps.reactions(), laws);
        return sbml.finish();
    }

    static String ofRates(Listing listing) {
        requireContinuousTime(listing.model);
        Map<String, Equation> definitions = new LinkedHashMap<>();
        listing.routines()
                .forEach(routine -> routine.definitions().forEach(each -> definitions.putIfAbsent(each.name(), each)));
        Sbml sbml = new Sbml(
                listing.model, listing.names, listing.parameters, List.copyOf(definitions.values()), listing.harvests);
        boolean aggregated = listing.prediction.name().equals(Prediction.AGGREGATED);
        sbml.begin("The prediction " + listing.prediction.name() + " has no jumps, so its densities follow rate rules."
                + (aggregated ? sbml.aboutGroups() : ""));
        sbml.parametersAndRules(listing.prediction.variables(), listing.main.results());
        return sbml.finish();
    }

    private String aboutGroups() {
        return GroupSizes.notes(model).stream().map(each -> " " + each).collect(joining());
    }

    private void begin(String note) {
        String text = "Exported by Tussle " + Resources.version() + ". " + note;
        content.list("notes", Stream.of(Element.leaf("p", text).with("xmlns", "http://www.w3.org/1999/xhtml")));
        // COPASI reads the rates as those of whole individuals only if it finds this unit, under this name.
        Element item = new Element("unit")
                .with("kind", "item")
                .with("exponent", 1)
                .with("scale", 0)
                .with("multiplier", 1);
        Element substance = new Element("unitDefinition", new Element("listOfUnits", item)).with("id", "substance");
        content.list("listOfUnitDefinitions", Stream.of(substance));
    }

    private String finish() {
        content.list(
                "listOfEvents",
                Stream.concat(
                        changes.stream().map(this::event), harvests.stream().map(this::event)));
        content.with("id", id).with("name", model.scenario().name());
        content.with("substanceUnits", "substance").with("extentUnits", "substance");
        Element root = new Element("sbml", content).with("xmlns", "http://www.sbml.org/sbml/level3/version2/core");
        return root.with("level", 3).with("version", 2).asDocument();
    }

    private Element named(String tag, String name) {
        return new Element(tag).with("id", identifiers.of(name)).with("name", name);
    }

    private void species() {
        String habitat = identifiers.fresh("habitat");
        Element compartment = new Element("compartment").with("id", habitat).with("size", 1);
        content.list(
                "listOfCompartments",
                Stream.of(compartment.with("spatialDimensions", 3).with("constant", true)));
        double[] counts = model.initialCounts();
        Function<Group, Element> species = klass -> named("species", klass.name())
                .with("compartment", habitat)
                .with("initialAmount", Numbers.exact(counts[klass.from()]))
                .with("hasOnlySubstanceUnits", true)
                .with("boundaryCondition", false)
                .with("constant", false);
        content.list("listOfSpecies", model.layout().classes().stream().map(species));
    }

    private void parametersAndRules(List<WrittenModel.Variable> variables, List<Equation> rates) {
        List<Element> declared = new ArrayList<>();
        parameters.forEach((name, value) -> declared.add(parameter(
                name, value, changes.stream().noneMatch(change -> change.set().containsKey(name)))));
        variables.forEach(each -> declared.add(parameter(each.name(), each.initial(), false)));
        definitions.forEach(each -> declared.add(named("parameter", each.name()).with("constant", false)));
        content.list("listOfParameters", declared.stream());
        content.list(
                "listOfRules",
                Stream.concat(definitions.stream(), rates.stream()).map(this::rule));
    }

    private Element rule(Equation rule) {
        return setting(
                rule.kind() == Equation.Kind.RATE ? "rateRule" : "assignmentRule",
                rule.name(),
                math.formula(rule.right()));
    }

    private Element setting(String tag, String variable, Element value) {
        return new Element(tag, value).with("variable", identifiers.of(variable));
    }

    private Element parameter(String name, double value, boolean constant) {
        return named("parameter", name).with("value", Numbers.exact(value)).with("constant", constant);
    }

    private void reactions(List<Reaction> reactions, List<Equation> laws) {
        Map<String, Set<String>> behind = new HashMap<>();
        definitions.forEach(each -> behind.put(each.name(), reads(each.right(), behind)));
        IntFunction<Element> each = r -> reaction(reactions.get(r), laws.get(r).right(), behind);
        content.list("listOfReactions", IntStream.range(0, laws.size()).mapToObj(each));
    }

    /** The names in a formula, and in the definitions that it uses. */
    private static Set<String> reads(Expr form, Map<String, Set<String>> behind) {
        Set<String> names = new HashSet<>(form.used());
        form.used().forEach(name -> names.addAll(behind.getOrDefault(name, Set.of())));
        return names;
    }

    /** Simulators learn from the modifiers which rates a jump alters. */
    private Element reaction(Reaction reaction, Expr law, Map<String, Set<String>> behind) {
        Map<Integer, Integer> change = reaction.stoichiometry();
        Set<String> read = reads(law, behind);
        Stream<Element> modifiers = model.layout().classes().stream()
                .filter(klass -> read.contains(klass.name()) && change.getOrDefault(klass.from(), 0) >= 0)
                .map(klass -> reference("modifierSpeciesReference", klass.from()));
        return new Element("reaction")
                .with("id", identifiers.fresh(reaction.label()))
                .with("name", reaction.label())
                .with("reversible", false)
                .list("listOfReactants", references(change, -1))
                .list("listOfProducts", references(change, 1))
                .list("listOfModifiers", modifiers)
                .list("kineticLaw", Stream.of(math.formula(law)));
    }

    private Stream<Element> references(Map<Integer, Integer> change, int sign) {
        return change.entrySet().stream()
                .filter(each -> each.getValue() * sign > 0)
                .map(each -> reference("speciesReference", each.getKey())
                        .with("stoichiometry", Math.abs(each.getValue()))
                        .with("constant", true));
    }

    private Element reference(String tag, int klass) {
        return new Element(tag)
                .with(
                        "species",
                        identifiers.of(model.layout().classes().get(klass).name()));
    }

    /** The trigger starts as false, so that one at time 0 fires. */
    private Element event(Harvest harvest) {
        return event(
                "intervention",
                harvest.at(),
                false,
                harvest.effects(),
                (name, effect) -> math.formula(after(name, effect)));
    }

    private static Expr after(String name, Harvest.Effect effect) {
        Expr left = new Expr.Product(List.of(new Expr.Literal(effect.left()), Expr.name(name)), List.of());
        return new Expr.Sum(
                List.of(new Expr.Summand(false, left), new Expr.Summand(false, new Expr.Literal(effect.added()))));
    }

    private Element event(Listing.Change change) {
        return event("change", change.at(), true, change.set(), (name, value) -> math.constant(value));
    }

    private <T> Element event(
            String name, double at, boolean startsTrue, Map<String, T> effects, BiFunction<String, T, Element> value) {
        Element trigger = new Element("trigger", math.timeReaches(at)).with("initialValue", startsTrue);
        Stream<Element> assignments = effects.entrySet().stream()
                .map(each -> setting("eventAssignment", each.getKey(), value.apply(each.getKey(), each.getValue())));
        Element event = new Element("event", trigger.with("persistent", true)).with("id", identifiers.fresh(name));
        return event.with("useValuesFromTriggerTime", true).list("listOfEventAssignments", assignments);
    }
}
