package org.tussle.support;

/** Hears how long work is getting on. Any thread may call it. */
public interface Progress {
    Progress SILENT = new Progress() {};

    /** A new piece of work, with some of its parts perhaps done already. */
    default void begin(String what, long done, long total) {}

    /** More parts have turned up. */
    default void extend(long parts) {}

    default void advance(long parts) {}

    /** The same, with whatever begins shown under this name. */
    default Progress named(String name) {
        Progress whole = this;
        return new Progress() {
            @Override
            public void begin(String what, long done, long total) {
                whole.begin(name, done, total);
            }

            @Override
            public void advance(long parts) {
                whole.advance(parts);
            }
        };
    }
}
