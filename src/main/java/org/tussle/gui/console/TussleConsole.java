package org.tussle.gui.console;

import java.awt.Component;
import java.awt.Insets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JTabbedPane;
import org.tussle.gui.run.LiveRun;
import org.tussle.gui.widgets.Column;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.Paragraph;
import org.tussle.scenario.Scenario;
import sim.display.Console;
import sim.engine.Schedule;
import sim.portrayal.Inspector;

/** MASON's console, made to keep model time, to leave a finished run alone, and to heed no saved preferences. */
public final class TussleConsole extends Console {
    private final Runnable onClose;
    private boolean starting;

    public TussleConsole(TussleGuiState guiState, Runnable onClose) {
        super(guiState);
        this.onClose = onClose;
        setDefaultCloseOperation(DO_NOTHING_ON_CLOSE);
        // Other MASON programs on this machine may have saved values for these.
        setWhenShouldEnd(Long.MAX_VALUE);
        setWhenShouldPause(Long.MAX_VALUE);
        setWhenShouldEndTime(Schedule.AFTER_SIMULATION);
        setShouldRepeat(false);
        setNumStepsPerStepButtonPress(1);
        setTitle("Tussle: " + guiState.live.model().scenario().name());
        arrangeTabs(guiState);
        guiState.addView(this::updateClock);
        guiState.addView(this::updateInspectors);
    }

    @Override
    public long getPlaySleep() {
        return guiState().restMillis();
    }

    /** MASON holds this against its count of steps, so it is only ever "now" or "never". */
    @Override
    public double getWhenShouldPauseTime() {
        return guiState().isPauseDue() ? Schedule.BEFORE_SIMULATION : Schedule.AFTER_SIMULATION;
    }

    @Override
    public void doClose() {
        onClose.run();
    }

    /** MASON's would take one step of a paused run. */
    @Override
    public synchronized void pressPlay() {
        if (getPlayState() == PS_PAUSED) {
            pressPause();
        } else {
            keepingInspectors(super::pressPlay);
        }
    }

    /** MASON's would start a stopped run again. */
    @Override
    public synchronized void pressPause() {
        LiveRun live = guiState().live;
        if (getPlayState() != PS_STOPPED || live.isUnderWay() || !live.hasBegun()) {
            keepingInspectors(super::pressPause);
            guiState().refresh();
        }
    }

    @Override
    public void removeAllInspectors(boolean detachedToo) {
        if (!starting) {
            super.removeAllInspectors(detachedToo);
        }
    }

    public void playOrPause() {
        if (getPlayState() != PS_STOPPED) {
            pressPause();
        } else if (!guiState().live.hasBegun()) {
            pressPlay();
        }
    }

    public void stepOnce() {
        if (getPlayState() != PS_PAUSED) {
            pressPause();
        }
        if (getPlayState() == PS_PAUSED) {
            takeStep();
        }
    }

    private synchronized void takeStep() {
        keepingInspectors(super::pressPlay);
    }

    public void startAgain() {
        pressStop();
        pressPlay();
    }

    public void hold() {
        if (getPlayState() == PS_PLAYING) {
            pressPause();
        }
    }

    private TussleGuiState guiState() {
        return (TussleGuiState) getSimulation();
    }

    /** MASON closes them at every start, but those of the individuals at time 0 still hold. */
    private void keepingInspectors(Runnable press) {
        starting = true;
        try {
            press.run();
        } finally {
            starting = false;
        }
    }

    /** MASON's other tabs speak of schedule steps, 32-bit seeds and saved window places, none of which apply here. */
    private void arrangeTabs(TussleGuiState guiState) {
        Scenario scenario = guiState.live.model().scenario();
        JTabbedPane tabs = getTabPane();
        Component inspectors = tabs.getComponentAt(tabs.indexOfTab("Inspectors"));
        tabs.removeAll();
        tabs.addTab("Model", guiState.inspector);
        tabs.addTab("Inspectors", inspectors);
        tabs.addTab(
                "About",
                new Column(new Paragraph(Stream.of(scenario.name(), scenario.description(), scenario.source())
                                .filter(text -> !text.isEmpty())
                                .collect(Collectors.joining("\n\n"))))
                        .scrolling());
        List<String> tips = List.of("Play", "Pause or go on", "Stop");
        List<JButton> controls = Dialogs.find(getContentPane(), JButton.class)
                .filter(button -> button.getIcon() != null && button.getPressedIcon() != null)
                .toList();
        for (int i = 0; i < tips.size(); i++) {
            controls.get(i).setToolTipText(tips.get(i));
            // With the focus, the space bar would press it.
            controls.get(i).setFocusable(false);
        }
        keepIcons(controls.get(0));
        JButton step = Dialogs.button("Step", "Takes one step", this::stepOnce);
        step.setFocusable(false);
        step.setMargin(new Insets(1, 4, 1, 4));
        step.setBorder(
                BorderFactory.createCompoundBorder(BorderFactory.createEmptyBorder(0, 2, 0, 8), step.getBorder()));
        controls.get(2).getParent().add(step, controls.get(2).getParent().getComponentZOrder(controls.get(2)) + 1);
        Dialogs.find(inspectors, JButton.class)
                .filter(button -> "Detatch".equals(button.getText()))
                .forEach(button -> button.setText("Detach"));
    }

    /** MASON turns Play into a step button while a run is paused. */
    private static void keepIcons(JButton play) {
        Icon usual = play.getIcon();
        Icon pressed = play.getPressedIcon();
        play.addPropertyChangeListener(JButton.ICON_CHANGED_PROPERTY, change -> {
            if (!usual.equals(change.getNewValue()) && !pressed.equals(change.getNewValue())) {
                play.setIcon(usual);
            }
        });
        play.addPropertyChangeListener(JButton.PRESSED_ICON_CHANGED_PROPERTY, change -> {
            if (!usual.equals(change.getNewValue()) && !pressed.equals(change.getNewValue())) {
                play.setPressedIcon(pressed);
            }
        });
    }

    private void updateInspectors() {
        for (Object each : getAllInspectors()) {
            ((Inspector) each).updateInspector();
        }
    }

    /** The console rewrites its clock when its choice of clock is set, and offers no other way to ask. */
    private void updateClock() {
        Dialogs.find(getContentPane(), Component.class).forEach(part -> {
            if (part instanceof JComboBox<?> choice
                    && choice.getItemCount() > 0
                    && "Time".equals(choice.getItemAt(0))
                    && !choice.isPopupVisible()) {
                choice.setSelectedIndex(choice.getSelectedIndex());
            }
        });
    }
}
