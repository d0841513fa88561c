package org.tussle.gui;

import java.awt.Shape;
import java.util.List;

/** What the colours and shapes of a picture mean. */
record Legend(List<Entry> entries) {
    /** A shape about the origin, of radius 1, that is filled or only outlined. */
    record Entry(String label, Shape shape, int rgb, boolean filled) {}
}
