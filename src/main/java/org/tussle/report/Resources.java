package org.tussle.report;

import org.tussle.support.Io;

/** Text that is packed into the jar. */
public final class Resources {
    private Resources() {}

    public static String version() {
        return text("version.txt").strip();
    }

    /** By its path from this package. */
    public static String text(String name) {
        return Io.resource(Resources.class, name);
    }
}
