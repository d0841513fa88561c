package org.tussle.engine;

import static java.util.Objects.requireNonNull;

import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.expression.TimedEvaluator;
import org.tussle.model.Derived;
import org.tussle.model.Kinetics;
import org.tussle.model.RateValidator;
import org.tussle.model.Regime;
import org.tussle.reaction.Reaction;
import org.tussle.scenario.Limits;

/** The chances of one generation in discrete time, and how often each of its events happens. One thread uses it. */
public final class GenerationSampler {
    private static final Derived<Program> WEIGHTS =
            new Derived<>(regime -> new Program(regime.counts().revisions().roundWeights()));

    private final ReactionTable table;
    private final TimedEvaluator rates;
    private final TimedEvaluator weights;
    private final RateValidator.Inspector inspector;
    /** Between rounds the slow events need not be valid, so only the fast ones' own chances are checked. */
    private final boolean inspects;

    private final double[] firings;
    private final double[] undecided;
    private final double[] unclaimed;

    /** Draws the slow events of a generation. */
    public static GenerationSampler ofEvents(Regime regime) {
        return new GenerationSampler(regime, ReactionTable.EVENTS.of(regime), true);
    }

    /** Draws the revision and the fast events of one round. */
    public static GenerationSampler ofRound(Regime regime) {
        return new GenerationSampler(regime, ReactionTable.FAST_EVENTS.of(regime), false);
    }

    private GenerationSampler(Regime regime, ReactionTable table, boolean inspects) {
        Kinetics kinetics = regime.counts();
        this.table = table;
        this.inspects = inspects;
        rates = table.rates();
        weights = kinetics.timed(WEIGHTS.of(regime).evaluator());
        inspector = kinetics.validator().inspector();
        firings = new double[table.size()];
        undecided = new double[kinetics.layout().classCount()];
        unclaimed = new double[undecided.length];
    }

    public ReactionTable table() {
        return table;
    }

    /** Each class's weight in the next round. If a population's are all 0, nobody in it changes. */
    public double[] roundWeights(double[] counts, double time) {
        double[] values = weights.evaluate(counts, time);
        for (int c = 0; c < counts.length; c++) {
            if (!Double.isFinite(values[c])) {
                throw table.explain(counts, time);
            }
        }
        return values;
    }

    /** Draws how often each jump fires, all at the same state, and applies them to the counts. */
    public double[] fire(double[] counts, double time, RandomStream random, Recorder recorder) {
        if (inspects) {
            inspector.check(counts, time, Op.ROUNDING);
        }
        double[] expected = rates.evaluate(counts, time);
        System.arraycopy(counts, 0, undecided, 0, counts.length);
        System.arraycopy(counts, 0, unclaimed, 0, counts.length);
        for (int j = 0; j < firings.length; j++) {
            Reaction reaction = table.reaction(j);
            if (!Double.isFinite(expected[j])) {
                throw table.explain(counts, time);
            }
            if (reaction.kind() == Reaction.Kind.FATE) {
                // A multinomial, drawn as one binomial after another.
                int klass = requireNonNull(reaction.actor()).from();
                if (!inspects && expected[j] > unclaimed[klass] + Op.ROUNDING * counts[klass]) {
                    throw table.explain(counts, time);
                }
                boolean takesTheRest = expected[j] > 0 && expected[j] >= unclaimed[klass] - Op.ROUNDING * counts[klass];
                firings[j] = takesTheRest
                        ? undecided[klass]
                        : expected[j] > 0 ? random.binomial(undecided[klass], expected[j] / unclaimed[klass]) : 0;
                undecided[klass] -= firings[j];
                unclaimed[klass] -= expected[j];
            } else {
                firings[j] = random.poisson(expected[j]);
            }
        }
        for (int j = 0; j < firings.length; j++) {
            table.apply(j, firings[j], counts);
            recorder.work(0, (long) Math.min(firings[j], (double) Limits.INDIVIDUALS));
        }
        return firings;
    }
}
