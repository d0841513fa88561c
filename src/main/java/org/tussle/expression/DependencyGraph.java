package org.tussle.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which steps of a program each input changes. A hub is a step that many inputs feed and many steps read, such as a
 * total. The lists stop at hubs, which have lists of their own, so that a change need go no further unless it shows there.
 */
public final class DependencyGraph {
    private static final int HUB_INPUTS = 3;
    private static final int HUB_READERS = 6;

    final Program program;
    final BitSet hubs = new BitSet();

    /** Each input's step, or -1 if nothing reads it. */
    final int[] inputSteps;

    /** For an input's step or a hub, the steps that it changes in order, and the results among them. */
    final int[][] changedSteps;

    final int[][] changedResults;

    /** For each result, the steps that it needs, once it has been asked for. Threads may race to fill it, harmlessly. */
    private final AtomicReferenceArray<int[]> needed;

    public DependencyGraph(Program program, int inputs) {
        this.program = program;
        inputSteps = new int[inputs];
        Arrays.fill(inputSteps, -1);
        List<List<Integer>> readers = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(program.length())
                .toList();
        List<List<Integer>> results = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(program.length())
                .toList();
        IntStream.range(0, program.width())
                .forEach(r -> results.get(program.results[r]).add(r));
        BitSet[] read = new BitSet[program.length()];
        for (int i = 0; i < read.length; i++) {
            read[i] = new BitSet();
            if (program.steps[i] instanceof Term.Input input) {
                inputSteps[input.index()] = i;
                read[i].set(input.index());
            } else if (program.steps[i] instanceof Program.Step.Apply apply) {
                for (int argument : new int[] {apply.a(), apply.b(), apply.c()}) {
                    List<Integer> own = readers.get(argument);
                    if (own.isEmpty() || own.get(own.size() - 1) != i) {
                        own.add(i);
                    }
                    read[i].or(read[argument]);
                }
            }
        }
        IntStream.range(0, read.length)
                .filter(i ->
                        read[i].cardinality() >= HUB_INPUTS && readers.get(i).size() >= HUB_READERS)
                .forEach(hubs::set);
        changedSteps = new int[read.length][];
        changedResults = new int[read.length][];
        IntStream.concat(Arrays.stream(inputSteps).filter(step -> step >= 0), hubs.stream())
                .forEach(source -> {
                    BitSet reached = new BitSet();
                    for (int i = source; i >= 0; i = reached.nextSetBit(i + 1)) {
                        if (i == source || !hubs.get(i)) {
                            readers.get(i).forEach(reached::set);
                        }
                    }
                    changedSteps[source] = reached.stream().toArray();
                    changedResults[source] = IntStream.concat(IntStream.of(source), reached.stream())
                            .flatMap(i -> results.get(i).stream().mapToInt(r -> r))
                            .toArray();
                });
        needed = new AtomicReferenceArray<>(program.width());
    }

    /** The mean number of steps that an input changes. Those behind a hub count for this fraction of theirs. */
    public double stepsPerInput(double behindHubs) {
        return perInput(changedSteps, behindHubs);
    }

    public double resultsPerInput(double behindHubs) {
        return perInput(changedResults, behindHubs);
    }

    /** The steps that a result needs, in order. */
    int[] neededBy(int result) {
        int[] steps = needed.get(result);
        if (steps == null) {
            BitSet reached = new BitSet();
            reached.set(program.results[result]);
            for (int i = program.results[result]; i >= 0; i = reached.previousSetBit(i - 1)) {
                if (program.steps[i] instanceof Program.Step.Apply apply) {
                    apply.arguments().forEach(reached::set);
                }
            }
            steps = reached.stream()
                    .filter(i -> !(program.steps[i] instanceof Term.Constant))
                    .toArray();
            needed.set(result, steps);
        }
        return steps;
    }

    private double perInput(int[][] lists, double behindHubs) {
        return Arrays.stream(inputSteps)
                        .filter(step -> step >= 0)
                        .map(step -> lists[step].length)
                        .average()
                        .orElse(0)
                + behindHubs * hubs.stream().map(hub -> lists[hub].length).sum();
    }
}
