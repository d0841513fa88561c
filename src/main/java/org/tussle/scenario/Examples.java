package org.tussle.scenario;

import java.util.List;
import org.tussle.support.Io;
import org.tussle.support.Words;

/** The scenarios that are packed into the jar. */
public final class Examples {
    public static final List<String> NAMES = List.of(
            "rps",
            "hawk-dove",
            "pack-hunting",
            "tanganyika",
            "prey-switching",
            "hawk-dove-ages",
            "mobility",
            "mobility-logit",
            "lotka-volterra",
            "enrichment",
            "food-chain",
            "fast-migration",
            "handling-time",
            "disputes",
            "refuges",
            "moran",
            "public-goods",
            "ideal-free",
            "seasons");

    private Examples() {}

    public static Document document(String name) {
        return Document.of(name + ".yaml", text(name));
    }

    public static String text(String name) {
        if (!NAMES.contains(name)) {
            throw new InputException("there is no bundled example called '" + name + "'." + Words.suggest(name, NAMES));
        }
        return Io.resource(Examples.class, "examples/" + name + ".yaml");
    }
}
