package org.tussle.theory.odds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Evaluator;
import org.tussle.expression.Program;
import org.tussle.expression.Term;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.model.RunFailure;
import org.tussle.numerics.Budget;
import org.tussle.numerics.Unsolvable;
import org.tussle.numerics.Vectors;
import org.tussle.theory.Prediction;
import org.tussle.theory.Theory;
import org.tussle.theory.equations.MeanField;
import org.tussle.theory.equilibria.Equilibrium;
import org.tussle.theory.equilibria.Survey;

/**
 * Exact chances and times of a model's endings. A population with no bound of its own is cut off, and the cut-off grows
 * until runs that pass it no longer matter, or are runs that grow for ever.
 */
public final class MasterEquation {
    /** Runs that pass the cut-off are negligible at this fraction of the smallest chance, and tolerable at the next. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final double TOLERABLE = 1e-6;

    /** A chance by the end of the run is given if it is known to this fraction of itself. */
    private static final double ROUGH = 1e-3;

    /** A population's cut-off grows if this share of the runs that pass any cut-off pass that one. */
    private static final double TO_BLAME = 1e-3;

    /** An ending that no state within the cut-off meets is looked for until runs pass it with this chance. */
    private static final double LEAST_SOUGHT = 1e-21;

    /** A cut-off is doubled while this share of runs pass it and the states are few, and then grows more slowly. */
    private static final double FAR = 1e-3;

    private static final double SLOWER = 1.3;
    private static final int CHEAP = 5000;

    /** Growth that goes on at every size up to this many doublings past the cut-off is taken to go on for ever. */
    private static final int DOUBLINGS = 40;

    /** The part of the work that exact steps through time may take before implicit ones are used. */
    private static final double STEPPING = 0.15;

    /**
     * One ending's odds. A number that is not known is NaN, and a time past the range of doubles is infinite.
     *
     * @param least with {@code most}, bounds on the chance, which hold even where that is not known
     */
    public record Answer(
            double chance, double meanTime, double least, double most, double byUntil, double low, double high) {}

    private final Model model;
    private final List<Ending> endings;
    private final Budget budget;
    private final Allowance allowance;
    private CutOff cutOff;
    private Absorption solved;
    private @Nullable Absorption before;
    private boolean escapes;
    private @Nullable List<double[]> refuges;
    private @Nullable ImplicitSteps implicit;
    private final List<Answer> answers = new ArrayList<>();

    /** Throws {@link Unsolvable}, with the reason, if the equation does not fit. */
    public MasterEquation(Model model, List<Ending> endings, Allowance allowance) {
        this.model = model;
        this.endings = endings;
        this.allowance = allowance;
        budget = new Budget(allowance.work());
        cutOff = CutOff.first(model, endings);
        solved = solve(cutOff);
        while (!isSettled() && grow()) {
            escapes = growsForEver();
        }
        if (solved.chances[solved.chances.length - 1] > TOLERABLE * Math.max(LEAST_SOUGHT, smallest(solved.chances))) {
            throw solved.stages.failure();
        }
        answer();
    }

    /** The chance that each variable is 0 at the end of a run. Throws {@link Unsolvable} if that does not come quickly. */
    public static double[] chancesOfNone(Model model) {
        Allowance allowance = Allowance.QUICK;
        Budget budget = new Budget(allowance.work());
        for (CutOff cutOff = CutOff.first(model, List.of()); ; ) {
            Stages stages = new Stages(model, List.of(), cutOff, allowance, budget);
            double span = model.until() - stages.lastStart();
            Uniformization followed = stages.followed(stages.last, span, true);
            double[] lost = Vectors.plus(stages.gone, 1, followed.by(span));
            if (lost[lost.length - 1] > NEGLIGIBLE) {
                throw new Unsolvable("a rate goes bad");
            }
            if (Vectors.norm(lost) <= NEGLIGIBLE) {
                return Vectors.of(
                        model.layout().variables(),
                        each -> Math.min(1, stages.last.chanceOfNone(each, followed.end())));
            }
            cutOff = cutOff.grown(p -> lost[p] > NEGLIGIBLE, SLOWER);
        }
    }

    public List<Answer> answers() {
        return Collections.unmodifiableList(answers);
    }

    public int states() {
        return solved.chain.size();
    }

