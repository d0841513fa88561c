package org.tussle.theory.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Newton;
import org.tussle.numerics.Vectors;

/** Tells a line or surface of equilibria from a double root, and traces a line to its ends. */
record Continuum(Face face, Budget budget) {
    /** A stretch of one stability whose ends differ by less than this fraction is a point on a border. */
    private static final double SHORTEST_STRETCH = 1e-4;

    /** A line ends where a step this short finds no root. */
    private static final double SHORTEST = 1e-9;

    /** The part by which a root is moved along a flat direction to see whether there are others. */
    private static final double PROBE = 0.05;

    /** A step along a line, as a fraction of the variables' sizes. */
    private static final double STRIDE = 0.02;

    /** A variable below this fraction of its size has run out, which ends the line. */
    private static final double END = 1e-9;

    /** An endless line is traced to this many times the variables' sizes. */
    static final double FAR = 100;

    private static final int MAX_POINTS = 600;

    /** The most points along a line at which its stability is judged, and the halvings that locate a change. */
    private static final int JUDGED_POINTS = 24;

    private static final int HALVINGS = 22;

    /** A point with a variable below this fraction of its size is as good as the end. */
    private static final double NEAR_END = 1e-4;

    /** The flat directions along which there are more roots, at other states. */
    List<double[]> directions(Newton.Root root) {
        double[] at = root.point();
        int variables = face.support.length;
        return root.flat().stream()
                .filter(flat -> DoubleStream.of(PROBE, -PROBE).anyMatch(part -> {
                    Newton.Root other = face.solve(Vectors.of(at.length, j -> at[j] * (1 + part * flat[j])), budget);
                    return other != null
                            && Vectors.relativeDistance(face.state(other.point()), face.state(at))
                                    > PROBE / 10 / Math.sqrt(variables);
                }))
                .toList();
    }

    /** The unknowns at points along the line through a root, from end to end. */
    List<double[]> trace(double[] root, double[] direction) {
        List<double[]> line = half(root, Vectors.of(root.length, j -> -direction[j] * root[j]));
        Collections.reverse(line);
        line.add(root);
        line.addAll(half(root, Vectors.of(root.length, j -> direction[j] * root[j])));
        return line;
    }

    /** A traced line, cut wherever its stability changes. */
    List<List<double[]>> stretches(List<double[]> line, Function<double[], Stability> judge) {
        // So near an end, the stability is that of the end itself, which may lack a derivative.
        int[] inner = IntStream.range(0, line.size())
                .filter(i -> IntStream.range(0, face.support.length)
                        .allMatch(j ->
                                line.get(i)[j] > NEAR_END * Math.min(face.sizes[j], line.get(line.size() / 2)[j])))
                .toArray();
        int[] judged = Vectors.thinned(inner, JUDGED_POINTS);
        List<Stability> found =
                Arrays.stream(judged).mapToObj(i -> judge.apply(line.get(i))).toList();
        List<List<double[]>> stretches = new ArrayList<>();
        List<double[]> open = new ArrayList<>();
        int next = 0;
        for (int k = 1; k < judged.length; k++) {
            Stability before = found.get(k - 1);
            if (found.get(k) != before) {
                int last = judged[k - 1];
                while (last + 1 < judged[k] && judge.apply(line.get(last + 1)) == before) {
                    last++;
                }
                double[] border = border(line.get(last), line.get(last + 1), point -> judge.apply(point) == before);
                open.addAll(line.subList(next, last + 1));
                open.add(border);
                stretches.add(open);
                open = new ArrayList<>(List.of(border));
                next = last + 1;
            }
        }
        open.addAll(line.subList(next, line.size()));
        stretches.add(open);
        // A point that falls on a border may be judged unlike both its sides.
        return stretches.stream()
                .filter(stretch -> !stretch.isEmpty()
                        && (stretches.size() == 1
                                || Vectors.relativeDistance(stretch.get(0), stretch.get(stretch.size() - 1))
                                        > SHORTEST_STRETCH))
                .toList();
    }

