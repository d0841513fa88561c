package org.tussle.theory.continuation;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tussle.numerics.Vectors;
import org.tussle.support.Lazy;
import org.tussle.theory.equilibria.Linearization;
import org.tussle.theory.equilibria.Mode;
import org.tussle.theory.equilibria.Rest;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Stability;

/** A solution of the conditions for rest at one place in the range. Its stability is worked out when it is asked for. */
final class Point {
    /** The steps of work in judging a solution, for each entry of its Jacobian. */
    private static final long JUDGING = 4000;

    /** Names a mode along a branch: its rank, by growth, among those of the same invaders. */
    record Key(boolean fast, BitSet invaders, int rank) {}

    final double place;
    final Rest rest;
    final Slice slice;
    private final Lazy<Boolean> valid;
    private final Lazy<Linearization> linearization;
    private final Lazy<Map<Key, Mode>> modes;

    /** {@code error} is how well it is known, as a fraction of each unknown. */
    Point(Family family, double place, Rest rest, double error) {
        this.place = place;
        this.rest = rest;

        slice = family.at(place);
        RestProblem.Frame frame = slice.problem().frame();
        Lazy<List<Mode>> fast = new Lazy<>(() -> frame.fastModes().apply(state()));
        valid = new Lazy<>(() -> fast.get().stream().noneMatch(mode -> mode.sign() > 0)
                && frame.valid().test(state()));
        linearization = new Lazy<>(() -> {
            Linearization found = slice.problem().linearize(rest, error);
            family.budget.spend(JUDGING * state().length * state().length);
            return found;
        });
        modes = new Lazy<>(() -> ranked(fast.get()));
    }

    /** The unknowns, and then the place. */
    double[] coordinates() {
        return Vectors.join(rest.unknowns(), place);
    }

    /** The variables of the system. */
    double[] state() {
        return rest.state(slice.problem().system().size());
    }

    /** The variables of the model. */
    double[] shown() {
        return slice.shown().apply(state());
    }

    /** Whether it is an equilibrium of the prediction: its rates are in range, and any fast process stays there. */
    boolean isValid() {
        return valid.get();
    }

    boolean isStable() {
        return isValid() && linearization().stability() == Stability.STABLE;
    }

    Linearization linearization() {
        return linearization.get();
    }

    /** The test functions: the modes of any fast process, and then at a valid point those of the prediction itself. */
    Map<Key, Mode> modes() {
        return modes.get();
    }

    /** The modes whose growth is clearly of one sign here and of the other at another point. */
    List<Key> crossingsTo(Point other) {
        return modes().keySet().stream()
                .filter(key -> sign(key) * other.sign(key) < 0)
                .toList();
    }

    int sign(Key key) {
        Mode mode = modes().get(key);
        return mode == null ? 0 : mode.sign();
    }

    /** NaN if it has no such mode. */
    double growth(Key key) {
        Mode mode = modes().get(key);
        return mode == null ? Double.NaN : mode.growth();
    }

    double[] margins() {
        return slice.problem().margins(rest);
    }

    private Map<Key, Mode> ranked(List<Mode> fastModes) {
        Map<Key, Mode> ranked = new LinkedHashMap<>();
        rank(true, fastModes, ranked);
        rank(false, isValid() ? linearization().modes() : List.of(), ranked);
        return ranked;
    }

    private static void rank(boolean fast, List<Mode> found, Map<Key, Mode> ranked) {
        Map<BitSet, Integer> counts = new HashMap<>();
        found.stream()
                .sorted(Comparator.comparingDouble(Mode::growth)
                        .thenComparingDouble(mode -> mode.eigenvalue().getImaginary())
                        .reversed())
                .forEach(mode -> ranked.put(
                        new Key(fast, mode.invaders(), counts.merge(mode.invaders(), 1, Integer::sum)), mode));
    }
}
