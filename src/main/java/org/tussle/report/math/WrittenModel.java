package org.tussle.report.math;

import java.util.List;
import java.util.Map;
import org.tussle.expression.Term;

/**
 * A prediction as terms of {@link Term.Symbol}s: all that is needed to print it or to export it.
 *
 * @param round in discrete time, the stages of each of a generation's rounds. Each gives next values to some variables.
 * @param parameters their values at the start, with any run settings that the terms use
 * @param definitions ordered so that each comes after those that it uses
 * @param columns the variables and definitions that a table of results shows
 */
public record WrittenModel(
        String name,
        List<Variable> variables,
        List<Stage> round,
        Map<String, Double> parameters,
        Map<String, Term> definitions,
        List<String> columns) {
    /**
     * One variable of the state.
     *
     * @param right its rate of change, or its next value after the rounds
     * @param canRunOut whether it can reach 0 in finite time and stop there, so that a solver may overshoot
     */
    public record Variable(String name, double initial, Term right, boolean canRunOut) {}

    public record Stage(String name, Map<String, Term> next) {}
}
