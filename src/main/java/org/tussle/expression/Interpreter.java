package org.tussle.expression;

import org.tussle.expression.Program.Step;

/** Works through a program's steps without compiling it. Most formulas of the theory only ever run this way. */
final class Interpreter implements Evaluator {
    private final Step[] steps;
    private final int[] results;
    private final double[] values;
    private final double[] out;

    Interpreter(Program program) {
        steps = program.steps;
        results = program.results;
        values = new double[steps.length];
        out = new double[results.length];
    }

    @Override
    public double[] evaluate(double[] inputs) {
        double[] known = values;
        for (int i = 0; i < known.length; i++) {
            if (steps[i] instanceof Step.Apply apply) {
                Op op = apply.op();
                double a = known[apply.a()];
                double b = known[apply.b()];
                // These are most of all steps, and the call that the others need costs several times as much.
                if (op == Op.MULTIPLY) {
                    known[i] = a * b;
                } else if (op == Op.ADD) {
                    known[i] = a + b;
                } else if (op == Op.SUBTRACT) {
                    known[i] = a - b;
                } else {
                    known[i] = op.apply(a, b, known[apply.c()]);
                }
            } else {
                known[i] = steps[i] instanceof Term.Input input
                        ? inputs[input.index()]
                        : ((Term.Constant) steps[i]).value();
            }
        }
        for (int r = 0; r < out.length; r++) {
            out[r] = known[results[r]];
        }
        return out;
    }
}
