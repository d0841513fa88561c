package org.tussle.engine.agents;

import java.util.List;
import org.tussle.expression.Term;
import org.tussle.model.Intervention;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;

/** Carries out harvests and releases on the individuals. */
final class Interventions {
    /** The cause of death in a life history. */
    private static final String REMOVED = "remove";

    private Interventions() {}

    static void carryOut(Intervention intervention, World world) {
        world.wakeAll();
        List<Group> classes = world.layout.populationsByName().stream()
                .flatMap(population -> population.classes().mapToObj(world.layout.classes()::get))
                .toList();
        for (Patch patch : world.patches) {
            for (Group klass : classes) {
                int c = klass.from();
                double taken =
                        world.events.binomial(patch.counts[c], 1 - intervention.survival()[c]);
                patch.counts[c] += intervention.counts()[c] - taken;
                Reaction death =
                        new Reaction(REMOVED, Reaction.Kind.EVENT, klass, Reaction.DIES, List.of(), Term.zero());
                Reaction arrival = new Reaction(
                        "add",
                        Reaction.Kind.EVENT,
                        null,
                        Reaction.STAYS,
                        List.of(new Reaction.Litter(c, 1)),
                        Term.zero());
                for (double i = 0;
                        world.hasRoster(c) && i < taken + intervention.counts()[c];
                        i++) {
                    world.consequences.carryOut(i < taken ? death : arrival, patch, intervention.at());
                }
            }
        }
    }
}
