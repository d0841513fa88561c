package org.tussle.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on plain arrays. Each result is a new array. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int length, IntToDoubleFunction element) {
        double[] vector = new double[length];
        Arrays.setAll(vector, element);
        return vector;
    }

    public static <T> double[] of(List<T> items, ToDoubleFunction<T> element) {
        return items.stream().mapToDouble(element).toArray();
    }

    public static double[] column(List<double[]> rows, int index) {
        return of(rows, row -> row[index]);
    }

    /** The places of the elements, from the least to the greatest. Equal ones keep their order. */
    public static int[] order(double[] vector) {
        return IntStream.range(0, vector.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> vector[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    public static double[] select(double[] vector, int[] coordinates) {
        return of(coordinates.length, i -> vector[coordinates[i]]);
    }

    public static double[] place(double[] part, int[] coordinates, double[] base) {
        double[] whole = base.clone();
        for (int i = 0; i < coordinates.length; i++) {
            whole[coordinates[i]] = part[i];
        }
        return whole;
    }

    public static double[] join(double[] first, double... second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The places, from 0 up to {@code length}, that pass a test. */
    public static BitSet where(int length, IntPredicate test) {
        BitSet places = new BitSet();
        for (int i = 0; i < length; i++) {
            places.set(i, test.test(i));
        }
        return places;
    }

    public static BitSet positive(double[] vector) {
        return where(vector.length, c -> vector[c] > 0);
    }

    /** About so many of the places, evenly spread, with the first and the last. */
    public static int[] thinned(int[] places, int most) {
        int stride = 1 + places.length / most;
        return IntStream.range(0, places.length)
                .filter(k -> k % stride == 0 || k == places.length - 1)
                .map(k -> places[k])
                .toArray();
    }

    public static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    /** The largest magnitude, or NaN if there is a NaN. */
    public static double norm(double[] vector) {
        double norm = 0;
        for (double element : vector) {
            norm = Math.max(norm, Math.abs(element));
        }
        return norm;
    }

    /** The same with each element over its size. */
    public static double norm(double[] vector, double[] sizes) {
        return norm(of(vector.length, i -> vector[i] / sizes[i]));
    }

    public static double distance(double[] a, double[] b) {
        return norm(plus(a, -1, b));
    }

    /** The largest difference in any coordinate, over the larger of its two values. */
    public static double relativeDistance(double[] a, double[] b) {
        return norm(of(a.length, i -> a[i] == b[i] ? 0 : (a[i] - b[i]) / Math.max(Math.abs(a[i]), Math.abs(b[i]))));
    }
}
