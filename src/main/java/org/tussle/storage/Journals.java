package org.tussle.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Opens the journals of one piece of work by name, and closes them together. */
public final class Journals implements AutoCloseable {
    private final Function<String, Journal> opening;
    private final List<Journal> opened = new ArrayList<>();

    private Journals(Function<String, Journal> opening) {
        this.opening = opening;
    }

    /** They outlast a crash, so that the work can be resumed. */
    public static Journals in(Workspace workspace) {
        return new Journals(name -> Journal.open(workspace.work(name)));
    }

    public static Journals temporary() {
        return new Journals(name -> Journal.temporary());
    }

    public Journal open(String name) {
        Journal journal = opening.apply(name);
        opened.add(journal);
        return journal;
    }

    @Override
    public void close() {
        opened.forEach(Journal::close);
    }
}
