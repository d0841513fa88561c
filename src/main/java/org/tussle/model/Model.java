package org.tussle.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tussle.expression.Expr;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.scenario.Document;
import org.tussle.scenario.Effect;
import org.tussle.scenario.Event;
import org.tussle.scenario.Formula;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;
import org.tussle.scenario.Overrides;
import org.tussle.scenario.Population;
import org.tussle.scenario.Problem;
import org.tussle.scenario.Scenario;
import org.tussle.scenario.ScenarioReader;
import org.tussle.scenario.Settings;
import org.tussle.scenario.Time;
import org.tussle.space.Lattice;
import org.tussle.space.Places;
import org.tussle.support.Bits;
import org.tussle.support.Numbers;

/** A scenario made ready to run. The engines and the theory both read it. */
public final class Model {
    /** A sample within this fraction of the end is the end, which would otherwise be sampled twice. */
    private static final double AT_END = 1e-12;

    private final Scenario scenario;
    private final Layout layout;
    private final List<Observable> observables;
    private final List<Regime> regimes = new ArrayList<>();
    private final Map<Double, Intervention> interventions = new TreeMap<>();
    private final double[] initial;
    private final double[] times;
    private final List<Problem> warnings;

    public Model(Scenario scenario) {
        this.scenario = scenario;
        layout = new Layout(scenario.populations());
        observables = Observable.of(layout, wholeSize());
        warnings = new ArrayList<>(scenario.warnings());
        times = sampleTimes(scenario.run());
        Scope scope = new Scope(scenario, layout, scenario.parameters());
        initial = scenario.populations().stream()
                .flatMap(population -> population.initial().stream())
                .mapToDouble(formula -> density(formula, "a starting density", scope))
                .toArray();
        Map<String, Double> parameters = new HashMap<>(scenario.parameters());
        Map<Map<String, Double>, Derived.Store> stores = new HashMap<>();
        boolean countsByFormula = !groupSizes().isEmpty()
                || broodSizes(scenario.events()).stream().anyMatch(count -> !count.is(1));
        DoubleConsumer endRegime = to -> {
            Map<String, Double> values = Map.copyOf(parameters);
            double from = regimes.isEmpty() ? 0 : lastRegime().to();
            regimes.add(new Regime(this, values, from, to, stores.computeIfAbsent(values, key -> new Derived.Store())));
            if (countsByFormula) {
                // A bad count of offspring or of players is a mistake in the scenario, so it must show before any run.
                lastRegime().densities();
            }
        };
        Map<String, Double> latest = new HashMap<>(parameters);
        for (Scenario.Change change : scenario.changes()) {
            latest.putAll(change.set());
            if (change.at() > 0 && change.at() < until()) {
                endRegime.accept(change.at());
            }
            if (change.at() < until()) {
                parameters.putAll(change.set());
            }
            if (change.at() <= until() && change.movesIndividuals()) {
                interventions.put(change.at(), intervention(change, new Scope(scenario, layout, latest)));
            }
        }
        endRegime.accept(until());
        double starting = startingCount();
        if (starting > (double) limit()) {
            throw new InputException("the run starts with " + Numbers.rounded(starting, 6)
                    + " individuals, which is past the limit of " + Numbers.grouped((double) limit())
                    + (settings().limit() == null ? "; lower --size" : "; lower --size or raise --limit"));
        }
    }

    /** Reads a scenario with every revision rule that there is. */
    public static Model load(Document document, Overrides overrides) {
        return new Model(ScenarioReader.read(document, overrides, Rule.ALL));
    }

    public Scenario scenario() {
        return scenario;
    }

    public Settings settings() {
        return scenario.run();
    }

    /** The run settings as a result records them, with the limit filled in. */
    public Map<String, String> recordedSettings() {
        Map<String, String> settings = settings().asText();
        settings.put("limit", Long.toString(limit()));
        return settings;
    }

    public Time time() {
        return scenario.time();
    }

    public double until() {
        return settings().until();
    }

    public Layout layout() {
        return layout;
    }

    public List<Observable> observables() {
        return observables;
    }

    /** The observables that are the populations' densities. */
    public List<Observable> totals() {
        return observables.stream().filter(Observable::isTotal).toList();
    }

    /** Whether the scenario gives a name a meaning of its own, which {@code t}, {@code pi} and the names that Tussle makes up yield to. */
    public boolean defines(String name) {
        return scenario.parameters().containsKey(name)
                || scenario.lets().containsKey(name)
                || layout.find(name).isPresent();
    }

    public boolean isTime(String name) {
        return name.equals(Scenario.TIME) && !defines(name);
    }

    public boolean isPi(String name) {
        return name.equals(Scenario.PI) && !defines(name);
    }

