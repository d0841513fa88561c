package org.tussle.experiment;

/** Hears how long work is getting on. Any thread may call it. */
public interface Progress {
    Progress SILENT = new Progress() {};

    /** A new piece of work, with some of its parts perhaps done already. */
    default void begin(String what, long done, long total) {}

    /** More parts have turned up. */
    default void extend(long parts) {}

    default void advance(long parts) {}
}