    /** The cut-off of each population that runs can pass. */
    public Map<String, Double> cutOffs() {
        BitSet used = solved.chain.waysInUse();
        Map<String, Double> cut = new LinkedHashMap<>();
        cutOff.populations().stream()
                .filter(each -> used.get(endings.size() + each.population()))
                .forEach(each -> cut.put(each.name(), cutOff.most()[each.population()]));
        return cut;
    }

    /** The chance that a run passes a cut-off before it ends. */
    public double passing() {
        return solved.lost();
    }

    /** Whether those runs grow for ever, and so count as never ending. */
    public boolean escapes() {
        return escapes;
    }

    /** Whether the chances by {@code until} are extrapolated, so that their errors are estimates. */
    public boolean isExtrapolated() {
        return implicit != null;
    }

    /** The distribution of the time, which takes some more work. */
    public TimeCourse course() {
        return TimeCourse.of(model, solved, answers, implicit);
    }

    /** The chances from every start and the quasi-stationary distribution, if the states lie on a line or a plane. */
    public Optional<StateMap> map() {
        return StateMap.of(model, solved, escapes);
    }

    private Absorption solve(CutOff cut) {
        return new Absorption(new Stages(model, endings, cut, allowance, budget), allowance, budget);
    }

    private boolean isSettled() {
        return (passingCutOffs()
                                <= NEGLIGIBLE
                                        * Math.max(
                                                LEAST_SOUGHT * (isEveryEndingSeen() ? 0 : 1), smallest(solved.chances))
                        && holdsEveryRefuge(NEGLIGIBLE))
                || (escapes && IntStream.range(0, endings.size()).allMatch(e -> change(e) <= NEGLIGIBLE));
    }

    /**
     * The rarest run can rule a mean time, if it reaches an equilibrium that holds it for ages, as above an Allee threshold.
     * So a run must be unlikely to pass a cut-off from any equilibrium too.
     */
    private boolean holdsEveryRefuge(double negligible) {
        if (cutOffs().isEmpty() || escapes) {
            return true;
        }
        if (refuges == null) {
            Evaluator tests =
                    new Program(Ending.tests(endings, model.lastRegime().counts())).interpreter();
            refuges = equilibria().stream()
                    .map(each -> Arrays.stream(model.layout().classesOf(each.state()))
                            .map(density -> Math.rint(density * model.wholeSize()))
                            .toArray())
                    .filter(counts -> Ending.met(endings, tests.evaluate(counts), Double.POSITIVE_INFINITY) == 0)
                    .toList();
        }
        return solved.lostFrom(refuges) <= negligible;
    }

    private List<Equilibrium> equilibria() {
        try {
            return new Theory(model)
                    .equilibria(Prediction.COMPLETE, List.of(), Survey.Depth.BRISK)
                    .all();
        } catch (RunFailure badRate) {
            // The equations can go where no run does.
            return List.of();
        }
    }

    private boolean isEveryEndingSeen() {
        return Arrays.stream(solved.chances).limit(endings.size()).allMatch(chance -> chance > 0);
    }

    private double passingCutOffs() {
        return Arrays.stream(solved.chances, endings.size(), solved.chances.length - 1)
                .sum();
    }

    /** Returns false if a larger cut-off does not fit. */
    private boolean grow() {
        double passing = passingCutOffs();
        CutOff wider = cutOff.grown(
                p -> passing < NEGLIGIBLE * NEGLIGIBLE
                        ? solved.chain.waysInUse().get(endings.size() + p)
                        : solved.chances[endings.size() + p] > TO_BLAME * passing,
                passing > FAR && solved.chain.size() < CHEAP ? 2 : SLOWER);
        if (Arrays.equals(wider.most(), cutOff.most()) || (double) budget.left() < (double) allowance.work() / 2) {
            return false;
        }
        try {
            Absorption next = solve(wider);
            before = solved;
            solved = next;
            cutOff = wider;
            return true;
        } catch (Unsolvable tooLarge) {
            return false;
        }
    }

