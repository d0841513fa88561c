package org.tussle.experiment;

import org.tussle.model.Model;
import org.tussle.scenario.Document;
import org.tussle.scenario.Overrides;
import org.tussle.support.Numbers;

/** A scenario file with a call's overrides, from which models with further overrides can be made. */
public record Setup(Document document, Overrides overrides) {
    public Model model() {
        return Model.load(document, overrides);
    }

    public Setup with(String setting, String value) {
        return new Setup(document, overrides.withSetting(setting, value));
    }

    public Setup with(String setting, double value) {
        return with(setting, Numbers.exact(value));
    }

    public Setup withParameter(String name, String value) {
        return new Setup(document, overrides.withParameter(name, value));
    }
}
