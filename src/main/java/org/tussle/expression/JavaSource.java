package org.tussle.expression;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.tussle.expression.Program.Step;

/**
 * Turns a program into Java and compiles it. The source holds step numbers and operators only, never a user's text.
 * Constants are fields, so models that differ only in their parameters share one class, and its warmed-up code.
 */
public final class JavaSource {
    /** HotSpot leaves methods of more than 8,000 bytes interpreted. */
    private static final int STEPS_PER_METHOD = 300;

    /** A step of a longer program may also be stored twice, and may read from an array. */
    private static final int STEPS_PER_PART = 150;

    private static final int MAX_CACHED = 256;
    private static final Map<String, Class<?>> CLASSES = new ConcurrentHashMap<>();

    private final Program program;

    /** For each step, the first result that it is. */
    private final int[] firstResults;

    public JavaSource(Program program) {
        this.program = program;
        firstResults = new int[program.length()];
        for (int r = program.width() - 1; r >= 0; r--) {
            firstResults[program.results[r]] = r;
        }
    }

    /**
     * Compiles a class around the program's constants.
     *
     * @param members Java that may use what {@link #statements} gives
     */
    public <T> Supplier<T> instances(Class<T> contract, String members) {
        StringBuilder fields = new StringBuilder();
        StringBuilder assignments = new StringBuilder();
        double[] constants = new double[program.length()];
        for (int i = 0; i < constants.length; i++) {
            if (program.steps[i] instanceof Term.Constant constant) {
                constants[i] = constant.value();
                if (fitsOneMethod()) {
                    fields.append("final double k").append(i).append(";\n");
                    assignments.append("k").append(i).append(" = k[").append(i).append("];\n");
                }
            }
        }
        Class<?> type = compile("import " + Op.class.getName() + ";\npublic final class Generated implements "
                + contract.getName() + " {\nfinal double[] k;\n" + fields
                + "public Generated(double[] k) {\nthis.k = k;\n" + assignments + "}\n" + members + "}\n");
        return () -> {
            try {
                return contract.cast(type.getConstructor(double[].class).newInstance(constants));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("generated code could not be loaded", e);
            }
        };
    }

    public boolean fitsOneMethod() {
        return program.length() <= STEPS_PER_METHOD && program.width() <= STEPS_PER_METHOD;
    }

    /** Statements that put the results of a program that fits one method into the array {@code out}. */
    public String statements(IntFunction<String> input) {
        return statements(0, program.length(), input, new BitSet());
    }

    Supplier<Evaluator> evaluators() {
        int size = program.results.length + (fitsOneMethod() ? 0 : program.length());
        BitSet kept = usedByLaterMethods();
        StringBuilder methods = new StringBuilder();
        StringBuilder calls = new StringBuilder();
        for (int from = 0; from < program.length(); from += partLength()) {
            String body = statements(from, Math.min(program.length(), from + partLength()), i -> "in[" + i + "]", kept);
            methods.append("final void part")
                    .append(from)
                    .append("(double[] in, double[] out) {\n")
                    .append(body)
                    .append("}\n");
            calls.append("part").append(from).append("(in, out);\n");
        }
        Supplier<Evaluator> generated = instances(
                Evaluator.class,
                "final double[] out = new double[" + size + "];\n" + methods
                        + "public double[] evaluate(double[] in) {\n" + calls + "return out;\n}\n");
        int[] repeats =
                IntStream.range(0, program.width()).filter(this::isCopied).toArray();
        return repeats.length == 0
                ? generated
                : () -> {
                    Evaluator evaluator = generated.get();
                    return inputs -> {
                        double[] out = evaluator.evaluate(inputs);
                        for (int r : repeats) {
                            out[r] = out[firstResults[program.results[r]]];
                        }
                        return out;
                    };
                };
    }

    private int partLength() {
        return fitsOneMethod() ? STEPS_PER_METHOD : STEPS_PER_PART;
    }

    /** Thousands of results can be one step, and a statement for each would not fit in a method. */
    private boolean isCopied(int result) {
        return !fitsOneMethod() && firstResults[program.results[result]] != result;
    }

    private BitSet usedByLaterMethods() {
        BitSet kept = new BitSet();
        for (int i = 0; i < program.length(); i++) {
            if (program.steps[i] instanceof Step.Apply apply) {
                int first = i - i % partLength();
                apply.arguments().filter(argument -> argument < first).forEach(kept::set);
            }
        }
        return kept;
    }

    private String statements(int from, int to, IntFunction<String> input, BitSet kept) {
        StringBuilder java = new StringBuilder();
        for (int i = from; i < to; i++) {
            Step step = program.steps[i];
            java.append("double t").append(i).append(" = ");
            if (step instanceof Step.Apply apply) {
                java.append(apply.op()
                        .java
                        .formatted(apply.arguments()
                                .mapToObj(a -> a >= from ? "t" + a : keptAt(a))
                                .toArray()));
            } else if (step instanceof Term.Input state) {
                java.append(input.apply(state.index()));
            } else {
                java.append(fitsOneMethod() ? "k" + i : "k[" + i + "]");
            }
            java.append(kept.get(i) ? "; " + keptAt(i) + " = t" + i + ";\n" : ";\n");
        }
        for (int r = 0; r < program.results.length; r++) {
            if (program.results[r] >= from && program.results[r] < to && !isCopied(r)) {
                java.append("out[")
                        .append(r)
                        .append("] = t")
                        .append(program.results[r])
                        .append(";\n");
            }
        }
        return java.toString();
    }

    private String keptAt(int step) {
        return "out[" + (program.results.length + step) + "]";
    }

    private static Class<?> compile(String source) {
        if (CLASSES.size() > MAX_CACHED) {
            CLASSES.clear();
        }
        return CLASSES.computeIfAbsent(source, text -> {
            try {
                SimpleCompiler compiler = new SimpleCompiler();
                compiler.setParentClassLoader(JavaSource.class.getClassLoader());
                compiler.cook(text);
                return compiler.getClassLoader().loadClass("Generated");
            } catch (CompileException | ClassNotFoundException e) {
                throw new IllegalStateException("generated code did not compile", e);
            }
        });
    }
}
