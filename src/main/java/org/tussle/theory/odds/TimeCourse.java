package org.tussle.theory.odds;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.model.Model;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Vectors;

/**
 * The distribution of the time to each ending.
 *
 * @param chances for each ending, the chance of having met it by each of the times
 */
public record TimeCourse(double[] times, List<double[]> chances) {
    private static final int POINTS = 120;

    /** The multiplications for following the chain past the end: under a second. */
    private static final double EFFORT = 5e8;

    /** The course is followed to this many of the longest mean time. */
    private static final double MEANS = 5;

    /** What is left is exponential once its hazard times its mean is this near 1. */
    private static final double EXPONENTIAL = 0.02;

    /** An ending with less than this fraction of its chance still to come is drawn as flat. */
    private static final double ALL_BUT_OVER = 4e-4;

    private static final int MAX_HALVINGS = 1100;

    static TimeCourse of(
            Model model, Absorption solved, List<MasterEquation.Answer> answers, @Nullable ImplicitSteps implicit) {
        Stages stages = solved.stages;
        double origin = stages.lastStart();
        double least = model.until() - origin;
        NavigableMap<Double, double[]> course = new TreeMap<>();
        IntStream.range(0, stages.course.size()).forEach(t -> course.put(model.times()[t], stages.course.get(t)));
        double wanted = MEANS
                * answers.stream()
                        .mapToDouble(MasterEquation.Answer::meanTime)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        if (implicit != null) {
            List<double[]> steps = implicit.course();
            IntStream.range(0, steps.size())
                    .forEach(k -> course.put(
                            origin + least * k / (steps.size() - 1), Vectors.plus(stages.gone, 1, steps.get(k))));
        } else {
            double span = Math.max(least, wanted);
            for (int i = 0; i < MAX_HALVINGS && span > least && Uniformization.cost(solved.chain, span) > EFFORT; i++) {
                span = Math.max(least, span / 2);
            }
            span = solved.chain.discrete ? Math.ceil(span) : span;
            Uniformization followed = new Uniformization(solved.chain, span, false, new Budget(0));
            for (double time : grid(Math.min(span, least > 0 ? least : span) / POINTS, span)) {
                double at = solved.chain.discrete ? Math.floor(time) : time;
                course.put(origin + at, Vectors.plus(stages.gone, 1, followed.by(at)));
            }
            if (span < wanted && span > 0) {
                addTail(course, solved, followed, span, answers, wanted);
            }
        }
        List<double[]> rows = List.copyOf(course.values());
        return new TimeCourse(
                Vectors.of(List.copyOf(course.keySet()), time -> time),
                IntStream.range(0, answers.size())
                        .mapToObj(e -> Vectors.column(rows, e))
                        .toList());
    }

    /** Once runs have forgotten their start they end at a steady hazard. An ending that has not got there is left off. */
    private static void addTail(
            NavigableMap<Double, double[]> course,
            Absorption solved,
            Uniformization followed,
            double span,
            List<MasterEquation.Answer> answers,
            double to) {
        double origin = solved.stages.lastStart();
        double[] own = followed.by(span);
        double gap = solved.chain.discrete ? 1 : span / POINTS;
        double[] earlier = followed.by(span - gap);
        double[] spent = followed.timesBy(span);
        double[] reached = Vectors.plus(solved.stages.gone, 1, own);
        double[] left = Vectors.of(answers.size(), e -> answers.get(e).chance() - reached[e]);
        double[] waits = Vectors.of(left.length, e -> {
            double all = answers.get(e).chance() * answers.get(e).meanTime();
            double wait = (all - solved.stages.timesGone[e] - spent[e] - origin * own[e]) / left[e] - origin - span;
            return Math.abs((own[e] - earlier[e]) / gap / left[e] * wait - 1) < EXPONENTIAL ? wait : Double.NaN;
        });
        for (double time : grid(span, to)) {
            IntToDoubleFunction by = e -> left[e] <= ALL_BUT_OVER * reached[e]
                    ? reached[e]
                    : reached[e] - left[e] * StrictMath.expm1((span - time) / waits[e]);
            course.putIfAbsent(origin + time, Vectors.of(left.length, time < span ? e -> Double.NaN : by));
        }
        course.values().removeIf(each -> Arrays.stream(each).allMatch(Double::isNaN));
    }

    /** Points that are even in the logarithm, and others that are even in the time, so that either axis can show them. */
    private static double[] grid(double from, double to) {
        return IntStream.rangeClosed(0, POINTS)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(
                        to * i / POINTS,
                        from > 0 ? Math.min(to, from * StrictMath.pow(to / from, (double) i / POINTS)) : 0))
                .toArray();
    }
}
