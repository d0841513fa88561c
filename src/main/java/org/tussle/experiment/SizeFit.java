package org.tussle.experiment;

import java.util.List;
import org.tussle.comparison.ConvergenceVerdict;
import org.tussle.comparison.Estimate;
import org.tussle.comparison.Slopes;
import org.tussle.experiment.Convergence.SizeRung;
import org.tussle.numerics.Vectors;

/** The slope of single runs' error against size over a horizon, and what it says. */
public record SizeFit(Horizon horizon, Estimate exponent, ConvergenceVerdict verdict) {
    /** Below this distance a run still follows the phase of a cycle. */
    private static final double IN_PHASE = 0.1;

    static SizeFit of(List<SizeRung> sizes, Horizon horizon) {
        List<SizeRung> upper = fitted(sizes, horizon);
        SizeRung top = sizes.get(sizes.size() - 1);
        Estimate exponent = Slopes.of(
                Vectors.of(upper, SizeRung::size),
                Vectors.of(upper, rung -> rung.error(horizon.index())),
                Vectors.of(upper, rung -> rung.errors().get(horizon.index()).logError()),
                top.plan().model().settings().replicates());
        return new SizeFit(
                horizon,
                exponent,
                top.overLimit() > 0
                        ? ConvergenceVerdict.UNDECIDED
                        : ConvergenceVerdict.ofSizes(exponent, top.error(horizon.index())));
    }

    /** Over the longest horizon in which the runs of every fitted rung keep their phase, or else the shortest. */
    static SizeFit inPhase(List<SizeRung> sizes, List<Horizon> horizons) {
        return of(
                sizes,
                horizons.stream()
                        .filter(horizon -> fitted(sizes, horizon).stream()
                                .allMatch(rung -> rung.error(horizon.index()) < IN_PHASE))
                        .findFirst()
                        .orElse(horizons.get(horizons.size() - 1)));
    }

    private static List<SizeRung> fitted(List<SizeRung> sizes, Horizon horizon) {
        return Convergence.fitted(sizes.stream()
                .filter(rung -> rung.error(horizon.index()) > 0 && rung.overLimit() == 0)
                .toList());
    }
}
