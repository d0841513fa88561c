package org.tussle.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tussle.model.Model;
import org.tussle.scenario.EngineKind;
import org.tussle.scenario.InputException;
import org.tussle.scenario.Limits;
import org.tussle.support.Numbers;

/** The rungs that {@code converge} climbs: a plan for each size, and a model for each speed of the game. */
public final class Ladders {
    /** A default rung starts with at most this fraction of the most individuals that can be counted. */
    private static final double ROOM_TO_GROW = 1e-3;

    /** A step that rounding leaves this fraction below a round number is not rounded down past it. */
    private static final double NUDGE = 1e-6;

    private static final int FACTOR = 4;
    /** A rung with more {@link Plan#operations} than this goes to the leap engine, if that needs fewer. */
    private static final double OPERATIONS_PER_RUNG = 1e9;

    /** Nothing leaps in space, so a default ladder there ends before a rung with this many. */
    private static final double MAX_OPERATIONS_IN_SPACE = 4e9;

    private static final int MAX_RUNGS = 50;

    private final Setup setup;
    private final Model model;
    private final List<Plan> sizes = new ArrayList<>();
    private final List<Model> speeds;

    /**
     * Plans the ladders. An empty list asks for the default one.
     *
     * @param speeds epsilons, or rounds in discrete time
     */
    public Ladders(Setup setup, List<String> sizes, List<String> speeds) {
        this.setup = setup;
        model = setup.model();
        if (sizes.size() > MAX_RUNGS || speeds.size() > MAX_RUNGS) {
            throw new InputException("a ladder is past the limit of " + MAX_RUNGS + " rungs");
        }
        for (Model rung : models(
                setup,
                "size",
                sizes.isEmpty() ? defaultSizes() : sizes,
                each -> each.settings().size())) {
            Plan plan = rung(setup.with("size", rung.settings().size()));
            if (!sizes.isEmpty()
                    || this.sizes.size() < 3
                    || plan.operations() < MAX_OPERATIONS_IN_SPACE
                    || !model.isSpatial()) {
                this.sizes.add(plan);
            }
        }
        this.sizes.forEach(plan -> plan.fitting(false));
        this.speeds = !model.hasFastProcess()
                ? List.of(model)
                : models(
                        setup,
                        model.time().speedSetting,
                        speeds.isEmpty() ? defaultSpeeds() : speeds,
                        each -> -each.time().epsilon(each.settings()));
    }

    Setup setup() {
        return setup;
    }

    public Model model() {
        return model;
    }

    /** From small to large. */
    public List<Plan> sizes() {
        return Collections.unmodifiableList(sizes);
    }

    /** From the slowest game to the fastest. */
    public List<Model> speeds() {
        return speeds;
    }

    /**
     * The step's bias goes with its square and the noise with the root of the size, so the step must shrink with the
     * size's fourth root. The default does so by itself. A step in the scenario can only shorten it.
     */
    private Plan rung(Setup sized) {
        Plan own = new Plan(sized.model());
        Double given = model.settings().step();
        if (given != null) {
            double ratio = own.model().settings().size() / model.settings().size();
            own = own.withStepAtMost(roundedDown(given / Math.sqrt(Math.sqrt(Math.max(1, ratio)))));
        }
        if (own.operations() <= OPERATIONS_PER_RUNG || model.isSpatial()) {
            return own;
        }
        try {
            Plan leaping = new Plan(sized.with("engine", EngineKind.LEAP.word()).model());
            return leaping.operations() < own.operations() ? leaping : own;
        } catch (InputException cannotLeap) {
            return own;
        }
    }

    /** To 1, 2 or 5 times a power of ten.  */
    private static double roundedDown(double value) {
        BigDecimal leading = new BigDecimal(value * (1 + NUDGE)).round(new MathContext(1, RoundingMode.DOWN));
        int digit = leading.unscaledValue().intValue();
        return BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), leading.scale())
                .doubleValue();
    }

    /** Leaves out sizes so small that a class would start empty, or so large that they would start past the limit. */
    private List<String> defaultSizes() {
        double scarcest = Arrays.stream(model.initialDensities())
                .filter(density -> density > 0)
                .min()
                .orElse(1);
        Long limit = model.settings().limit();
        double room = (limit == null ? ROOM_TO_GROW * (double) Limits.INDIVIDUALS : (double) limit / 10)
                / Math.max(1, model.startingCount());
        return IntStream.rangeClosed(-2, 5)
                .mapToDouble(power -> StrictMath.pow(FACTOR, power))
                .filter(ratio -> ratio == 1
                        || (ratio < 1 ? scarcest * ratio * model.settings().size() >= 2 : ratio <= room))
                .mapToObj(ratio -> Numbers.exact(
                        ratio < 1
                                ? Math.ceil(ratio * model.settings().size())
                                : ratio * model.settings().size()))
                .distinct()
                .toList();
    }

    private List<String> defaultSpeeds() {
        if (model.scenario().isDiscrete()) {
            return IntStream.rangeClosed(0, 8)
                    .mapToObj(power -> Integer.toString(1 << power))
                    .toList();
        }
        double epsilon = model.settings().epsilon();
        return IntStream.rangeClosed(-3, 4)
                .mapToDouble(power -> epsilon / StrictMath.pow(FACTOR, power))
                .filter(each -> each <= Math.max(2, epsilon))
                .mapToObj(Numbers::exact)
                .toList();
    }

    private static List<Model> models(Setup setup, String setting, List<String> values, ToDoubleFunction<Model> order) {
        Map<Double, Model> sorted = new TreeMap<>();
        values.stream()
                .map(value -> setup.with(setting, value).model())
                .forEach(each -> sorted.put(order.applyAsDouble(each), each));
        return List.copyOf(sorted.values());
    }
}
