package org.tussle.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.tussle.support.Lazy;

/** Something that is built from a regime when it is first needed, and that all replicates and threads then share. */
public final class Derived<T> {
    /** What has been built for one set of parameters. */
    static final class Store {
        private final Map<Derived<?>, Lazy<?>> built = new ConcurrentHashMap<>();
    }

    private final Function<Regime, T> building;

    public Derived(Function<Regime, T> building) {
        this.building = building;
    }

    /** Regimes with the same parameters, as between harvests, get the same object. */
    @SuppressWarnings("unchecked") // Only this method stores under this key.
    public T of(Regime regime) {
        // One thing may be built from another, so the building must not happen within computeIfAbsent.
        return (T) regime.store()
                .built
                .computeIfAbsent(this, key -> new Lazy<>(() -> building.apply(regime)))
                .get();
    }
}
