package org.tussle.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tussle.space.Lattice;

/**
 * A whole model, checked: every name in it has a meaning.
 *
 * @param lets ordered so that each comes after those it uses
 * @param changes in order of time
 * @param predictions for each label, a formula for each population that it does not leave out
 */
public record Scenario(
        String name,
        String description,
        String source,
        Time time,
        Map<String, Double> parameters,
        Annotations annotations,
        Map<String, Formula> lets,
        List<Population> populations,
        List<Event> events,
        List<Change> changes,
        Map<String, Map<String, Formula>> predictions,
        Map<String, Formula> endings,
        @Nullable Lattice space,
        Settings run,
        List<Problem> warnings) {
    public static final int FORMAT = 1;
    public static final String SIZE = "size";

    /** The names of the time and of the circle's constant, unless the scenario gives them a meaning of its own. */
    public static final String TIME = "t";

    public static final String PI = "pi";

    /** What happens at one time: parameters are set, then members of groups are removed, then classes are added to. */
    public record Change(double at, Map<String, Double> set, Map<String, Formula> remove, Map<String, Formula> add) {
        public Change(double at, Map<String, Double> set) {
            this(at, set, Map.of(), Map.of());
        }

        public boolean movesIndividuals() {
            return !remove.isEmpty() || !add.isEmpty();
        }

        private Change overruledBy(Change later) {
            Map<String, Double> both = new LinkedHashMap<>(set);
            both.putAll(later.set());
            return new Change(at, both, remove, add);
        }
    }

    /** The reach of some parameters' sliders, and what some mean. Neither bears on any result. */
    public record Annotations(Map<String, Range> ranges, Map<String, String> notes) {}

    public record Range(double least, double most) {}

    public boolean isDiscrete() {
        return time == Time.DISCRETE;
    }

    /** The same scenario with more parameters set at one time, which overrules what else sets them then. */
    public Scenario with(Change change) {
        Map<Double, Change> byTime = new TreeMap<>();
        Stream.concat(changes.stream(), Stream.of(change))
                .forEach(each -> byTime.merge(each.at(), each, Change::overruledBy));
        return with(lets, populations, List.copyOf(byTime.values()), space, run);
    }

    public Scenario withChanges(List<Change> others) {
        return with(lets, populations, others, space, run);
    }

    /** The same scenario with every formula's time held at one value. */
    public Scenario frozenAt(double moment) {
        Map<String, Formula> held = new LinkedHashMap<>();
        held.put(TIME, Formula.constant(moment, TIME, Position.of(name)));
        held.putAll(lets);
        return with(held, populations, changes, space, run);
    }

    /** The same scenario with other starting densities for some classes. */
    public Scenario startingAt(Map<String, Double> densities) {
        List<Population> started =
                populations.stream().map(each -> each.startingAt(densities)).toList();
        return with(lets, started, changes, space, run);
    }

    /** The same scenario with no patches, and other run settings. */
    public Scenario mixed(Settings other) {
        return with(lets, populations, changes, null, other);
    }

    private Scenario with(
            Map<String, Formula> otherLets,
            List<Population> otherPopulations,
            List<Change> otherChanges,
            @Nullable Lattice otherSpace,
            Settings otherSettings) {
        return new Scenario(
                name,
                description,
                source,
                time,
                parameters,
                annotations,
                otherLets,
                otherPopulations,
                events,
                otherChanges,
                predictions,
                endings,
                otherSpace,
                otherSettings,
                warnings);
    }
}
