package org.tussle.numerics;

import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Arithmetic on matrices, which are plain arrays of rows. Each result is a new array. Only this package knows a library of matrices. */
public final class Matrices {
    public interface Entry {
        double at(int row, int column);
    }

    private Matrices() {}

    public static double[][] of(int rows, int columns, Entry entry) {
        double[][] matrix = new double[rows][columns];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                matrix[row][column] = entry.at(row, column);
            }
        }
        return matrix;
    }

    public static double[][] select(double[][] matrix, int[] rows, int[] columns) {
        return of(rows.length, columns.length, (i, j) -> matrix[rows[i]][columns[j]]);
    }

    public static double[] times(double[][] matrix, double[] vector) {
        return Vectors.of(matrix.length, row -> Vectors.dot(matrix[row], vector));
    }

    public static double[][] times(double[][] a, double[][] b) {
        double[][] columns = transposed(b);
        return of(a.length, columns.length, (i, j) -> Vectors.dot(a[i], columns[j]));
    }

    public static double[][] times(double factor, double[][] matrix) {
        return of(matrix.length, matrix[0].length, (i, j) -> matrix[i][j] * factor);
    }

    public static double[][] plus(double[][] a, double factor, double[][] b) {
        return of(a.length, a[0].length, (i, j) -> a[i][j] + factor * b[i][j]);
    }

    public static double[][] transposed(double[][] matrix) {
        return of(matrix[0].length, matrix.length, (i, j) -> matrix[j][i]);
    }

    /** A B A', the covariance of A x where that of x is B. */
    public static double[][] carried(double[][] a, double[][] b) {
        return times(times(a, b), transposed(a));
    }

    /** The X with A X = B, with no scaling. {@link Lu} suits a matrix whose rows have different units. */
    public static double[][] solve(double[][] a, double[][] b) {
        return new LUDecomposition(createRealMatrix(a), 0)
                .getSolver()
                .solve(createRealMatrix(b))
                .getData();
    }

    public static int rank(double[][] matrix) {
        return new SingularValueDecomposition(createRealMatrix(matrix)).getRank();
    }

    /** The largest sum of magnitudes in a column. */
    public static double columnNorm(double[][] matrix) {
        return createRealMatrix(matrix).getNorm();
    }

    /** The largest magnitude, or NaN if there is a NaN. */
    public static double norm(double[][] matrix) {
        return Vectors.norm(Vectors.of(matrix.length, row -> Vectors.norm(matrix[row])));
    }

    /**
     * The Schur complement: how the kept rows depend on the kept columns while the other unknowns keep the other rows
     * at 0. {@code inner} solves the block of those other rows and unknowns.
     */
    public static double[][] schur(double[][] matrix, int[] kept, int[] eliminated, UnaryOperator<double[]> inner) {
        double[][] reduced = select(matrix, kept, kept);
        double[][] across = select(matrix, kept, eliminated);
        for (int j = 0; j < kept.length && eliminated.length > 0; j++) {
            int column = kept[j];
            double[] response =
                    times(across, inner.apply(Vectors.of(eliminated.length, i -> matrix[eliminated[i]][column])));
            for (int i = 0; i < kept.length; i++) {
                reduced[i][j] -= response[i];
            }
        }
        return reduced;
    }
}
