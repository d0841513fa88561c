package org.tussle.theory.symbolic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tussle.numerics.Unsolvable;

/**
 * Solves rational equations by branching on their factors, and taking out one unknown at a time. A factor must be
 * linear in some unknown, or quadratic in its only one. It finds every root for general parameters, or gives up.
 */
record Elimination(Symbols symbols, BitSet unknowns) {
    static final String NOT_RATIONAL = "what the fast process changes stands inside a function, such as exp or if";

    /**
     * @param values of the unknowns, leaving out any that the equations do not fix
     * @param radicands what must be above 0 for it to be real
     */
    record Root(Map<Integer, Fraction> values, List<Fraction> radicands) {}

    private record Step(int unknown, Fraction value, List<Fraction> radicands) {}

    List<Root> roots(List<Fraction> equations) {
        List<Fraction> open = equations.stream()
                .filter(each -> !symbols.isZero(each))
                .map(Fraction::numerator)
                .toList();
        if (open.isEmpty()) {
            return List.of(new Root(Map.of(), List.of()));
        }
        if (open.stream().anyMatch(each -> symbols.hidden(each).intersects(unknowns))) {
            throw new Unsolvable(NOT_RATIONAL);
        }
        if (open.stream().anyMatch(each -> !each.variables().intersects(unknowns))) {
            return List.of();
        }
        for (boolean quadratic : new boolean[] {false, true}) {
            for (Fraction equation : open) {
                List<List<Step>> branches = factors(equation).stream()
                        .map(factor -> steps(factor, quadratic))
                        .toList();
                if (branches.stream().noneMatch(List::isEmpty)) {
                    List<Fraction> others =
                            open.stream().filter(each -> !each.equals(equation)).toList();
                    return branches.stream()
                            .flatMap(List::stream)
                            .flatMap(step -> after(step, others).stream())
                            .distinct()
                            .toList();
                }
            }
        }
        throw new Unsolvable("the conditions for a rest point come down to no linear or quadratic equation");
    }

    private List<Fraction> factors(Fraction polynomial) {
        boolean linear = polynomial.products().stream()
                .allMatch(product ->
                        unknowns.stream().map(u -> product.powers()[u]).sum() <= 1);
        return linear
                ? List.of(polynomial)
                : polynomial.factors().powers().keySet().stream()
                        .filter(factor -> factor.variables().intersects(unknowns))
                        .toList();
    }

    private List<Step> steps(Fraction factor, boolean quadratic) {
        int[] present = unknowns.stream().filter(u -> factor.degree(u) > 0).toArray();
        for (int u : present) {
            Fraction slope = factor.coefficient(u, 1);
            // Dividing by a slope that an unknown can bring to 0 would lose roots.
            if (factor.degree(u) == 1 && (!slope.variables().intersects(unknowns) || symbols.sign(slope) != 0)) {
                return List.of(new Step(u, factor.coefficient(u, 0).negated().over(slope), List.of()));
            }
        }
        if (!quadratic || present.length != 1 || factor.degree(present[0]) != 2) {
            return List.of();
        }
        int u = present[0];
        Fraction twiceA = factor.coefficient(u, 2).times(2);
        Fraction b = factor.coefficient(u, 1);
        Fraction radicand =
                b.power(2).minus(twiceA.times(factor.coefficient(u, 0)).times(2));
        Fraction root = symbols.root(radicand);
        return List.of(
                new Step(u, root.minus(b).over(twiceA), List.of(radicand)),
                new Step(u, root.negated().minus(b).over(twiceA), List.of(radicand)));
    }

    private List<Root> after(Step step, List<Fraction> others) {
        List<Root> roots = new ArrayList<>();
        for (Root rest : roots(others.stream()
                .map(each -> symbols.reduced(each.with(step.unknown(), step.value())))
                .toList())) {
            if (!symbols.isZero(step.value().denominator().with(rest.values()))) {
                Map<Integer, Fraction> values = new TreeMap<>(rest.values());
                values.put(step.unknown(), symbols.reduced(step.value().with(rest.values())));
                List<Fraction> radicands = new ArrayList<>(step.radicands());
                radicands.addAll(rest.radicands());
                roots.add(new Root(values, radicands));
            }
        }
        return roots;
    }
}
