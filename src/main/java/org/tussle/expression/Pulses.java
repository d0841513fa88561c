package org.tussle.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where terms can change abruptly though they are smooth: a narrow bell or a steep sigmoid, which a long step could miss. */
public final class Pulses {
    /** Past this size of its argument, exp or tanh is at one of its extremes. */
    private static final double ACTIVE = 20;

    /** A divisor may change by this many e-folds in a step. */
    private static final double DIVISOR_FOLDS = 4;

    private final Program program;
    private final Intervals bounds;
    private final Evaluator values;
    private final int phaseCount;
    private final Intervals phaseBounds;

    /**
     * Finds the abrupt parts.
     *
     * @param surfaces further terms, in which only waves count
     * @param steady the inputs that move at a constant rate, as the time does
     */
    public Pulses(List<Term> terms, List<Term> surfaces, BitSet steady) {
        List<Term> arguments = new ArrayList<>();
        Map<Term, List<Term>> rivals = new LinkedHashMap<>();
        new Program(terms).rewritten((op, a, b, c) -> {
            if ((op == Op.EXP || op == Op.EXPM1 || op == Op.TANH) && !(a instanceof Term.Input)) {
                arguments.add(a);
            } else if (op == Op.WEIGHT) {
                rivals.computeIfAbsent(b, shift -> new ArrayList<>()).add(a);
            }
            return Algebra.apply(op, a, b, c);
        });
        // A weight is steep where its exponent passes the best of the others.
        for (List<Term> exponents : rivals.values()) {
            exponents.forEach(own -> exponents.stream()
                    .filter(other -> !other.equals(own))
                    .reduce((a, b) -> Term.apply(Op.LARGER, a, b))
                    .ifPresent(best -> arguments.add(own.minus(best))));
        }
        List<Term> phases =
                phases(Stream.concat(terms.stream(), surfaces.stream()).toList(), steady);
        phaseCount = phases.size();
        phaseBounds = new Intervals(new Program(phases));
        program = new Program(arguments);
        bounds = new Intervals(program);
        values = program.interpreter();
    }

    public boolean isEmpty() {
        return program.width() == 0 && phaseCount == 0;
    }

    /** Whether a path through a box could cross a steep part of a rate, such as a pulse or a wave, that neither of its ends shows. */
    public boolean couldHideIn(double[] low, double[] high, double[] from, double[] to) {
        phaseBounds.over(low, high);
        for (int i = 0; i < phaseCount; i++) {
            double width = phaseBounds.high(i) - phaseBounds.low(i);
            if (width > 1 && Double.isFinite(width)) {
                return true;
            }
        }
        bounds.over(low, high);
        for (int i = 0; i < program.width(); i++) {
            double width = bounds.high(i) - bounds.low(i);
            if (bounds.low(i) < ACTIVE
                    && bounds.high(i) > -ACTIVE
                    && width > ACTIVE
                    && Double.isFinite(width)
                    && Math.max(Math.abs(values.evaluate(from)[i]), Math.abs(values.evaluate(to)[i])) > ACTIVE) {
                return true;
            }
        }
        return false;
    }

    /** What may change by 1 at most in a step: a wave's phase, and part of the logarithm of a divisor that only time moves. */
    private static List<Term> phases(List<Term> terms, BitSet steady) {
        List<Term> phases = new ArrayList<>();
        Map<Term, List<Term>> waves = new HashMap<>();
        new Program(terms).rewritten((op, a, b, c) -> {
            Term term = Algebra.apply(op, a, b, c);
            List<Term> inside = Stream.of(a, b, c)
                    .flatMap(each -> waves.getOrDefault(each, List.of()).stream())
                    .distinct()
                    .toList();
            if (op == Op.SIN || op == Op.COS) {
                inside = List.of(a);
                phases.add(a);
            } else if (op == Op.POWER && b instanceof Term.Constant power && power.value() > 4) {
                // A high power of a wave is a narrow peak.
                inside.forEach(phase -> phases.add(phase.times(Term.of(Math.sqrt(power.value()) / 2))));
            } else if (op == Op.DIVIDE
                    && !steady.isEmpty()
                    && b.inputs().stream().allMatch(steady::get)
                    && b instanceof Operation) {
                phases.add(Term.apply(Op.LOG, Term.apply(Op.ABS, b)).over(Term.of(DIVISOR_FOLDS)));
            }
            if (!inside.isEmpty() && term instanceof Operation) {
                waves.put(term, inside);
            }
            return term;
        });
        return phases;
    }
}
