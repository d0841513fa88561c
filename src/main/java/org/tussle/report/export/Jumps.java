package org.tussle.report.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tussle.experiment.Setup;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.model.Intervention;
import org.tussle.model.Kinetics;
import org.tussle.model.Model;
import org.tussle.reaction.Reaction;
import org.tussle.report.math.Broods;
import org.tussle.report.math.WrittenModels;
import org.tussle.scenario.Event;

/** Every jump of the counts, at the propensity that the exact engine gives it, in the scenario's own names. */
record Jumps(List<Reaction> reactions, Map<String, Term> definitions) {
    /** Past this many payoffs in a game with {@code players}, the file would run to many megabytes. */
    private static final int MAX_GROUP_PAYOFFS = 500;

    static Jumps of(Setup setup, Model model) {
        if (model.interventions().stream().anyMatch(Intervention::removes)) {
            throw Format.SBML.cannotHold(
                    "a harvest ('remove'), which takes each individual by chance",
                    "export the mean field to r or python");
        }
        if (model.lastRegime().densities().games().stream()
                .anyMatch(game -> !game.tables().isMatrix() && game.entries().size() > MAX_GROUP_PAYOFFS)) {
            throw Format.SBML.cannotHold(
                    "a game of 'players' with more than " + MAX_GROUP_PAYOFFS + " payoffs over its possible groups",
                    "export the mean field to r or python");
        }
        Sbml.requireContinuousTime(model);
        if (model.places().count() > 1) {
            throw Format.SBML.cannotHold("space", "remove 'space' to export one patch");
        }
        // At an epsilon of 1 the switches hold no number for it, so its name can divide them.
        Model unscaled = setup.with("epsilon", 1).model();
        Kinetics kinetics = unscaled.firstRegime().namedCounts();
        if (!kinetics.revisions().switchesAreWrittenOut()) {
            throw Format.SBML.cannotHold(
                    "imitation among so many strategies or possible groups, whose rates Tussle finds by sorting",
                    "export the mean field to r or python");
        }
        Term epsilon = new Term.Symbol(WrittenModels.epsilon(model));
        Set<String> varying = model.scenario().events().stream()
                .filter(event ->
                        !model.namesBehind(Model.broodSizes(List.of(event))).isEmpty())
                .map(Event::label)
                .collect(Collectors.toSet());
        List<Reaction> reactions = new ArrayList<>();
        events(kinetics, epsilon)
                .filter(each -> !varying.contains(each.label()))
                .forEach(reactions::add);
        for (Broods.Variant variant : Broods.variants(model)) {
            events(variant.regime().namedCounts(), epsilon)
                    .filter(each -> varying.contains(each.label()))
                    .map(each -> each.at(Term.apply(Op.IF, variant.when(), each.propensity(), Term.zero())))
                    .forEach(reactions::add);
        }
        kinetics.eventsAndSwitches().stream()
                .filter(each -> each.kind() == Reaction.Kind.REVISION)
                .forEach(each -> reactions.add(fast(each, epsilon)));
        reactions.removeIf(each -> each.stoichiometry().isEmpty());
        return new Jumps(reactions, WrittenModels.definitions(model, kinetics));
    }

    private static Stream<Reaction> events(Kinetics kinetics, Term epsilon) {
        return Stream.concat(
                kinetics.events().stream(), kinetics.fastEvents().stream().map(each -> fast(each, epsilon)));
    }

    private static Reaction fast(Reaction reaction, Term epsilon) {
        return reaction.at(reaction.propensity().over(epsilon));
    }
}
