package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Something that is built from a regime when it is first needed, and that all replicates and threads then share. */
public final class Derived<T> {
    /** What has been built for one set of parameters. */
    static final class Store {
        private final Map<Derived<?>, Object> built = new ConcurrentHashMap<>();
    }

    private final Function<Regime, T> building;

    public Derived(Function<Regime, T> building) {
        this.building = building;
    }

    /** Regimes with the same parameters, as between harvests, get the same object. */
    @SuppressWarnings("unchecked") // Only this method stores under this key.
    public T of(Regime regime) {
        Map<Derived<?>, Object> built = regime.store().built;
        if (!built.containsKey(this)) {
            // One thing may be built from another, which computeIfAbsent does not allow.
            synchronized (regime.store()) {
                if (!built.containsKey(this)) {
                    built.put(this, building.apply(regime));
                }
            }
        }
        return (T) requireNonNull(built.get(this));
    }
}
