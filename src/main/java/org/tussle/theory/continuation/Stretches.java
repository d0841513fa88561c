package org.tussle.theory.continuation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tussle.theory.equilibria.Stability;

/** Cuts a branch into the stretches that a diagram draws: those that are valid, and of one stability. */
final class Stretches {
    private Stretches() {}

    /** A point of {@code joints} is a bifurcation, and so belongs to the stretches on both its sides. */
    static List<Diagram.Branch> of(Family family, List<Point> branch, Set<Point> joints) {
        List<Diagram.Branch> stretches = new ArrayList<>();
        List<Point> run = new ArrayList<>();
        for (Point point : branch) {
            Optional<Point> known =
                    run.stream().filter(each -> !joints.contains(each)).findFirst();
            if (joints.contains(point)) {
                run.add(point);
                close(family, run, joints).ifPresent(stretches::add);
                run.add(point);
            } else {
                if (!point.isValid()
                        || known.filter(first -> stability(first) != stability(point))
                                .isPresent()) {
                    close(family, run, joints).ifPresent(stretches::add);
                }
                if (point.isValid()) {
                    run.add(point);
                }
            }
        }
        close(family, run, joints).ifPresent(stretches::add);
        return stretches;
    }

    private static Optional<Diagram.Branch> close(Family family, List<Point> run, Set<Point> joints) {
        List<Point> inner = run.stream().filter(each -> !joints.contains(each)).toList();
        Optional<Diagram.Branch> stretch = inner.isEmpty() || run.size() < 2
                ? Optional.empty()
                : Optional.of(new Diagram.Branch(
                        judged(inner),
                        run.stream().map(point -> family.value(point.place)).toList(),
                        run.stream().map(Point::shown).toList()));
        run.clear();
        return stretch;
    }

    /**
     * Eigenvalues do not settle the stability on a switch, nor that of an absent population with several mixes. Such a
     * stretch is judged in full at two points, which must agree.
     */
    private static Stability judged(List<Point> points) {
        Stability linear = stability(points.get(0));
        boolean hidesMix =
                points.get(0).slice.problem().system().algebraic().stream().anyMatch(i -> hidesShare(points.get(0), i));
        if (linear == Stability.UNSTABLE || (linear == Stability.STABLE && !hidesMix)) {
            return linear;
        }
        List<Stability> shown = Stream.of(points.get(points.size() / 4), points.get(3 * points.size() / 4))
                .distinct()
                .map(point -> point.slice.judge().apply(point.state()))
                .distinct()
                .toList();
        return shown.size() == 1 ? shown.get(0) : Stability.UNKNOWN;
    }

    /** Whether a share is above 0 while its class is absent, as in an empty population. */
    private static boolean hidesShare(Point point, int share) {
        return point.state()[share] > 0
                && point.slice.problem().frame().outward().apply(point.state())[share] == 0;
    }

    private static Stability stability(Point point) {
        return point.linearization().stability();
    }
}
