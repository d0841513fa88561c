package org.tussle.report.document;

import java.util.List;
import java.util.Map;
import org.tussle.model.Model;
import org.tussle.storage.AtomicFiles;

/** A command's result, in each of the forms in which it is written. */
public interface Report {
    Model model();

    /** Whether the command tries other values of a parameter than the model's. */
    default boolean varies(String parameter) {
        return false;
    }

    Story story();

    /** The CSV files, by name. */
    Map<String, AtomicFiles.Text> tables();

    /** The command's part of {@code result.json}. */
    Json json();

    /** The page below the story. */
    List<Section> sections();

    /** What the terminal prints after the story. */
    default String appendix() {
        return "";
    }

    /** How many runs passed the limit on individuals. */
    default long overLimit() {
        return 0;
    }
}
