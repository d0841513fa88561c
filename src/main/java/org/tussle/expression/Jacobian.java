package org.tussle.expression;

import java.util.Arrays;

/** The exact derivatives of some terms by some of their inputs, as a matrix. */
public final class Jacobian {
    /** Past this many steps times inputs, one column is worked out at a time, which takes little memory. */
    private static final long MAX_WRITTEN_OUT = 1_000_000;

    private final int rows;
    private final int[] columns;
    private final int inputs;
    private final boolean writtenOut;
    private final Program program;

    /** {@code inputs} is how many inputs the terms have in all. */
    public Jacobian(Program terms, int[] columns, int inputs) {
        this(terms, columns, inputs, (long) terms.length() * columns.length <= MAX_WRITTEN_OUT);
    }

    /** One that is quick to build and slow to work out, for a few uses. */
    public static Jacobian byColumns(Program terms, int[] columns, int inputs) {
        return new Jacobian(terms, columns, inputs, false);
    }

    private Jacobian(Program terms, int[] columns, int inputs, boolean writtenOut) {
        rows = terms.width();
        this.columns = columns;
        this.inputs = inputs;
        this.writtenOut = writtenOut;
        program = new Program(
                writtenOut
                        ? Derivatives.jacobian(terms, columns)
                        : Derivatives.along(terms, i -> new Term.Input(inputs + i)));
    }

    /** Whether {@link #program} gives every entry, row after row. */
    public boolean isWrittenOut() {
        return writtenOut;
    }

    public Program program() {
        return program;
    }

    /** The steps in working out one matrix. */
    public long cost() {
        return (long) program.length() * (writtenOut ? 1 : columns.length);
    }

    /** The matrix at a point, from an evaluator of {@link #program}. */
    public double[][] at(Evaluator evaluator, double[] point) {
        double[][] matrix = new double[rows][columns.length];
        if (writtenOut) {
            double[] entries = evaluator.evaluate(point);
            for (int row = 0; row < rows; row++) {
                System.arraycopy(entries, row * columns.length, matrix[row], 0, columns.length);
            }
            return matrix;
        }
        for (int column = 0; column < columns.length; column++) {
            double[] directed = Arrays.copyOf(point, 2 * inputs);
            directed[inputs + columns[column]] = 1;
            double[] slopes = evaluator.evaluate(directed);
            for (int row = 0; row < rows; row++) {
                matrix[row][column] = slopes[row];
            }
        }
        return matrix;
    }
}
