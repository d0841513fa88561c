package org.tussle.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tussle.support.Lazy;

/** Terms laid out as straight-line steps, with whatever they have in common worked out once. */
public final class Program {
    /** Past this many steps, compiling takes longer than it saves, and a class file cannot hold them. */
    private static final int MAX_COMPILED = 20_000;

    /** Compiling costs about as much as interpreting this many steps, for each step and once for the class. */
    private static final long COMPILING_PER_STEP = 3000;

    private static final long COMPILING_PER_CLASS = 1_000_000;

    /** The same for writing out the source of a class that is already there. */
    private static final long WRITING_PER_STEP = 200;

    /** The calls that programs of each shape have interpreted. Only speed depends on it, so two shapes may share a number. */
    private static final Map<Short, Long> INTERPRETED = new ConcurrentHashMap<>();

    /** A constant, an input, or an operation on earlier steps. */
    sealed interface Step permits Term.Constant, Term.Input, Step.Apply {
        /** An operation with fewer than three arguments repeats its last. */
        record Apply(Op op, int a, int b, int c) implements Step {
            IntStream arguments() {
                return IntStream.of(a, b, c).limit(op.arity);
            }
        }
    }

    /** Gives an operation a meaning from the meanings of its arguments. */
    interface Reading<T> {
        T apply(Op op, T a, T b, T c);
    }

    final Step[] steps;
    final int[] results;
    private final Lazy<Supplier<Evaluator>> compiled = new Lazy<>(() -> new JavaSource(this).evaluators());

    private final Lazy<Short> shape = new Lazy<>(this::shape);

    public Program(List<Term> terms) {
        StepTable table = new StepTable();
        results = new int[terms.size()];
        Arrays.setAll(results, r -> table.place(terms.get(r)));
        steps = table.steps();
    }

    public int length() {
        return steps.length;
    }

    /** Whether {@link #evaluator} is generated code. */
    public boolean isCompiled() {
        return steps.length <= MAX_COMPILED;
    }

    /** The number of results. */
    public int width() {
        return results.length;
    }

    /** Whether no result depends on an input. */
    public boolean isConstant() {
        return Arrays.stream(steps).noneMatch(step -> step instanceof Term.Input);
    }

    /** An evaluator of generated code. It gives exactly what {@link #interpreter} gives. */
    public Evaluator evaluator() {
        return isCompiled() ? compiled.get().get() : interpreter();
    }

    /** An {@link #evaluator} that is compiled only if it is ever used. */
    public Evaluator lazy() {
        Lazy<Evaluator> made = new Lazy<>(this::evaluator);
        return inputs -> made.get().evaluate(inputs);
    }

    /** An evaluator that needs no compiling. */
    public Evaluator interpreter() {
        return new Interpreter(this);
    }

    /**
     * An evaluator that interprets until compiling would have paid for itself. Programs that differ only in their
     * constants, as at the points of a sweep, share one class, so their calls count together.
     */
    public Evaluator tiered() {
        return new Evaluator() {
            private Evaluator current = interpreter();
            private boolean settled;
            private long calls;

            @Override
            public double[] evaluate(double[] inputs) {
                if (!settled && ++calls % WRITING_PER_STEP == 0) {
                    settled = INTERPRETED.merge(shape.get(), WRITING_PER_STEP, Long::sum)
                            >= COMPILING_PER_STEP + COMPILING_PER_CLASS / (1 + steps.length);
                    current = settled ? evaluator() : current;
                }
                return current.evaluate(inputs);
            }
        };
    }

    /** An interpreter that multiplies each step by the next of these factors, to show what rounding can do. */
    public Evaluator interpreter(DoubleSupplier errors) {
        double[] values = new double[steps.length];
        double[] out = new double[results.length];
        return inputs -> {
            for (int i = 0; i < values.length; i++) {
                if (steps[i] instanceof Step.Apply apply) {
                    // A negative number has a power only if the exponent stays whole.
                    double b = (apply.op() == Op.POWER || apply.op() == Op.POWM1)
                                    && steps[apply.b()] instanceof Term.Constant exponent
                            ? exponent.value()
                            : values[apply.b()];
                    values[i] = apply.op().apply(values[apply.a()], b, values[apply.c()]);
                } else {
                    values[i] = steps[i] instanceof Term.Input input
                            ? inputs[input.index()]
                            : ((Term.Constant) steps[i]).value();
                }
                values[i] *= errors.getAsDouble();
            }
            Arrays.setAll(out, r -> values[results[r]]);
            return out;
        };
    }

    /** A hash of the steps, without the constants' values. */
    private short shape() {
        int hash = Arrays.hashCode(results);
        for (Step step : steps) {
            hash = 31 * hash
                    + (step instanceof Step.Apply apply
                            ? apply.op().symbol.hashCode() + 7 * apply.a() + 13 * apply.b()
                            : 0);
        }
        return (short) (hash ^ hash >>> 16);
    }

    /** The meaning of each result. {@code leaves} gives that of a constant or an input. */
    <T> List<T> read(Function<Term, T> leaves, Reading<T> reading) {
        List<T> meanings = readSteps(leaves, reading);
        return Arrays.stream(results).mapToObj(meanings::get).toList();
    }

    <T> List<T> readSteps(Function<Term, T> leaves, Reading<T> reading) {
        List<T> meanings = new ArrayList<>(steps.length);
        for (Step step : steps) {
            meanings.add(
                    step instanceof Step.Apply of
                            ? reading.apply(of.op(), meanings.get(of.a()), meanings.get(of.b()), meanings.get(of.c()))
                            : leaves.apply((Term) step));
        }
        return meanings;
    }

    /** The terms, with each operation built again. */
    List<Term> rewritten(Reading<Term> operations) {
        return read(leaf -> leaf, operations);
    }

    boolean uses(Predicate<Op> kind) {
        return Arrays.stream(steps).anyMatch(step -> step instanceof Step.Apply apply && kind.test(apply.op()));
    }
}
