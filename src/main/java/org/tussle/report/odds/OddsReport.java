package org.tussle.report.odds;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tussle.experiment.Odds;
import org.tussle.model.Ending;
import org.tussle.model.Model;
import org.tussle.report.document.Csv;
import org.tussle.report.document.Json;
import org.tussle.report.document.Report;
import org.tussle.report.document.Section;
import org.tussle.report.document.Story;
import org.tussle.report.words.OddsWords;
import org.tussle.storage.AtomicFiles;
import org.tussle.support.Numbers;
import org.tussle.theory.odds.MasterEquation;
import org.tussle.theory.odds.StateMap;

/** The report of {@code odds}. */
public record OddsReport(Odds odds, long seed) implements Report {

    @Override
    public Model model() {
        return odds.model();
    }

    @Override
    public Story story() {
        return new OddsStory(odds, odds.endings()).story(seed);
    }

    @Override
    public Map<String, AtomicFiles.Text> tables() {
        AtomicFiles.Text first = csv(OddsWords.COLUMNS, odds.rows());
        return odds.risks().isEmpty()
                ? Map.of("odds.csv", first)
                : Map.of("odds.csv", first, "risks.csv", csv(OddsWords.RISK_COLUMNS, odds.risks()));
    }

    private static AtomicFiles.Text csv(List<String> columns, List<Odds.Row> rows) {
        return out -> {
            Csv csv = new Csv(out, columns);
            rows.forEach(row -> OddsWords.write(csv, row).end());
        };
    }

    private Json byLabel(List<Odds.Row> rows) {
        Json byLabel = new Json();
        for (int e = 0; e < rows.size(); e++) {
            Odds.Row row = rows.get(e);
            Ending ending = odds.endings().get(e);
            Json entry = Json.of("condition", ending.text())
                    .put("method", row.method().word());
            List<Double> numbers = OddsWords.numbers(row);
            IntStream.range(0, numbers.size()).forEach(i -> entry.put(OddsWords.COLUMNS.get(i + 2), numbers.get(i)));
            byLabel.put(row.label(), entry.put("neutral", ending.neutralChance(model(), odds.endings())));
        }
        return byLabel;
    }

    @Override
    public Json json() {
        Json json = Json.of("method", odds.method().word())
                .put("risks", model().scenario().endings().isEmpty() ? byLabel(odds.risks()) : null)
                .put("endings", byLabel(odds.rows()));
        MasterEquation master = odds.master();
        if (master != null) {
            Json solved = Json.of("states", master.states()).put("cut_off", master.cutOffs());
            json.put("master", solved.put("passing", Numbers.significant(master.passing(), 3)));
        }
        return json;
    }

    @Override
    public List<Section> sections() {
        OddsPlots plots = new OddsPlots(odds, odds.endings());
        Section times = Section.of("When runs end").add(plots.times());
        StateMap map = odds.master() == null ? null : odds.master().map().orElse(null);
        if (map == null) {
            return List.of(times);
        }
        String when = model().regimes().size() > 1 ? ", under the last parameters." : ".";
        String grey = map.axes().size() == 2
                ? " Grey states are out of reach, too unlikely to show, or too near those that were left out."
                : "";
        String note = "These plots show what would happen from each state that a run can reach" + when + grey;
        return List.of(times, Section.of("From every start").say(note).add(plots.overStates(map)));
    }
}
