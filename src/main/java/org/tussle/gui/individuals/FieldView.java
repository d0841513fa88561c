package org.tussle.gui.individuals;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Point;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.UIManager;
import org.tussle.gui.console.TussleGuiState;
import org.tussle.gui.widgets.Column;
import org.tussle.gui.widgets.Dialogs;
import org.tussle.gui.widgets.LegendPanel;
import org.tussle.gui.widgets.Paragraph;
import org.tussle.model.Model;
import sim.display.Display2D;
import sim.portrayal.FieldPortrayal2D;

/** The window of individuals or patches: a MASON display, with a choice of what it shows and a legend. */
public final class FieldView extends JPanel {
    /** One thing that the display can show. */
    abstract static class Layer extends FieldPortrayal2D {
        final String title;

        Layer(String title) {
            this.title = title;
        }

        /** Reads the run's present state. */
        abstract void update();

        abstract List<LegendPanel.Entry> legend();

        /** A sentence on how to read the picture. */
        abstract String note();

        /** Chooses what is at a point, given in fractions of the width and height. */
        abstract void click(double x, double y);
    }

    public final Display2D display;

    /** The display with its legend, and without its buttons. */
    public final JPanel picture = new JPanel(new BorderLayout());

    private final TussleGuiState guiState;
    private final List<Layer> layers = new ArrayList<>();
    private final LegendPanel legend = new LegendPanel();
    private final Paragraph note = new Paragraph("");
    private final Selection selection;
    private final JButton film;
    private Layer shown;

    public FieldView(TussleGuiState guiState, Runnable snapshot, Runnable toggleFilm) {
        super(new BorderLayout());
        this.guiState = guiState;
        selection = new Selection(guiState);
        layers.addAll(PatchMap.all(guiState.live, selection));
        layers.add(new AgentPortrayal(guiState, selection, "A few hundred", AgentPortrayal.FEW));
        layers.add(new AgentPortrayal(guiState, selection, "The crowd", AgentPortrayal.MANY));
        shown = layers.get(0);
        display = new Display2D(400, 400, guiState) {
            @Override
            public void takeSnapshot() {
                snapshot.run();
            }

            @Override
            public boolean handleMouseEvent(MouseEvent event) {
                if (event.getID() == MouseEvent.MOUSE_CLICKED) {
                    inspect(event.getPoint());
                }
                return true;
            }
        };
        display.setBackdrop(Color.WHITE);
        display.display.setHorizontalScrollBarPolicy(JScrollPane.HORIZONTAL_SCROLLBAR_AS_NEEDED);
        display.display.setVerticalScrollBarPolicy(JScrollPane.VERTICAL_SCROLLBAR_AS_NEEDED);
        display.display.getViewport().setBackground(Color.WHITE);
        display.insideDisplay.setBackground(Color.WHITE);
        display.insideDisplay.setToolTipText(null);
        // MASON's films need a library that is long gone, and the other buttons have nothing to act on here.
        List.of(display.movieButton, display.optionButton, display.refreshbutton, display.layersbutton)
                .forEach(display.header::remove);
        display.snapshotButton.setToolTipText("Save a picture");
        film = Dialogs.button("GIF...", "Records the run as an animated GIF", toggleFilm);
        display.header.add(film, 1);
        display.setOffset(0, 0);
        JComboBox<String> choice =
                new JComboBox<>(layers.stream().map(layer -> layer.title).toArray(String[]::new));
        choice.addActionListener(event -> {
            shown = layers.get(choice.getSelectedIndex());
            fit();
            guiState.refresh();
        });
        choice.setPrototypeDisplayValue("Density of predators");
        choice.setFocusable(false);
        display.header.add(choice, 0);
        display.display.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                fit();
            }
        });
        Column below = new Column(legend, note);
        below.setBackground(Color.WHITE);
        note.setName("caption");
        picture.add(display);
        picture.add(below, BorderLayout.SOUTH);
        add(display.header, BorderLayout.NORTH);
        add(picture);
        guiState.addView(this::update);
    }

    public void showFilming(boolean filming) {
        film.setText(filming ? "End GIF" : "GIF...");
        film.setForeground(filming ? Color.RED : UIManager.getColor("Button.foreground"));
    }

    private void update() {
        selection.update();
        shown.update();
        legend.show(shown.legend());
        note.say(shown.note());
        display.repaint();
    }

    /** Fills the window, keeping patches square. */
    private void fit() {
        // Text is a little wider at the resolution of an exported picture.
        note.setBorder(BorderFactory.createEmptyBorder(3, 6, 3, 6 + getWidth() / 12));
        double width = Math.max(50, display.display.getWidth() - 4);
        double height = Math.max(50, display.display.getHeight() - 4);
        Model model = guiState.live.model();
        double sides = (double) model.lattice().width() / model.lattice().height();
        double shape = model.isSpatial() ? Math.max(0.1, Math.min(10, sides)) : width / height;
        display.insideDisplay.width = Math.min(width, height * shape);
        display.insideDisplay.height = display.insideDisplay.width / shape;
        display.detatchAll();
        display.attach(shown, "shown");
        display.insideDisplay.revalidate();
        display.repaint();
    }

    private void inspect(Point point) {
        Rectangle2D area = display.getDrawInfo2D(shown, point).draw;
        if (area.contains(point)) {
            synchronized (guiState.live.schedule) {
                shown.click((point.x - area.getX()) / area.getWidth(), (point.y - area.getY()) / area.getHeight());
            }
        }
        guiState.refresh();
    }
}
