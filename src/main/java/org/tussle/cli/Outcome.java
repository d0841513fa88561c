package org.tussle.cli;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a command ended. It is kept with the results, so that resuming finished work ends the same way.
 *
 * @param agreeing the predictions that the individuals agree with
 * @param failure what failed along the way, or empty
 */
record Outcome(String summary, List<String> agreeing, String failure) {
    private static final String SEPARATOR = "\0";

    static Outcome parse(String note) {
        List<String> parts = Arrays.stream(note.split(SEPARATOR, -1)).toList();
        return new Outcome(parts.get(0), parts.subList(2, parts.size()), parts.get(1));
    }

    String note() {
        return Stream.concat(Stream.of(summary, failure), agreeing.stream())
                .map(part -> part.replace(SEPARATOR, " "))
                .collect(joining(SEPARATOR));
    }
}
