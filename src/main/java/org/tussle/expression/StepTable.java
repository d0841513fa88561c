package org.tussle.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays terms out as steps, each distinct one once. The search for equilibria does this for thousands of systems. */
final class StepTable {
    /** Dividing by a power of two in this range is the same as multiplying by its inverse, which is quicker. */
    private static final double MAX_EXACT_DIVISOR = 1e100;

    private final List<Program.Step> steps = new ArrayList<>();

    private final Map<Long, Integer> constants = new HashMap<>();
    private final Map<Integer, Integer> inputs = new HashMap<>();

    /** Open addressing: each slot holds a step's number plus 1. */
    private int[] slots = new int[256];

    /** The operations that have been placed, also by open addressing, and the step of each. */
    private @Nullable Operation[] placed = new Operation[256];

    private int[] places = new int[placed.length];
    private int placedCount;
    private final Deque<Operation> waiting = new ArrayDeque<>();

    Program.Step[] steps() {
        return steps.toArray(Program.Step[]::new);
    }

    /** Walks with its own stack, since a chain of lets can be deeper than the thread's. */
    int place(Term root) {
        if (root instanceof Operation operation) {
            waiting.push(operation);
        }
        while (!waiting.isEmpty()) {
            Operation operation = waiting.peek();
            int before = waiting.size();
            if (known(operation) < 0) {
                for (int i = 0; i < operation.arguments.size(); i++) {
                    if (operation.arguments.get(i) instanceof Operation inner && known(inner) < 0) {
                        waiting.push(inner);
                    }
                }
                if (waiting.size() > before) {
                    continue;
                }
                remember(operation, add(operation));
            }
            waiting.pop();
        }
        return known(root);
    }

    private void remember(Operation operation, int step) {
        if (2 * ++placedCount > placed.length) {
            @Nullable Operation[] old = placed;
            int[] oldPlaces = places;
            placed = new Operation[4 * old.length];
            places = new int[placed.length];
            for (int i = 0; i < old.length; i++) {
                Operation each = old[i];
                if (each != null) {
                    put(each, oldPlaces[i]);
                }
            }
        }
        put(operation, step);
    }

    private void put(Operation operation, int step) {
        int slot = slot(operation);
        placed[slot] = operation;
        places[slot] = step;
    }

    private int slot(Operation operation) {
        int slot = operation.hashCode() & (placed.length - 1);
        while (placed[slot] != null && !operation.equals(placed[slot])) {
            slot = (slot + 1) & (placed.length - 1);
        }
        return slot;
    }

    /** The step of a leaf, or of an operation that has been placed, and otherwise -1. */
    private int known(Term term) {
        if (term instanceof Operation operation) {
            int slot = slot(operation);
            return placed[slot] == null ? -1 : places[slot];
        }
        if (term instanceof Term.Constant constant) {
            return constants.computeIfAbsent(
                    Double.doubleToLongBits(constant.value()),
                    bits -> append(new Term.Constant(Double.longBitsToDouble(bits))));
        }
        return inputs.computeIfAbsent(((Term.Input) term).index(), index -> append(new Term.Input(index)));
    }

    private int add(Operation operation) {
        List<Term> arguments = operation.arguments;
        int a = known(arguments.get(0));
        if (operation.op == Op.DIVIDE
                && arguments.get(1) instanceof Term.Constant divisor
                && isPowerOfTwo(divisor.value())) {
            int inverse = known(Term.of(1 / divisor.value()));
            return intern(Op.MULTIPLY, a, inverse, inverse);
        }
        int b = arguments.size() > 1 ? known(arguments.get(1)) : a;
        int c = arguments.size() > 2 ? known(arguments.get(2)) : b;
        boolean swaps = (operation.op == Op.ADD || operation.op == Op.MULTIPLY) && b < a;
        return swaps ? intern(operation.op, b, a, a) : intern(operation.op, a, b, c);
    }

    private int intern(Op op, int a, int b, int c) {
        if (2 * steps.size() > slots.length) {
            slots = new int[Integer.highestOneBit(steps.size()) * 8];
            for (int i = 0; i < steps.size(); i++) {
                if (steps.get(i) instanceof Program.Step.Apply old) {
                    slots[slot(old.op(), old.a(), old.b(), old.c())] = i + 1;
                }
            }
        }
        int slot = slot(op, a, b, c);
        if (slots[slot] == 0) {
            slots[slot] = append(new Program.Step.Apply(op, a, b, c)) + 1;
        }
        return slots[slot] - 1;
    }

    /** The slot that holds this step, or the empty one that would. */
    private int slot(Op op, int a, int b, int c) {
        int mask = slots.length - 1;
        int slot = (int) ((((a * 1_000_003L + b) * 31 + c) * 0x9E3779B97F4A7C15L) >>> 36) & mask;
        while (slots[slot] != 0
                && !(steps.get(slots[slot] - 1) instanceof Program.Step.Apply other
                        && other.op() == op
                        && other.a() == a
                        && other.b() == b
                        && other.c() == c)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private int append(Program.Step step) {
        steps.add(step);
        return steps.size() - 1;
    }

    private static boolean isPowerOfTwo(double value) {
        return value > 1 / MAX_EXACT_DIVISOR
                && value < MAX_EXACT_DIVISOR
                && value == Math.scalb(1.0, Math.getExponent(value));
    }
}