    /** The formulas for the games' numbers of players. Terms hold these as numbers. */
    public List<Formula> groupSizes() {
        return scenario.populations().stream()
                .map(Population::game)
                .filter(Objects::nonNull)
                .map(Population.Game::players)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The formulas for the counts of offspring in some events. Terms hold these as numbers too. */
    public static List<Formula> broodSizes(List<Event> events) {
        return events.stream()
                .flatMap(event -> event.effects().stream())
                .flatMap(effect -> effect instanceof Effect.Birth birth ? Stream.of(birth.count()) : Stream.empty())
                .toList();
    }

    /** The names in some formulas, with each let replaced by those in it. */
    public Set<String> namesBehind(List<Formula> formulas) {
        Map<String, Formula> lets = scenario.lets();
        Set<String> names = Expr.used(
                formulas.stream().map(Formula::expr).toList(),
                name -> lets.containsKey(name) ? lets.get(name).expr() : null);
        names.removeAll(lets.keySet());
        return names;
    }

    /** Whether the scenario has a space, though that may be of one place. */
    public boolean isSpatial() {
        return scenario.space() != null;
    }

    public Places places() {
        return lattice();
    }

    /** The places as they are drawn. */
    public Lattice lattice() {
        return Objects.requireNonNullElse(scenario.space(), Lattice.ONE_PLACE);
    }

    public List<Problem> warnings() {
        return Stream.concat(warnings.stream(), new WholeRates(this).warnings().stream())
                .toList();
    }

    /** The sample times. Callers must not alter the array. */
    public double[] times() {
        return times;
    }

    public List<Regime> regimes() {
        return Collections.unmodifiableList(regimes);
    }

    /** The regime that governs what happens just after this time. */
    public Regime regimeAt(double time) {
        for (Regime regime : regimes) {
            if (time < regime.to()) {
                return regime;
            }
        }
        return lastRegime();
    }

    /** The harvests and releases up to the end, in order. */
    public List<Intervention> interventions() {
        return List.copyOf(interventions.values());
    }

    public Optional<Intervention> interventionAt(double time) {
        return Optional.ofNullable(interventions.get(time));
    }

    public Regime firstRegime() {
        return regimes.get(0);
    }

    public Regime lastRegime() {
        return regimes.get(regimes.size() - 1);
    }

    /** Whether any reaction is ever fast, so that there is something to aggregate. */
    public boolean hasFastProcess() {
        BitSet all = Bits.all(layout.classCount());
        return (hasRevision() || hasFastEvents())
                && regimes.stream()
                        .anyMatch(regime -> !regime.densities().fastChanges(all).isEmpty());
    }

    public boolean hasFastEvents() {
        return scenario.events().stream().anyMatch(Event::fast);
    }

    /** What to call the fast process in a sentence. */
    public String fastName() {
        return hasFastEvents() ? "fast process" : "game";
    }

    /** Whether the fast process can change a population's total. */
    public boolean fastChangesTotalOf(Group population) {
        return hasFastEvents()
                && regimes.stream()
                        .flatMap(regime -> regime.densities().fastEvents().stream())
                        .anyMatch(event -> event.change(population::contains) != 0);
    }

    /** Whether any population has a rule for changing strategy. */
    public boolean hasRevision() {
        return scenario.populations().stream()
                .anyMatch(population ->
                        population.game() != null && population.game().revision() != null);
    }

    public double[] initialDensities() {
        return initial.clone();
    }

    /** The starting count of each class in one patch. */
    public double[] initialCounts() {
        return Arrays.stream(initial).map(this::count).toArray();
    }

    /** The starting counts in one patch, with all releases added. */
    public double[] countsEverAdded() {
        return interventions.values().stream()
                .map(Intervention::counts)
                .reduce(initialCounts(), (a, b) -> Vectors.plus(a, 1, b));
    }

    /** Individuals per unit of density, over all patches. */
    public double wholeSize() {
        return settings().size() * places().count();
    }

    public double startingCount() {
        return Arrays.stream(initialCounts()).sum() * places().count();
    }

    public long limit() {
        Long limit = settings().limit();
        return limit != null
                ? limit
                : (long) Math.min(
                        (double) Limits.INDIVIDUALS, Math.max(1e6, 1000 * (startingCount() + largestRelease())));
    }

    private double largestRelease() {
        return interventions.values().stream()
                        .mapToDouble(each -> Arrays.stream(each.counts()).sum())
                        .max()
                        .orElse(0)
                * places().count();
    }

    /** Rounds in decimal, so that 0.145 of 100 is 14.5 and rounds up. */
    private double count(double density) {
        return Numbers.decimal(density)
                .multiply(Numbers.decimal(settings().size()))
                .setScale(0, RoundingMode.HALF_UP)
                .doubleValue();
    }

    private Intervention intervention(Scenario.Change change, Scope scope) {
        double[] survival = Vectors.of(layout.classCount(), c -> 1);
        double[] added = new double[survival.length];
        change.remove().forEach((name, formula) -> {
            double chance = scope.constant(formula);
            if (!(chance >= 0 && chance <= 1)) {
                throw formula.refusal("the chance of being removed must be from 0 to 1, not " + Numbers.exact(chance));
            }
            layout.group(name).classes().forEach(c -> survival[c] *= 1 - chance);
        });
        change.add()
                .forEach((name, formula) ->
                        added[layout.group(name).from()] = density(formula, "a density to add", scope));
        return new Intervention(
                change.at(),
                survival,
                added,
                Arrays.stream(added).map(this::count).toArray());
    }

    private double density(Formula formula, String what, Scope scope) {
        double density = scope.constant(formula);
        if (!(density >= 0 && Double.isFinite(density))) {
            throw formula.refusal("" + what + " must be 0 or more, not " + Numbers.exact(density));
        }
        if (density > 0 && count(density) == 0) {
            warnings.add(formula.problem("a density of " + Numbers.rounded(density, 6)
                    + " rounds to no individuals at size "
                    + Numbers.exact(settings().size()) + "; raise the size"));
        }
        return Math.abs(density);
    }

    /** Multiplies in decimal, so that the third sample of 0.1 is 0.3. */
    private static double[] sampleTimes(Settings run) {
        BigDecimal every = Numbers.decimal(run.every());
        DoubleStream before = LongStream.iterate(0, i -> i + 1)
                .mapToDouble(i -> every.multiply(BigDecimal.valueOf(i)).doubleValue())
                .takeWhile(time -> time < run.until() * (1 - AT_END));
        return DoubleStream.concat(before, DoubleStream.of(run.until())).toArray();
    }
}
