package org.tussle.reaction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.tussle.numerics.Vectors;

/** The changes of counts that some reactions can make between them, as a basis in echelon form. */
public final class IntegerBasis {
    private final List<double[]> basis = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();

    /** By Euclid's algorithm on one class after another. */
    public IntegerBasis(List<double[]> changes, int classes) {
        List<double[]> rows = new ArrayList<>(changes);
        for (int c = 0; c < classes; c++) {
            double[] pivot = new double[classes];
            for (int r = 0; r < rows.size(); r++) {
                double[] row = rows.get(r);
                while (row[c] != 0) {
                    double[] remainder = Vectors.plus(pivot, -(double) (long) (pivot[c] / row[c]), row);
                    pivot = row;
                    row = remainder;
                }
                rows.set(r, row);
            }
            if (pivot[c] != 0) {
                basis.add(pivot);
                pivots.add(c);
            }
        }
    }

    /** A change that the reactions can make, near one that lies in their span, and equal to it on average. */
    public double[] rounded(double[] change, DoubleSupplier uniform) {
        double[] whole = new double[change.length];
        for (int b = 0; b < basis.size(); b++) {
            int c = pivots.get(b);
            whole = Vectors.plus(
                    whole, Math.floor((change[c] - whole[c]) / basis.get(b)[c] + uniform.getAsDouble()), basis.get(b));
        }
        return whole;
    }
}
