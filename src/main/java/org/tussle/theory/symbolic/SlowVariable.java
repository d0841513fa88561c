package org.tussle.theory.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.tussle.expression.Algebra;
import org.tussle.expression.Term;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.reaction.Stoichiometry;
import org.tussle.support.Bits;

/** A weighted sum of classes that the fast process conserves. */
record SlowVariable(String name, double[] weights) {
    /** A basis of such sums, which has as many classes and populations in it as it can. */
    static List<SlowVariable> of(Model model, List<SortedMap<Integer, Integer>> changes) {
        Layout layout = model.layout();
        int classes = layout.classCount();
        BitSet all = Bits.all(classes);
        List<SlowVariable> basis = new ArrayList<>();
        for (Group group : Stream.concat(layout.classes().stream(), layout.populations().stream())
                .toList()) {
            SlowVariable sum = totalOf(group, classes);
            if (changes.stream().allMatch(change -> sum.effect(change) == 0) && sum.isBeyond(basis)) {
                basis.add(sum);
            }
        }
        basis.sort(Comparator.comparingInt(each -> layout.indexOf(layout.group(each.name))));
        int pools = 0;
        for (double[] weights : Stoichiometry.conserved(changes, all, classes)) {
            if (new SlowVariable("", weights).isBeyond(basis)) {
                String name;
                do {
                    name = "pool" + ++pools;
                } while (model.defines(name));
                basis.add(new SlowVariable(name, weights));
            }
        }
        return basis;
    }

    static SlowVariable totalOf(Group group, int classes) {
        return new SlowVariable(group.name(), Vectors.of(classes, c -> group.contains(c) ? 1 : 0));
    }

    long effect(SortedMap<Integer, Integer> change) {
        return change.entrySet().stream()
                .mapToLong(each -> Math.round(weights[each.getKey()]) * each.getValue())
                .sum();
    }

    boolean isPositive() {
        return Arrays.stream(weights).allMatch(weight -> weight >= 0);
    }

    Term definition(Layout layout) {
        return Algebra.combination(
                weights,
                layout.classes().stream()
                        .<Term>map(klass -> new Term.Symbol(klass.name()))
                        .toList());
    }

    private boolean isBeyond(List<SlowVariable> basis) {
        if (basis.stream().allMatch(other -> Vectors.dot(weights, other.weights) == 0)) {
            return true;
        }
        double[][] rows = Stream.concat(basis.stream(), Stream.of(this))
                .map(SlowVariable::weights)
                .toArray(double[][]::new);
        return Matrices.rank(rows) > basis.size();
    }
}
