package org.tussle.gui;

import static java.util.Objects.requireNonNull;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.tussle.engine.agents.Life;
import org.tussle.expression.Numbers;
import org.tussle.model.Layout;
import sim.portrayal.Inspector;

/** One individual's history, kept up to date as it lives and after it dies. */
@SuppressWarnings("serial") // Components are never serialized.
final class LifeInspector extends Inspector {
    private final LiveRun live;
    private final Life life;
    private final Map<String, JLabel> values = new LinkedHashMap<>();

    LifeInspector(LiveRun live, Life life) {
        this.live = live;
        this.life = life;
        JPanel form = new JPanel(new GridLayout(0, 2, 8, 5));
        form.setBorder(BorderFactory.createEmptyBorder(8, 10, 8, 10));
        facts().forEach((name, value) -> {
            form.add(new JLabel(name));
            form.add(values.computeIfAbsent(name, key -> Dialogs.label(value))).setName(name);
        });
        setLayout(new BorderLayout());
        add(form, BorderLayout.NORTH);
    }

    @Override
    public String getTitle() {
        return "No. " + life.id() + ", of "
                + live.model().layout().populationOf(life.klass()).name();
    }

    @Override
    public void updateInspector() {
        facts().forEach((name, value) -> requireNonNull(values.get(name)).setText(value));
    }

    private Map<String, String> facts() {
        Layout layout = live.model().layout();
        Life.Story story = life.story();
        boolean alive = Double.isNaN(story.died());
        IntFunction<String> strategy = klass -> layout.strategyOf(klass).isEmpty() ? "none" : layout.strategyOf(klass);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("population", layout.populationOf(story.klass()).name());
        facts.put("strategy", strategy.apply(story.klass()));
        facts.put("strategy at birth", strategy.apply(story.bornAs()));
        facts.put("age", Numbers.rounded((alive ? live.simulation.time() : story.died()) - story.born(), 4));
        facts.put("parent", story.parent() == Life.NO_PARENT ? "none" : "No. " + story.parent());
        facts.put("contests", Long.toString(story.contests()));
        facts.put("total payoff", Numbers.rounded(story.payoff(), 4));
        facts.put("switches", Long.toString(story.switches()));
        facts.put("offspring", Long.toString(story.offspring()));
        facts.put("state", alive ? "alive" : "died of " + story.cause());
        return facts;
    }
}
