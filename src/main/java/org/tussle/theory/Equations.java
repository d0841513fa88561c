package org.tussle.theory;

import java.util.List;
import org.tussle.model.Regime;

/** One deterministic view of a model. An instance is for one thread. */
interface Equations {
    double ACCURACY = 1e-11;

    /** The equations' own coordinates, from the density of each class. */
    double[] coordinates(double[] densities);

    Orbit orbit(Regime regime, double time, Point start);

    /** Every variable, with NaN for those that these equations do not follow. */
    double[] variables(Regime regime, double[] state);

    /** Under the last parameters. {@code path} holds class densities that are worth starting from. */
    List<Equilibrium> equilibria(List<double[]> path, double[] scales);
}
