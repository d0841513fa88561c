package org.tussle.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Terms laid out as straight-line steps, with whatever they have in common worked out once. */
public final class Program {
    /** Past this many steps, compiling takes longer than it saves, and a class file cannot hold them. */
    private static final int MAX_COMPILED = 20_000;

    /** Compiling costs about as much as interpreting this many steps, for each step and once for the class. */
    private static final long COMPILING_PER_STEP = 10_000;

    private static final long COMPILING_PER_CLASS = 4_000_000;

    /** The same for writing out the source of a class that is already there. */
    private static final long WRITING_PER_STEP = 200;

    /** Only speed depends on this, so two shapes may share a number. */
    private static final Set<Short> COMPILED_SHAPES = ConcurrentHashMap.newKeySet();

    /** A constant, an input, or an operation on earlier steps. */
    sealed interface Step {
        record Constant(double value) implements Step {}

        record Input(int index) implements Step {}

        /** An operation with fewer than three arguments repeats its last. */
        record Apply(Op op, int a, int b, int c) implements Step {
            IntStream arguments() {
                return IntStream.of(a, b, c).limit(op.arity);
            }
        }
    }

    /** Gives a meaning to each step from the meanings of its arguments. */
    interface Reading<T> {
        T constant(double value);

        T input(int index);

        T apply(Op op, T a, T b, T c);
    }

    final Step[] steps;
    final int[] results;
    private @Nullable Supplier<Evaluator> compiled;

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
        return Arrays.stream(steps).noneMatch(step -> step instanceof Step.Input);
    }

    /** An evaluator of generated code. It gives exactly what {@link #interpreter} gives. */
    public synchronized Evaluator evaluator() {
        if (!isCompiled()) {
            return interpreter();
        }
        if (compiled == null) {
            compiled = new JavaSource(this).evaluators();
        }
        return compiled.get();
    }

    /** An {@link #evaluator} that is compiled only if it is ever used. */
    public Evaluator lazy() {
        return new Evaluator() {
            private @Nullable Evaluator made;

            @Override
            public double[] evaluate(double[] inputs) {
                if (made == null) {
                    made = evaluator();
                }
                return made.evaluate(inputs);
            }
        };
    }

    /** An evaluator that needs no compiling. */
    public Evaluator interpreter() {
        return interpreter(null);
    }

    /**
     * An evaluator that interprets until compiling would have paid for itself. That is soon, if a program that differs only
     * in its constants has been compiled, as at an earlier point of a sweep.
     */
    public Evaluator tiered() {
        return new Evaluator() {
            private Evaluator current = interpreter();
            private final long worthCompiling = COMPILING_PER_STEP + COMPILING_PER_CLASS / (1 + steps.length);
            private long calls;

            @Override
            public double[] evaluate(double[] inputs) {
                calls++;
                if (calls == worthCompiling || (calls == WRITING_PER_STEP && COMPILED_SHAPES.contains(shape()))) {
                    COMPILED_SHAPES.add(shape());
                    current = evaluator();
                    calls = worthCompiling;
                }
                return current.evaluate(inputs);
            }
        };
    }

    /** An interpreter that multiplies each step by the next of these factors, to show what rounding can do. */
    public Evaluator interpreter(@Nullable DoubleSupplier errors) {
        double[] values = new double[steps.length];
        double[] out = new double[results.length];
        return inputs -> {
            for (int i = 0; i < values.length; i++) {
                Step step = steps[i];
                if (step instanceof Step.Apply apply) {
                    // A negative number has a power only if the exponent stays whole.
                    boolean exact = errors != null && (apply.op() == Op.POWER || apply.op() == Op.POWM1);
                    double b = exact && steps[apply.b()] instanceof Step.Constant exponent
                            ? exponent.value()
                            : values[apply.b()];
                    values[i] = apply.op().apply(values[apply.a()], b, values[apply.c()]);
                } else {
                    values[i] =
                            step instanceof Step.Input input ? inputs[input.index()] : ((Step.Constant) step).value();
                }
                if (errors != null) {
                    values[i] *= errors.getAsDouble();
                }
            }
            for (int r = 0; r < out.length; r++) {
                out[r] = values[results[r]];
            }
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

    /** The meaning of each result. */
    <T> List<T> read(Reading<T> reading) {
        List<T> meanings = new ArrayList<>(steps.length);
        for (Step step : steps) {
            if (step instanceof Step.Apply apply) {
                meanings.add(reading.apply(
                        apply.op(), meanings.get(apply.a()), meanings.get(apply.b()), meanings.get(apply.c())));
            } else {
                meanings.add(
                        step instanceof Step.Input input
                                ? reading.input(input.index())
                                : reading.constant(((Step.Constant) step).value()));
            }
        }
        List<T> found = new ArrayList<>(results.length);
        for (int result : results) {
            found.add(meanings.get(result));
        }
        return found;
    }
}
