package org.tussle.model;

import java.util.ArrayList;
import java.util.List;
import org.tussle.reaction.Group;

/**
 * Something that is measured in every sample of a run. Statistics, files and plots know a run only through these.
 *
 * @param index its place among the model's observables, which is its place in a prediction's states too
 * @param whole the index of its population's total
 * @param group whom it is measured on
 * @param scale what a run's own amounts are divided by: for a density, the individuals that make one unit
 * @param parts for a population's total, the densities of its strategies
 */
public record Observable(
        int index, int whole, String name, Kind kind, Group group, double scale, List<Observable> parts) {
    public enum Kind {
        /** The density of a population. */
        TOTAL,
        /** The density of those who play one strategy. */
        STRATEGY
    }

    /** Each population, followed by its strategies. */
    static List<Observable> of(Layout layout, double size) {
        List<Observable> all = new ArrayList<>();
        for (Group population : layout.populations()) {
            int whole = all.size();
            List<Observable> parts = new ArrayList<>();
            for (Group klass : layout.classes().subList(population.from(), population.to())) {
                if (!klass.equals(population)) {
                    parts.add(new Observable(
                            whole + 1 + parts.size(), whole, klass.name(), Kind.STRATEGY, klass, size, List.of()));
                }
            }
            all.add(new Observable(whole, whole, population.name(), Kind.TOTAL, population, size, List.copyOf(parts)));
            all.addAll(parts);
        }
        return List.copyOf(all);
    }

    public boolean isTotal() {
        return kind == Kind.TOTAL;
    }

    /** A strategy's name without its population's. */
    public String shortName() {
        return name.substring(name.indexOf('.') + 1);
    }

    /** As on an axis. */
    public String label() {
        return "density of " + name;
    }

    /** Its amount in one sample of a run, whose first columns are the counts of the classes. */
    public double amountIn(double[] samples, int start) {
        double sum = 0;
        for (int c = group.from(); c < group.to(); c++) {
            sum += samples[start + c];
        }
        return sum;
    }
}
