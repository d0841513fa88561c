package org.tussle.gui.run;

import java.util.HashMap;
import java.util.Map;
import org.tussle.experiment.Setup;
import org.tussle.model.Model;
import org.tussle.scenario.Overrides;
import org.tussle.support.Numbers;

/** What a start would use: the scenario file with the user's parameters, settings and starting densities. */
public record Draft(Setup setup, Map<String, Double> starts) {
    public Draft withParameter(String name, double value) {
        return new Draft(setup.withParameter(name, Numbers.exact(value)), starts);
    }

    public Draft withSetting(String key, String text) {
        return new Draft(setup.with(key, text), starts);
    }

    public Draft withStart(String klass, double density) {
        Map<String, Double> edited = new HashMap<>(starts);
        edited.put(klass, density);
        return new Draft(setup, edited);
    }

    /** Without the overrides of parameters and starting densities. */
    Draft asInFile() {
        return new Draft(
                new Setup(setup.document(), new Overrides(setup.overrides().settings(), Map.of())), Map.of());
    }

    Model model() {
        Model model = setup.model();
        return starts.isEmpty() ? model : new Model(model.scenario().startingAt(starts));
    }
}