    /** Whether the mean field keeps growing from the state by which most runs pass a cut-off, however that is scaled up. */
    private boolean growsForEver() {
        Chain chain = solved.chain;
        double[] rates = chain.ratesOut(way -> way >= endings.size() && way < chain.ways() - 1);
        int busiest = IntStream.range(0, rates.length)
                .reduce(0, (a, b) -> rates[b] * solved.occupation[b] > rates[a] * solved.occupation[a] ? b : a);
        if (passingCutOffs() == 0 || !solved.factors.isInRange()) {
            return false;
        }
        int classes = chain.states.classes;
        IntPredicate cut = c ->
                solved.chances[endings.size() + model.layout().populationOf(c).population()] > 0;
        MeanField field = MeanField.of(model.lastRegime());
        List<Term> slow = field.dynamics().changes(field.slow());
        Term epsilon = Term.of(model.settings().epsilon());
        Term growth = Term.sum(IntStream.range(0, classes)
                .filter(cut)
                .mapToObj(c -> slow.get(c)
                        .plus(chain.discrete ? Term.zero() : field.fast().get(c).over(epsilon)))
                .toList());
        double[] state = Vectors.of(classes, c -> chain.states.count(busiest, c) / model.wholeSize());
        return IntStream.rangeClosed(0, DOUBLINGS)
                .allMatch(k -> growth.at(Vectors.of(classes, c -> Math.scalb(state[c], cut.test(c) ? k : 0))) > 0);
    }

    /** By what part an ending's chance or time changed with the last growth of the cut-off. */
    private double change(int ending) {
        return before == null
                ? 1
                : !(solved.chances[ending] > 0) && !(before.chances[ending] > 0)
                        ? 0
                        : Math.max(
                                Math.abs(before.chances[ending] / solved.chances[ending] - 1),
                                Math.abs(before.times[ending] / solved.times[ending] - 1));
    }

    /** What runs that are cut off would add to the sum of times, if they took as long again from there. */
    private double timeLost() {
        return IntStream.range(endings.size(), solved.chances.length)
                .filter(way -> solved.chances[way] > 0)
                .mapToDouble(way -> solved.chances[way] * solved.times[way])
                .sum();
    }

    private double smallest(double[] chances) {
        return Arrays.stream(chances)
                .limit(endings.size())
                .filter(chance -> !Double.isNaN(chance))
                .min()
                .orElse(1);
    }

    private void answer() {
        Chain chain = solved.chain;
        double span = model.until() - solved.stages.lastStart();
        boolean exact =
                chain.discrete || span == 0 || Uniformization.cost(chain, span) < STEPPING * (double) allowance.work();
        Budget own = new Budget(allowance.work() / 3);
        ImplicitSteps steps = exact ? null : ImplicitSteps.of(chain, solved.plan, span, own);
        implicit = steps;
        double[] by = Vectors.plus(
                solved.stages.gone,
                1,
                steps != null
                        ? steps.chances()
                        : solved.stages.followed(chain, span, false).by(span));
        double lostByUntil = Math.max(0, Arrays.stream(by).skip(endings.size()).sum());
        boolean held = holdsEveryRefuge(TOLERABLE);
        for (int e = 0; e < endings.size(); e++) {
            double chance = solved.chances[e];
            boolean steady = change(e) <= TOLERABLE;
            double error =
                    escapes && steady ? Math.min(solved.lost(), chance > 0 ? change(e) * chance : 0) : solved.lost();
            boolean known = error <= TOLERABLE * Math.max(chance, chance == 0 ? LEAST_SOUGHT : 0);
            double cutError = Math.min(error, lostByUntil);
            if (cutError > Math.max(TOLERABLE, ROUGH * by[e])) {
                throw new Unsolvable("runs too often reach numbers that are too large for it");
            }
            double doubt = steps == null ? 0 : steps.errors()[e];
            double ceiling = steps == null ? 1 : solved.stages.gone[e] + steps.ceilings()[e];
            boolean converged = doubt <= ROUGH * by[e] || ceiling == 0;
            double value = ceiling == 0 ? 0 : Math.min(1, by[e]);
            boolean underflows =
                    value < Absorption.UNDERFLOW && chain.waysInUse().get(e) && span > 0;
            double time = solved.times[e];
            boolean timed =
                    known && held && (steady || timeLost() <= TOLERABLE * chance * time || Double.isInfinite(time));
            double high = Math.max(underflows ? Absorption.UNDERFLOW : 0, converged ? value + doubt : ceiling);
            answers.add(new Answer(
                    known ? chance : Double.NaN,
                    timed ? time : Double.NaN,
                    Double.isNaN(chance) ? 0 : chance,
                    Double.isNaN(chance) ? 1 : Math.min(1, chance + error),
                    converged && !(underflows && value > 0) ? value : Double.NaN,
                    converged && !underflows ? Math.max(0, value - doubt) : 0,
                    Math.min(1, high + cutError)));
        }
    }
}
