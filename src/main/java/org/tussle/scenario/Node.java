package org.tussle.scenario;

import java.util.List;

/** A value of a YAML or JSON file. Scalars stay text, so that {@code n}, {@code 010} and {@code .5} mean what they say. */
sealed interface Node {
    Position at();

    /** A scalar, whose position is that of its first character inside any quotes. Empty text is a missing value. */
    record Scalar(String text, Position at) implements Node {}

    record Sequence(List<Node> items, Position at) implements Node {}

    record Mapping(List<Entry> entries, Position at) implements Node {}

    record Entry(Scalar key, Node value) {}
}
