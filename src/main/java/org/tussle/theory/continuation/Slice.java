package org.tussle.theory.continuation;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tussle.theory.equilibria.RestProblem;
import org.tussle.theory.equilibria.Stability;

/**
 * One prediction at one value of the parameter.
 *
 * @param shown gives every variable of the model, from those of the problem's system
 * @param own does the reverse
 * @param judge gives the stability of an equilibrium that its eigenvalues do not settle, from the system's variables
 */
public record Slice(
        RestProblem problem,
        UnaryOperator<double[]> shown,
        UnaryOperator<double[]> own,
        Function<double[], Stability> judge) {}
