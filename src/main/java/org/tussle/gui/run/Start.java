package org.tussle.gui.run;

import java.util.List;
import java.util.Map;
import org.tussle.engine.RandomStream;
import org.tussle.experiment.Plan;
import org.tussle.experiment.Setup;
import org.tussle.model.Model;
import org.tussle.scenario.EngineKind;
import org.tussle.scenario.InputException;
import org.tussle.scenario.ScenarioWriter;
import org.tussle.support.Numbers;

/** A draft that is known to be good, with its predictions. */
public record Start(Draft draft, Plan plan, Forecast forecast) {
    /** A size that is too large to watch is lowered until there are about this many individuals. */
    private static final double WATCHABLE = 200_000;

    /** Throws if the draft is bad, or its individuals would not fit in memory. */
    public static Start of(Draft draft) {
        Plan plan = new Plan(draft.model());
        plan.fitting(true);
        return new Start(draft, plan, Forecast.of(plan.model(), List.of()));
    }

    /** The first start of a scenario: on the agents engine, with a seed, and at a size that can be watched unless one was asked for. */
    static Start first(Setup setup) {
        Map<String, String> asked = setup.overrides().settings();
        if (!asked.getOrDefault("engine", "agents").equals("agents")) {
            throw new InputException(
                    "the GUI shows individuals, so it always uses the agents engine; leave out --engine");
        }
        Model model = setup.model();
        Draft draft = new Draft(setup, Map.of()).withSetting("engine", "agents");
        if (model.settings().seed() == null) {
            draft = draft.withSetting("seed", Long.toString(RandomStream.drawSeed()));
        }
        if (!asked.containsKey("size")
                && model.settings().engine() != EngineKind.AGENTS
                && model.startingCount() > 10 * WATCHABLE) {
            double size = Numbers.significant(model.settings().size() * WATCHABLE / model.startingCount(), 1);
            draft = draft.withSetting("size", Numbers.exact(size));
        }
        return of(draft);
    }

    public Model model() {
        return plan.model();
    }

    /** The text of a scenario file that starts this way. */
    public String scenario() {
        return ScenarioWriter.write(model().scenario(), model().settings().asText());
    }
}
