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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.expression.Form;
import org.tussle.expression.Numbers;
import org.tussle.model.Model;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.report.Resources;
import org.tussle.report.math.Broods;
import org.tussle.report.math.Builtins;
import org.tussle.report.math.Equation;
import org.tussle.report.math.GroupSizes;
import org.tussle.report.math.TidyModel;
import org.tussle.report.math.WrittenModel;
import org.tussle.report.math.WrittenModels;
import org.tussle.theory.Prediction;

/** SBML Level 3 Version 2: the complete model as reactions among individuals, or another prediction as rate rules. */
final class Sbml {
    /** SBML reserves none of these, but simulators that turn it into text do. */
    private static final Identifiers.Rules RULES = Identifiers.Rules.reserving("""
            time pi avogadro exponentiale true false inf INF infinity nan NaN notanumber lambda and or not xor
            exp ln log root sqrt abs tanh min max pow power piecewise delay""");

    private final Model model;
    private final Xml xml = new Xml();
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
        identifiers = Identifiers.of(RULES, names, Builtins.of(model), "time", "pi");
        math = new ContentMath(xml, identifiers, Builtins.of(model));
    }

    static void requireContinuousTime(Model model) {
        if (model.scenario().isDiscrete()) {
            throw Format.SBML.cannotHold("discrete time", "export to r, python, xpp or latex");
        }
    }

    static String ofJumps(Model model, Jumps jumps) {
        Map<String, Double> parameters = WrittenModels.parameters(model);
        TidyModel tidy =
                new TidyModel(new WrittenModel("", List.of(), List.of(), parameters, jumps.definitions(), List.of()));
        List<Equation> laws = jumps.reactions().stream()
                .map(each -> tidy.equation(Equation.Kind.VALUE, each.label(), each.propensity()))
                .toList();
        List<Equation> definitions = tidy.definitionsFor(laws);
        Set<String> names = new LinkedHashSet<>();
        model.layout().classes().forEach(klass -> names.add(klass.name()));
        Stream.concat(definitions.stream(), laws.stream())
                .forEach(each -> names.addAll(each.right().names()));
        Sbml sbml = new Sbml(model, names, parameters, definitions, Jumps.releases(model));
        String note = "Amounts are individuals. A density is an amount divided by the size, "
                + Numbers.exact(model.settings().size()) + "."
                + " A stochastic simulator must support assignment rules, and must take each kinetic law as the rate of its jump."
                + (model.regimes().stream().anyMatch(regime -> regime.counts().isForced())
                        ? " Some rates depend on the time. Most stochastic simulators hold a rate fixed between jumps, and then give wrong results without a warning."
                        : "")
                + (Broods.parameters(model).isEmpty()
                        ? ""
                        : " Counts of offspring are stoichiometries: to alter one, export again.")
                + GroupSizes.notes(model).stream().map(each -> " " + each).collect(joining());
        return sbml.document(note, () -> {
            sbml.species();
            sbml.parametersAndRules(List.of(), List.of());
            sbml.reactions(jumps.reactions(), laws);
        });
    }

    static String ofRates(Listing listing) {
        requireContinuousTime(listing.model);
        Map<String, Equation> definitions = new LinkedHashMap<>();
        listing.routines()
                .forEach(routine -> routine.definitions().forEach(each -> definitions.putIfAbsent(each.name(), each)));
        Sbml sbml = new Sbml(
                listing.model, listing.names, listing.parameters, List.copyOf(definitions.values()), listing.harvests);
        return sbml.document(
                "The prediction " + listing.prediction.name() + " has no jumps, so its densities follow rate rules."
                        + (listing.prediction.name().equals(Prediction.AGGREGATED)
                                ? GroupSizes.notes(listing.model).stream()
                                        .map(each -> " " + each)
                                        .collect(joining())
                                : ""),
                () -> sbml.parametersAndRules(listing.prediction.variables(), listing.main.results()));
    }

    private String document(String note, Runnable content) {
        Runnable whole = () -> {
            String text = "Exported by Tussle " + Resources.version() + ". " + note;
            xml.element("notes", () -> xml.leaf("p", text, "xmlns", "http://www.w3.org/1999/xhtml"));
            // COPASI reads the rates as those of whole individuals only if it finds this unit, under this name.
            xml.element(
                    "listOfUnitDefinitions",
                    () -> xml.element(
                            "unitDefinition",
                            () -> xml.element(
                                    "listOfUnits",
                                    () -> xml.empty(
                                            "unit", "kind", "item", "exponent", "1", "scale", "0", "multiplier", "1")),
                            "id",
                            "substance"));
            content.run();
            List<Runnable> events = new ArrayList<>();
            changes.forEach(change -> events.add(() -> event(change)));
            harvests.forEach(harvest -> events.add(() -> event(harvest)));
            xml.list("listOfEvents", events, Runnable::run);
        };
        String id = identifiers.fresh("scenario");
        xml.element(
                "sbml",
                () -> xml.element(
                        "model",
                        whole,
                        "id",
                        id,
                        "name",
                        model.scenario().name(),
                        "substanceUnits",
                        "substance",
                        "extentUnits",
                        "substance"),
                "xmlns",
                "http://www.sbml.org/sbml/level3/version2/core",
                "level",
                "3",
                "version",
                "2");
        return xml.finish();
    }

    private void species() {
        String habitat = identifiers.fresh("habitat");
        xml.element(
                "listOfCompartments",
                () -> xml.empty(
                        "compartment", "id", habitat, "size", "1", "spatialDimensions", "3", "constant", "true"));
        double[] counts = model.initialCounts();
        xml.list(
                "listOfSpecies",
                model.layout().classes(),
                klass -> xml.empty(
                        "species",
                        "id",
                        identifiers.of(klass.name()),
                        "name",
                        klass.name(),
                        "compartment",
                        habitat,
                        "initialAmount",
                        Numbers.exact(counts[klass.from()]),
                        "hasOnlySubstanceUnits",
                        "true",
                        "boundaryCondition",
                        "false",
                        "constant",
                        "false"));
    }

    private void parametersAndRules(List<WrittenModel.Variable> variables, List<Equation> rates) {
        List<Runnable> declarations = new ArrayList<>();
        parameters.forEach((name, value) -> declarations.add(() -> parameter(
                name, value, changes.stream().noneMatch(change -> change.set().containsKey(name)))));
        variables.forEach(each -> declarations.add(() -> parameter(each.name(), each.initial(), false)));
        definitions.forEach(each -> declarations.add(() ->
                xml.empty("parameter", "id", identifiers.of(each.name()), "name", each.name(), "constant", "false")));
        xml.list("listOfParameters", declarations, Runnable::run);
        xml.list(
                "listOfRules",
                Stream.concat(definitions.stream(), rates.stream()).toList(),
                rule -> xml.element(
                        rule.kind() == Equation.Kind.RATE ? "rateRule" : "assignmentRule",
                        () -> math.formula(rule.right()),
                        "variable",
                        identifiers.of(rule.name())));
    }

    private void parameter(String name, double value, boolean constant) {
        xml.empty(
                "parameter",
                "id",
                identifiers.of(name),
                "name",
                name,
                "value",
                Numbers.exact(value),
                "constant",
                String.valueOf(constant));
    }

    private void reactions(List<Reaction> reactions, List<Equation> laws) {
        Map<String, Set<String>> behind = new HashMap<>();
        definitions.forEach(each -> behind.put(each.name(), reads(each.right(), behind)));
        xml.list("listOfReactions", IntStream.range(0, laws.size()).boxed().toList(), r -> {
            Reaction reaction = reactions.get(r);
            Form law = laws.get(r).right();
            String id = identifiers.fresh(reaction.label());
            xml.element(
                    "reaction",
                    () -> reaction(reaction.stoichiometry(), law, reads(law, behind)),
                    "id",
                    id,
                    "name",
                    reaction.label(),
                    "reversible",
                    "false");
        });
    }

    /** The names in a formula, and in the definitions that it uses. */
    private static Set<String> reads(Form form, Map<String, Set<String>> behind) {
        Set<String> names = new HashSet<>(form.names());
        form.names().forEach(name -> names.addAll(behind.getOrDefault(name, Set.of())));
        return names;
    }

    /** Simulators learn from the modifiers which rates a jump alters. */
    private void reaction(Map<Integer, Integer> change, Form law, Set<String> read) {
        references("listOfReactants", change, -1);
        references("listOfProducts", change, 1);
        List<Group> modifiers = model.layout().classes().stream()
                .filter(klass -> read.contains(klass.name()) && change.getOrDefault(klass.from(), 0) >= 0)
                .toList();
        xml.list(
                "listOfModifiers",
                modifiers,
                klass -> xml.empty("modifierSpeciesReference", "species", identifiers.of(klass.name())));
        xml.element("kineticLaw", () -> math.formula(law));
    }

    private void references(String tag, Map<Integer, Integer> change, int sign) {
        xml.list(
                tag,
                change.entrySet().stream()
                        .filter(each -> each.getValue() * sign > 0)
                        .toList(),
                each -> xml.empty(
                        "speciesReference",
                        "species",
                        identifiers.of(
                                model.layout().classes().get(each.getKey()).name()),
                        "stoichiometry",
                        String.valueOf(Math.abs(each.getValue())),
                        "constant",
                        "true"));
    }

    /** The trigger starts as false, so that one at time 0 fires. */
    private void event(Harvest harvest) {
        Runnable content = () -> {
            xml.element("trigger", () -> math.timeReaches(harvest.at()), "initialValue", "false", "persistent", "true");
            xml.list(
                    "listOfEventAssignments",
                    List.copyOf(harvest.effects().entrySet()),
                    each -> xml.element(
                            "eventAssignment",
                            () -> math.formula(after(each.getKey(), each.getValue())),
                            "variable",
                            identifiers.of(each.getKey())));
        };
        xml.element("event", content, "id", identifiers.fresh("intervention"), "useValuesFromTriggerTime", "true");
    }

    private static Form after(String name, Harvest.Effect effect) {
        Form left = new Form.Product(List.of(new Form.Numeral(effect.left()), new Form.Name(name)), List.of());
        return new Form.Sum(
                List.of(new Form.Summand(false, left), new Form.Summand(false, new Form.Numeral(effect.added()))));
    }

    private void event(Listing.Change change) {
        Runnable content = () -> {
            xml.element("trigger", () -> math.timeReaches(change.at()), "initialValue", "true", "persistent", "true");
            xml.list(
                    "listOfEventAssignments",
                    List.copyOf(change.set().entrySet()),
                    each -> xml.element(
                            "eventAssignment",
                            () -> math.constant(each.getValue()),
                            "variable",
                            identifiers.of(each.getKey())));
        };
        xml.element("event", content, "id", identifiers.fresh("change"), "useValuesFromTriggerTime", "true");
    }
}
