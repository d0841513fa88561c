package org.tussle.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tussle.experiment.Odds;
import org.tussle.expression.Numbers;
import org.tussle.model.Model;
import org.tussle.storage.AtomicFiles;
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

    private Map<String, Object> byLabel(List<Odds.Row> rows) {
        Map<String, Object> byLabel = new LinkedHashMap<>();
        for (int e = 0; e < rows.size(); e++) {
            Odds.Row row = rows.get(e);
            Map<String, Object> entry = Json.object(
                    "condition",
                    odds.endings().get(e).text(),
                    "method",
                    row.method().word());
            List<Double> numbers = OddsWords.numbers(row);
            IntStream.range(0, numbers.size()).forEach(i -> entry.put(OddsWords.COLUMNS.get(i + 2), numbers.get(i)));
            entry.put("neutral", odds.endings().get(e).neutralChance(model(), odds.endings()));
            byLabel.put(row.label(), entry);
        }
        return byLabel;
    }

    @Override
    public Map<String, Object> json() {
        Map<String, Object> json = Json.object("method", odds.method().word());
        if (model().scenario().endings().isEmpty()) {
            json.put("risks", byLabel(odds.risks()));
        }
        json.put("endings", byLabel(odds.rows()));
        MasterEquation master = odds.master();
        if (master != null) {
            json.put(
                    "master",
                    Json.object(
                            "states",
                            master.states(),
                            "cut_off",
                            master.cutOffs(),
                            "passing",
                            Numbers.significant(master.passing(), 3)));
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
