package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tussle.reaction.Group;
import org.tussle.scenario.Population;

/** Numbers the classes, in the scenario's order, and names the groups that results report. */
public final class Layout {
    private final List<Group> populations = new ArrayList<>();
    private final List<Group> classes = new ArrayList<>();
    private final List<Group> variables = new ArrayList<>();
    private final Map<String, Group> byName = new HashMap<>();

    Layout(List<Population> declared) {
        for (Population population : declared) {
            int index = populations.size();
            Group whole = new Group(
                    population.name(),
                    index,
                    classes.size(),
                    classes.size() + population.classes().size());
            populations.add(whole);
            variables.add(whole);
            for (String name : population.classes()) {
                Group single = new Group(name, index, classes.size(), classes.size() + 1);
                classes.add(single);
                if (!single.equals(whole)) {
                    variables.add(single);
                }
            }
        }
        variables.forEach(group -> byName.put(group.name(), group));
    }

    public List<Group> populations() {
        return Collections.unmodifiableList(populations);
    }

    /** The order in which engines visit populations, so that the order of a file's keys cannot change a run. */
    public List<Group> populationsByName() {
        return populations.stream().sorted(Comparator.comparing(Group::name)).toList();
    }

    public List<Group> classes() {
        return Collections.unmodifiableList(classes);
    }

    public int classCount() {
        return classes.size();
    }

    /** Each population, followed by its strategies. */
    public List<Group> variables() {
        return Collections.unmodifiableList(variables);
    }

    public int indexOf(Group variable) {
        return variables.indexOf(variable);
    }

    public boolean isPopulation(Group group) {
        return populations.get(group.population()).equals(group);
    }

    public Group populationOf(int klass) {
        return populations.get(classes.get(klass).population());
    }

    /** The strategy's own name, or nothing for a population that has none. */
    public String strategyOf(int klass) {
        return isPopulation(classes.get(klass))
                ? ""
                : classes.get(klass).name().substring(populationOf(klass).name().length() + 1);
    }

    /** The strategy's own name, or that of a population that has none. */
    public String shortNameOf(int klass) {
        return strategyOf(klass).isEmpty() ? populationOf(klass).name() : strategyOf(klass);
    }

    public Optional<Group> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Group group(String name) {
        return requireNonNull(byName.get(name), name);
    }

    /** The value of each class, from that of each variable. A total with no strategies is spread evenly. */
    public double[] classesOf(double[] byVariable) {
        double[] values = new double[classes.size()];
        int v = 0;
        for (Group population : populations) {
            // A prediction may leave a population out.
            double total = Double.isNaN(byVariable[v]) ? 0 : byVariable[v];
            v++;
            for (int c = population.from(); c < population.to(); c++) {
                double own = isPopulation(classes.get(c)) ? total : byVariable[v++];
                values[c] = Double.isNaN(own) ? total / population.width() : own;
            }
        }
        return values;
    }

    /** The value of each variable, from that of each class. */
    public double[] variablesOf(double[] byClass) {
        double[] values = new double[variables.size()];
        Arrays.setAll(values, v -> variables.get(v).sum(byClass));
        return values;
    }
}