    /** The last root on the way between two that still passes a test. */
    private double[] border(double[] passing, double[] failing, Predicate<double[]> test) {
        double[][] ends = {passing, failing};
        for (int halving = 0; halving < HALVINGS; halving++) {
            Newton.Root middle = face.solve(Vectors.of(passing.length, j -> (ends[0][j] + ends[1][j]) / 2), budget);
            if (middle != null) {
                ends[test.test(middle.point()) ? 0 : 1] = middle.point();
            }
        }
        return ends[0];
    }

    /** A traced point's state, with 0 for a variable that has run out. */
    double[] state(double[] unknowns) {
        boolean atEnd = IntStream.range(0, unknowns.length).anyMatch(j -> unknowns[j] < END * face.sizes[j]);
        // Others may go to 0 with it, as slowly as its square root.
        return face.state(Vectors.of(
                unknowns.length, j -> atEnd && unknowns[j] < 10 * Math.sqrt(END) * face.sizes[j] ? 0 : unknowns[j]));
    }

    /** Whether a line goes on past where it was traced. */
    boolean isEndless(List<double[]> line) {
        return Math.max(reach(line.get(0)), reach(line.get(line.size() - 1))) >= FAR;
    }

    /** The root halfway between a line's ends, or on an endless line the point nearest the usual sizes. */
    double[] middle(List<double[]> line) {
        double[] listed =
                Collections.min(line, Comparator.comparingDouble(point -> reach(Vectors.plus(point, -1, face.sizes))));
        double[] first = line.get(0);
        double[] last = line.get(line.size() - 1);
        Newton.Root between =
                !isEndless(line) ? face.solve(Vectors.of(first.length, j -> (first[j] + last[j]) / 2), budget) : null;
        return between == null ? listed : between.point();
    }

    /** The largest gap in any variable, each over its size, between a state and the nearest point of a path. */
    static double distance(List<double[]> line, double[] state, double[] sizes) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < line.size(); i++) {
            double[] from = line.get(i);
            double[] to = line.get(Math.min(i + 1, line.size() - 1));
            double[] along = Vectors.of(from.length, j -> (to[j] - from[j]) / sizes[j]);
            double[] offset = Vectors.of(from.length, j -> (state[j] - from[j]) / sizes[j]);
            double square = Vectors.dot(along, along);
            double part = square == 0 ? 0 : Math.max(0, Math.min(1, Vectors.dot(offset, along) / square));
            least = Math.min(least, Vectors.norm(Vectors.plus(offset, -part, along)));
        }
        return least;
    }

    private List<double[]> half(double[] start, double[] firstHeading) {
        List<double[]> points = new ArrayList<>();
        double[] at = start;
        double[] heading = firstHeading;
        double stride = STRIDE;
        while (points.size() < MAX_POINTS && stride > SHORTEST && reach(at) < FAR) {
            double length = stride * Math.max(1, reach(at)) / reach(heading);
            for (int j = 0; j < at.length; j++) {
                // A variable is walked down to 0 a tenth at a time.
                length = heading[j] < 0 ? Math.min(length, -0.9 * at[j] / heading[j]) : length;
            }
            double[] aim = Vectors.plus(at, length, heading);
            Newton.Root next = face.solve(aim, budget);
            if (next == null || reach(Vectors.plus(next.point(), -1, aim)) > 0.5 * length * reach(heading)) {
                stride = Math.min(stride, length * reach(heading)) / 2;
                continue;
            }
            double[] before = at;
            double[] now = next.point();
            points.add(now);
            if (IntStream.range(0, at.length)
                    .anyMatch(j ->
                            now[j] < before[j] && now[j] < END * face.sizes[j] && start[j] > END * face.sizes[j])) {
                break;
            }
            heading = Vectors.plus(now, -1, before);
            at = now;
        }
        return points;
    }

    private double reach(double[] vector) {
        return Vectors.norm(vector, face.sizes);
    }
}
