package org.tussle.theory.attractors;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.equations.State;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Mode;
import org.tussle.theory.equilibria.Stability;

/**
 * The saddles on the boundary that an orbit passes, one after another. Once it has gone round a ring of them and come back
 * closer, their eigenvalues say whether the ring attracts, long before the orbit itself could show it.
 */
final class Itinerary {
    /** The laps for which the ring is followed by its eigenvalues alone. */
    private static final int LAPS = 200;

    /** The ring attracts if each lap then takes the absent variables deeper by more than this fraction. */
    private static final double DEEPENING = 1e-6;

    /** A variable whose depth has shrunk to this part has arrived. */
    private static final double SHALLOW = 1e-9;

    private record Visit(int saddle, double[] depths) {}

    private final Setting setting;
    private final Neighbourhoods neighbourhoods;
    private final List<Visit> visits = new ArrayList<>();
    private double[] low = {};
    private double[] high = {};

    Itinerary(Setting setting, Neighbourhoods neighbourhoods) {
        this.setting = setting;
        this.neighbourhoods = neighbourhoods;
    }

    /** Takes the orbit's state after each step, and returns the heteroclinic cycle once it is shown. */
    @Nullable
    Attractor see(State state) {
        int saddle = neighbourhoods.beside(state.values(), Neighbourhoods.CAPTURE, Stability.UNSTABLE);
        if (!visits.isEmpty()) {
            include(state.values());
        }
        if (saddle == Basins.NONE
                || (!visits.isEmpty() && visits.get(visits.size() - 1).saddle() == saddle)) {
            return null;
        }
        double[] rest = setting.equilibria().get(saddle).state();
        Visit now = new Visit(
                saddle,
                Vectors.of(rest.length, i -> rest[i] > 0 ? 0 : StrictMath.log(setting.sizes()[i]) - state.logs()[i]));
        int before = visits.stream().map(Visit::saddle).toList().lastIndexOf(saddle);
        if (before >= 0) {
            List<Equilibrium> ring = visits.stream()
                    .skip(before)
                    .map(visit -> setting.equilibria().get(visit.saddle()))
                    .toList();
            BitSet members = Vectors.where(rest.length, i -> ring.stream().anyMatch(each -> each.state()[i] > 0));
            if (depth(now.depths(), members) > depth(visits.get(before).depths(), members)
                    && attracts(ring, members, now.depths())) {
                ring.forEach(each -> include(each.state()));
                return Attractor.heteroclinic(low, high);
            }
            visits.clear();
            low = new double[0];
        }
        visits.add(now);
        return null;
    }

    /**
     * Near the ring, an absent variable's depth in logarithms changes at its rate of invasion, and the orbit leaves a saddle
     * when the first of them arrives. That map of the depths must keep to the ring, and make them grow.
     */
    private boolean attracts(List<Equilibrium> ring, BitSet members, double[] start) {
        List<double[]> rates = ring.stream().map(this::invasionRates).toList();
        double[] depths = start;
        double growth = Double.NaN;
        for (int lap = 0; lap < LAPS; lap++) {
            double[] first = depths;
            for (int k = 0; k < ring.size(); k++) {
                double[] now = depths;
                double[] rate = rates.get(k);
                double[] next = ring.get((k + 1) % ring.size()).state();
                double stay = IntStream.range(0, now.length)
                        .filter(i -> rate[i] > 0)
                        .mapToDouble(i -> now[i] / rate[i])
                        .min()
                        .orElse(Double.NaN);
                double[] left =
                        Vectors.of(now.length, i -> Double.isInfinite(now[i]) ? now[i] : now[i] - rate[i] * stay);
                IntPredicate leavesRing = i -> Double.isNaN(left[i])
                        || (rate[i] > 0 && left[i] <= SHALLOW * now[i] && Double.isFinite(now[i]) && next[i] == 0);
                if (!(stay > 0 && Double.isFinite(stay))
                        || IntStream.range(0, now.length).anyMatch(leavesRing)) {
                    return false;
                }
                depths = Vectors.of(now.length, i -> next[i] > 0 ? 0 : left[i]);
            }
            double[] last = depths;
            double scale = depth(last, members);
            growth = scale / depth(first, members);
            depths = Vectors.of(last.length, i -> last[i] / scale);
        }
        return growth > 1 + DEEPENING;
    }

    /** 0 for a variable that is present, and NaN if it is not known, or if the saddle does not attract among those present. */
    private double[] invasionRates(Equilibrium saddle) {
        double[] rest = saddle.state();
        List<Mode> modes = saddle.linearization().modes();
        boolean holds = modes.stream().allMatch(mode -> !mode.invaders().isEmpty() || mode.sign() < 0);
        IntToDoubleFunction invasion = i -> modes.stream()
                .filter(mode -> mode.invaders().get(i))
                .mapToDouble(mode -> -setting.dynamics().decayRate(mode.eigenvalue()))
                .max()
                .orElse(Double.NaN);
        return Vectors.of(rest.length, i -> !holds ? Double.NaN : rest[i] > 0 ? 0 : invasion.applyAsDouble(i));
    }

    /** Of the variables that take part, since one that is absent all round the ring sinks for ever. */
    private static double depth(double[] depths, BitSet members) {
        return members.stream().mapToDouble(i -> depths[i]).max().orElse(Double.NaN);
    }

    private void include(double[] state) {
        double[] shown = setting.seen(state);
        boolean first = low.length == 0;
        low = Vectors.of(shown.length, v -> first ? shown[v] : Math.min(low[v], shown[v]));
        high = Vectors.of(shown.length, v -> first ? shown[v] : Math.max(high[v], shown[v]));
    }
}
