package org.tussle.gui.individuals;

import static java.util.Objects.requireNonNull;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.tussle.engine.agents.Life;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.run.RevisionWords;
import org.tussle.gui.run.Watcher;
import org.tussle.gui.widgets.Column;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.Paragraph;
import org.tussle.model.Layout;
import org.tussle.support.Numbers;
import sim.portrayal.Inspector;

/** An inspector of named values that are kept up to date, with some text below. */
public final class FactsInspector extends Inspector {
    private final Supplier<Map<String, String>> facts;
    private final Supplier<String> text;
    private final Map<String, JLabel> values = new LinkedHashMap<>();
    private final Paragraph below = new Paragraph("");

    private FactsInspector(String title, Supplier<Map<String, String>> facts, Supplier<String> text) {
        this.facts = facts;
        this.text = text;
        setTitle(title);
        // The console brings it up to date, before a run starts too.
        setVolatile(false);
        JPanel form = new JPanel(new GridLayout(0, 2, 8, 3));
        form.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
        facts.get().forEach((name, value) -> {
            JLabel label = Dialogs.label(name);
            label.setToolTipText(name);
            form.add(label);
            form.add(values.computeIfAbsent(name, key -> Dialogs.label(value))).setName(name);
        });
        below.setName("diary");
        setLayout(new BorderLayout());
        add(new Column(form, below).scrolling()).setPreferredSize(new Dimension(260, 200));
        updateInspector();
    }

    /** One individual's history, as it lives and after it dies. */
    static FactsInspector of(LiveRun live, Life life) {
        return new FactsInspector(
                "No. " + life.id() + ", of "
                        + live.model().layout().populationOf(life.klass()).name(),
                () -> history(live, life),
                () -> diary(live, life));
    }

    static FactsInspector ofPatch(LiveRun live, int patch, String title) {
        return new FactsInspector(
                title,
                () -> {
                    Map<String, String> counts = new LinkedHashMap<>();
                    live.model()
                            .layout()
                            .variables()
                            .forEach(group -> counts.put(group.name(), Numbers.grouped(live.run.count(patch, group))));
                    return counts;
                },
                () -> "");
    }

    @Override
    public void updateInspector() {
        facts.get().forEach((name, value) -> requireNonNull(values.get(name)).setText(value));
        below.say(text.get());
    }

    private static String diary(LiveRun live, Life life) {
        List<Watcher.Revision> diary = live.watcher.diary(life);
        return diary.isEmpty()
                ? ""
                : diary.stream()
                        .map(new RevisionWords(live.model())::entry)
                        .collect(Collectors.joining("\n• ", "Lately, the latest first:\n• ", ""));
    }

    private static Map<String, String> history(LiveRun live, Life life) {
        Layout layout = live.model().layout();
        Life.Story story = life.story();
        boolean alive = Double.isNaN(story.died());
        IntFunction<String> strategy = klass -> layout.strategyOf(klass).isEmpty() ? "none" : layout.strategyOf(klass);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("population", layout.populationOf(story.klass()).name());
        facts.put("strategy", strategy.apply(story.klass()));
        facts.put("strategy at birth", strategy.apply(story.bornAs()));
        facts.put("age", Numbers.rounded((alive ? live.run.time() : story.died()) - story.born(), 4));
        facts.put("parent", story.parent() == Life.NO_PARENT ? "none" : "No. " + story.parent());
        facts.put("contests", Long.toString(story.contests()));
        facts.put("total payoff", Numbers.rounded(story.payoff(), 4));
        facts.put("switches", Long.toString(story.switches()));
        facts.put("offspring", Long.toString(story.offspring()));
        facts.put("state", alive ? "alive" : "died of " + story.cause());
        return facts;
    }
}
