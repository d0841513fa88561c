package org.tussle.report.sweep;

import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tussle.experiment.Axis;
import org.tussle.experiment.Sweep;
import org.tussle.experiment.SweepPoint;
import org.tussle.model.Model;
import org.tussle.report.document.Csv;
import org.tussle.report.document.Json;
import org.tussle.storage.AtomicFiles;
import org.tussle.support.Numbers;

/** The outcomes of a sweep of either kind, in the order of its points. {@code model} is the scenario before anything is varied. */
public record SweepGrid<T extends SweepPoint>(Model model, Sweep sweep, List<T> points) {
    public static <T extends SweepPoint> SweepGrid<T> of(
            Model model, Sweep sweep, Collection<SweepPoint> points, Class<T> kind) {
        return new SweepGrid<>(model, sweep, points.stream().map(kind::cast).toList());
    }

    static String shortened(String value) {
        return value.matches("-?[0-9]*\\.[0-9]{7,}") ? Numbers.rounded(Double.parseDouble(value), 5) : value;
    }

    List<Integer> failed() {
        return IntStream.range(0, points.size())
                .filter(point -> !points.get(point).error().isEmpty())
                .boxed()
                .toList();
    }

    /** The keys under {@code sweep} that both kinds have. */
    Json json() {
        Function<Integer, Json> failure = point -> Json.of("at", sweep.where(point))
                .put("reason", points.get(point).error());
        return Json.of("points", points.size())
                .put("failed", failed().stream().map(failure).toList());
    }

    /** The varied names, and then these. A name yields to any that is {@code taken}. */
    List<String> headings(List<String> rest, List<String> taken) {
        Function<Axis, String> heading =
                axis -> taken.contains(axis.column()) ? "parameters." + axis.name() : axis.column();
        return Stream.concat(sweep.axes().stream().map(heading), rest.stream()).toList();
    }

    /** A point's values, for a table. */
    List<String> cells(int point) {
        return sweep.values(point).stream().map(SweepGrid::shortened).toList();
    }

    /** {@code rows} writes those of one point. Its supplier starts a row, with the values that were varied. */
    AtomicFiles.Text csv(List<String> headings, BiConsumer<T, Supplier<Csv>> rows) {
        return out -> {
            Csv csv = new Csv(out, headings);
            for (int point = 0; point < points.size(); point++) {
                // The values have been checked, and are numbers or the name of an engine.
                String values = String.join(",", sweep.values(point));
                rows.accept(points.get(point), () -> csv.numeral(values));
            }
        };
    }
}
