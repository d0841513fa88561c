package org.tussle.gui.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.model.Model;
import org.tussle.model.Observable;
import org.tussle.report.findings.CoursePlots;
import org.tussle.report.plot.Plot;
import org.tussle.support.Numbers;

/** A chart that can be chosen, and what it says of the point under the pointer. */
public record Chart(String title, Function<LivePlots, Plot> plot, Readout readout) {
    /** This many fit a small screen. */
    private static final int IN_SIGHT = 6;

    interface Readout {
        List<String> at(LivePlots plots, double x, double y);
    }

    /** Every chart of a model. Where they will not all be in sight, or nothing else happens, those of the games come first. */
    static List<Chart> all(Model model) {
        List<Observable> populations = model.totals();
        List<Chart> charts = new ArrayList<>();
        List<Chart> games = new ArrayList<>();
        for (Observable each : populations) {
            Readout densities = (plots, x, y) -> plots.densitiesAt(each, x);
            charts.add(new Chart("Density of " + each.name(), plots -> plots.density(each), densities));
        }
        for (Observable each : populations) {
            if (each.group().width() > 1) {
                Readout mix = (plots, x, y) -> plots.sharesAt(each, x);
                Chart shares = new Chart("Strategies of " + each.name(), plots -> plots.shares(each), mix);
                charts.add(shares);
                if (model.scenario()
                                .populations()
                                .get(each.group().population())
                                .game()
                        != null) {
                    games.add(shares);
                }
            }
            if (each.group().width() == 3) {
                Readout mix = (plots, x, y) -> mix(each, x, y);
                charts.add(new Chart("Strategy mix of " + each.name(), plots -> plots.triangle(each), mix));
            }
        }
        if (populations.size() > 1) {
            Observable across = populations.get(0);
            Observable up = populations.get(populations.size() - 1);
            Readout both = (plots, x, y) ->
                    List.of(across.name() + ": " + Numbers.rounded(x, 3), up.name() + ": " + Numbers.rounded(y, 3));
            charts.add(new Chart("Phase plane", plots -> plots.phasePlane(across, up), both));
        }
        charts.add(new Chart("Distance", LivePlots::distances, (plots, x, y) -> plots.distancesAt(x)));
        return charts.size() <= IN_SIGHT && !model.scenario().events().isEmpty()
                ? charts
                : Stream.concat(games.stream(), charts.stream()).distinct().toList();
    }

    private static List<String> mix(Observable population, double x, double y) {
        double third = y / CoursePlots.APEX;
        double[] shares = {1 - x - third / 2, x - third / 2, third};
        return Arrays.stream(shares).anyMatch(share -> share < 0)
                ? List.of()
                : IntStream.range(0, shares.length)
                        .mapToObj(s -> population.parts().get(s).shortName() + ": " + Numbers.rounded(shares[s], 2))
                        .toList();
    }
}
