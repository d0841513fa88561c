package org.tussle.report.findings;

import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tussle.comparison.Moments;
import org.tussle.comparison.Quantiles;
import org.tussle.comparison.Runs;
import org.tussle.engine.Trajectory;
import org.tussle.engine.agents.AgentEngine;
import org.tussle.engine.agents.Life;
import org.tussle.experiment.Ensemble;
import org.tussle.experiment.Plan;
import org.tussle.model.Layout;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.report.document.Csv;
import org.tussle.space.Lattice;
import org.tussle.support.Numbers;
import org.tussle.theory.Curve;

/** The CSV files of a run and its predictions. */
public final class CsvFiles {

    private CsvFiles() {}

    public static void trajectories(Writer out, Model model, Runs runs) {
        List<Observable> variables = model.observables();
        Csv csv = new Csv(out, withVariables(model, "replicate", "time"));
        List<String> times =
                Arrays.stream(model.times()).mapToObj(Numbers::exact).toList();

        runs.forEach((run, replicate) -> {
            for (int t = 0; t < run.samples(); t++) {
                csv.number(replicate).numeral(times.get(t));
                for (Observable variable : variables) {
                    csv.number(run.amount(t, variable) / variable.scale());
                }
                csv.end();
            }
        });
    }

    public static void predictions(Writer out, Model model, List<Curve> curves) {
        List<Observable> variables = model.observables();
        Csv csv = new Csv(out, "prediction", "time", "variable", "value");
        for (Curve curve : curves) {
            for (int t = 0; t < curve.values().size(); t++) {
                for (int v = 0; v < variables.size(); v++) {
                    double value = curve.values().get(t)[v];
                    if (!Double.isNaN(value)) {
                        csv.text(curve.name())
                                .number(curve.times()[t])
                                .text(variables.get(v).name())
                                .number(value, Csv.SOLVED_DIGITS)
                                .end();
                    }
                }
            }
        }
    }

    /** Runs replicate 0 with life histories, and writes each as it ends. */
    public static void individuals(Writer out, Plan plan, long seed) {
        Layout layout = plan.model().layout();
        Csv csv = new Csv(
                out,
                "id",
                "parent",
                "population",
                "strategy_at_birth",
                "strategy_at_end",
                "birth_time",
                "death_time",
                "cause_of_death",
                "contests",
                "switches",
                "offspring",
                "payoff",
                "population_at_birth");
        new AgentEngine(plan.model(), plan.step())
                .chronicle(
                        seed,
                        0,
                        life -> csv.number((double) life.id())
                                .number(life.parent() == Life.NO_PARENT ? Double.NaN : (double) life.parent())
                                .text(layout.populationOf(life.klass()).name())
                                .text(layout.strategyOf(life.bornAs()))
                                .text(layout.strategyOf(life.klass()))
                                .number(life.born())
                                .number(life.died())
                                .text(life.cause())
                                .number((double) life.contests())
                                .number((double) life.switches())
                                .number((double) life.offspring())
                                .number(life.payoff())
                                .text(layout.populationOf(life.bornAs()).name())
                                .end());
    }

    static void summary(Writer out, Model model, Ensemble ensemble) {
        List<Observable> variables = model.observables();
        Moments moments = ensemble.moments();
        Quantiles quantiles = ensemble.quantiles();
        Csv csv = new Csv(out, "time", "variable", "mean", "sd", "q05", "q50", "q95", "runs");
        for (int t = 0; t < moments.runs().length; t++) {
            for (int v = 0; v < variables.size(); v++) {
                csv.number(model.times()[t]).text(variables.get(v).name());
                for (double[][] column :
                        List.of(moments.mean(), moments.sd(), quantiles.low(), quantiles.median(), quantiles.high())) {
                    csv.number(column[v][t], 14);
                }
                csv.number(moments.runs()[t]).end();
            }
        }
    }

    static void patches(Writer out, Model model, Trajectory run) {
        Lattice lattice = model.lattice();
        Csv csv = new Csv(out, "x", "y", "variable", "value");
        for (int patch = 0; patch < lattice.count(); patch++) {
            for (Observable variable : model.observables()) {
                csv.number(lattice.column(patch))
                        .number(lattice.row(patch))
                        .text(variable.name())
                        .number(run.amountAt(patch, variable) / model.settings().size())
                        .end();
            }
        }
    }

    private static List<String> withVariables(Model model, String... first) {
        return Stream.concat(Stream.of(first), model.observables().stream().map(Observable::name))
                .toList();
    }
}
