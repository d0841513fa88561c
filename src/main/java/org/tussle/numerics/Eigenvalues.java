package org.tussle.numerics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Eigenvalues that keep their digits whatever the units. The matrix is cut into the blocks that feed back on
 * themselves, and each is balanced (Parlett and Reinsch, Numerische Mathematik 13, 1969) before the QR algorithm. That
 * still loses an eigenvalue far below the largest, so the small ones come from the inverse.
 */
public final class Eigenvalues {
    /** The inverse is used once the eigenvalues span more than this. */
    private static final double WIDE_SPAN = 1e4;

    /** Balancing goes on while it shrinks a row and its column to less than this fraction. */
    private static final double WORTH_BALANCING = 0.95;

    private static final int MAX_SWEEPS = 200;

    private Eigenvalues() {}

    /** Of a finite square matrix, in no particular order. */
    public static List<Complex> of(double[][] matrix) {
        List<Complex> all = new ArrayList<>();
        for (BitSet block : blocks(matrix.length, (i, j) -> matrix[i][j] != 0)) {
            int[] members = block.stream().toArray();
            all.addAll(ofBlock(Matrices.select(matrix, members, members)));
        }
        return all;
    }

    /** The sets whose members all lead to one another along links: the strongly connected components. */
    public static List<BitSet> blocks(int size, BiPredicate<Integer, Integer> linked) {
        List<BitSet> reach = IntStream.range(0, size)
                .mapToObj(i -> Vectors.where(size, j -> i == j || linked.test(i, j)))
                .toList();
        for (int via = 0; via < size; via++) {
            for (BitSet from : reach) {
                if (from.get(via)) {
                    from.or(reach.get(via));
                }
            }
        }
        return IntStream.range(0, size)
                .mapToObj(i -> Vectors.where(
                        size, j -> reach.get(i).get(j) && reach.get(j).get(i)))
                .distinct()
                .toList();
    }

    private static List<Complex> ofBlock(double[][] block) {
        if (block.length == 1) {
            return List.of(new Complex(block[0][0]));
        }
        List<Complex> direct = bySize(block);
        double largest = direct.get(0).abs();
        if (direct.get(block.length - 1).abs() * WIDE_SPAN > largest) {
            return direct;
        }
        Lu factors = Lu.of(block);
        if (factors.isNearlySingular()) {
            return direct;
        }
        List<Complex> inverted = bySize(factors.inverse());
        double middle = Math.sqrt(largest) / Math.sqrt(inverted.get(0).abs());
        List<Complex> merged = new ArrayList<>(
                direct.stream().filter(value -> value.abs() > middle).toList());
        inverted.stream().limit(block.length - merged.size()).forEach(value -> merged.add(value.reciprocal()));
        return merged;
    }

    private static List<Complex> bySize(double[][] matrix) {
        double[][] balanced = balanced(matrix);
        double norm = Matrices.norm(balanced);
        int n = matrix.length;
        EigenDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.eig(n, false, false);
        if (!Double.isFinite(norm)
                || !qr.decompose(new DMatrixRMaj(Matrices.of(n, n, (i, j) -> balanced[i][j] / norm)))) {
            throw new Unsolvable("the eigenvalues could not be found");
        }
        return IntStream.range(0, n)
                .mapToObj(qr::getEigenvalue)
                .map(value -> new Complex(value.real * norm, value.imaginary * norm))
                .sorted(Comparator.comparingDouble(Complex::abs).reversed())
                .toList();
    }

    private static double[][] balanced(double[][] matrix) {
        int n = matrix.length;
        double[][] a = Matrices.of(n, n, (i, j) -> matrix[i][j]);
        boolean changed = true;
        for (int sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < n; j++) {
                    row += j == i ? 0 : Math.abs(a[i][j]);
                    column += j == i ? 0 : Math.abs(a[j][i]);
                }
                double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
                if (row > 0 && column > 0 && column * factor + row / factor < WORTH_BALANCING * (column + row)) {
                    changed = true;
                    for (int j = 0; j < n; j++) {
                        a[i][j] /= j == i ? 1 : factor;
                        a[j][i] *= j == i ? 1 : factor;
                    }
                }
            }
        }
        return a;
    }
}
