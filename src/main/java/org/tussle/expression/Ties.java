package org.tussle.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Finds surfaces that depend on one another, as a = b, b = c and a = c do, and which of their sides can occur together. */
final class Ties {
    /** What is left of a surface beside the others is below this fraction of it if it depends on them. */
    private static final double DEPENDENT = 1e-9;

    private static final int SPARE_POINTS = 8;
    private static final int DIRECTIONS = 5000;

    /** For each surface, its values at some states with nothing special about them. */
    private final double[][] values;

    private final Map<BitSet, Set<Integer>> knownCorners = new HashMap<>();

    Ties(List<Term> surfaces, int inputs) {
        SplitMix64 source = new SplitMix64(1L);
        Evaluator evaluator = new Program(surfaces).interpreter();
        values = new double[surfaces.size()][Math.min(surfaces.size(), 64) + SPARE_POINTS];
        for (int point = 0; values.length > 0 && point < values[0].length; point++) {
            double[] found = evaluator.evaluate(DoubleStream.generate(() -> 0.1 + source.nextDouble())
                    .limit(inputs)
                    .toArray());
            for (int k = 0; k < values.length; k++) {
                values[k][point] = found[k];
            }
        }
    }

    /** Whether a state that is on all of the others is on this surface too. */
    boolean follows(int surface, BitSet others) {
        List<double[]> basis = basis(others);
        return length(remainder(values[surface], basis)) < DEPENDENT * length(values[surface]);
    }

    /** The combinations of sides that occur near where these surfaces meet, each as one bit for each that is above. */
    Set<Integer> corners(BitSet surfaces) {
        return knownCorners.computeIfAbsent(surfaces, this::sampledCorners);
    }

    private Set<Integer> sampledCorners(BitSet surfaces) {
        List<double[]> basis = basis(surfaces);
        int[] members = surfaces.stream().toArray();
        SplitMix64 source = new SplitMix64(1L);
        Set<Integer> corners = new TreeSet<>();
        for (int trial = 0; trial < DIRECTIONS; trial++) {
            double[] direction = basis.stream()
                    .mapToDouble(unit -> source.nextDouble() - 0.5)
                    .toArray();
            int corner = 0;
            for (int k = 0; k < members.length; k++) {
                double[] own = values[members[k]];
                corner |= IntStream.range(0, direction.length)
                                        .mapToDouble(b -> direction[b] * dot(basis.get(b), own))
                                        .sum()
                                > 0
                        ? 1 << k
                        : 0;
            }
            corners.add(corner);
        }
        return corners;
    }

    /** An orthogonal basis for these surfaces, by Gram and Schmidt's method. */
    private List<double[]> basis(BitSet surfaces) {
        List<double[]> basis = new ArrayList<>();
        surfaces.stream().forEach(k -> {
            double[] left = remainder(values[k], basis);
            double length = length(left);
            if (length > DEPENDENT * length(values[k])) {
                basis.add(Arrays.stream(left).map(each -> each / length).toArray());
            }
        });
        return basis;
    }

    private static double[] remainder(double[] vector, List<double[]> basis) {
        double[] left = vector.clone();
        for (double[] unit : basis) {
            double along = dot(left, unit);
            Arrays.setAll(left, i -> left[i] - along * unit[i]);
        }
        return left;
    }

    private static double length(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
