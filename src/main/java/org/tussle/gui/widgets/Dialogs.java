package org.tussle.gui.widgets;

import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Font;
import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.jspecify.annotations.Nullable;
import org.tussle.model.RunFailure;
import org.tussle.scenario.Failures;
import org.tussle.scenario.InputException;

/** Dialogs, and components that show users' text as text. Swing would take text that starts with a tag for HTML. */
public final class Dialogs {
    private Dialogs() {}

    public static JLabel label(String text) {
        JLabel label = new JLabel();
        label.putClientProperty("html.disable", true);
        label.setText(text);
        return label;
    }

    public static JLabel heading(String text) {
        JLabel label = label(text);
        label.setFont(label.getFont().deriveFont(Font.BOLD));
        label.setBorder(BorderFactory.createEmptyBorder(7, 0, 2, 0));
        return label;
    }

    /** A click leaves the focus where it was, so that the space bar does not press it again. */
    public static JButton button(String text, String tip, Runnable action) {
        JButton button = new JButton(text);
        button.setToolTipText(tip);
        button.setRequestFocusEnabled(false);
        button.addActionListener(event -> action.run());
        return button;
    }

    /** A dialog's title already says that it is an error. */
    static String words(RuntimeException failure) {
        return Failures.words(failure).replace(": error: ", ": ");
    }

    /** Runs an action, and shows the message if it is refused. Returns whether it went through. */
    public static boolean attempt(@Nullable Component parent, String title, Runnable action) {
        try {
            action.run();
            return true;
        } catch (InputException | RunFailure | UncheckedIOException refused) {
            error(parent, title, refused);
            return false;
        }
    }

    public static void error(@Nullable Component parent, String title, RuntimeException failure) {
        JTextArea text = new Paragraph(words(failure));
        if (text.getLineCount() > 1) {
            // A caret points into the line above it.
            text.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
        }
        JScrollPane scroll = new Column(text).scrolling();
        scroll.setPreferredSize(new Dimension(
                text.getText().length() < 100 ? 420 : 620,
                18 * Math.min(16, 1 + text.getLineCount() + text.getText().length() / 80)));
        JOptionPane.showMessageDialog(parent, scroll, title, JOptionPane.ERROR_MESSAGE);
    }

    /** Returns the place of the button that was pressed, or -1. */
    public static int ask(@Nullable Component parent, Object question, String title, int kind, String... buttons) {
        return JOptionPane.showOptionDialog(
                parent, question, title, JOptionPane.DEFAULT_OPTION, kind, null, buttons, buttons[0]);
    }

    public static Optional<Path> fileToOpen(@Nullable Component parent, String what, String... endings) {
        JFileChooser chooser = new JFileChooser(new File("."));
        chooser.setFileFilter(new FileNameExtensionFilter(what, endings));
        return chooser.showOpenDialog(parent) == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }

    /** Adds the ending if it is missing, and asks before replacing a file. */
    public static Optional<Path> fileToSave(Component parent, String suggestion, String ending) {
        JFileChooser chooser = new JFileChooser(new File("."));
        chooser.setSelectedFile(new File(suggestion + ending));
        if (chooser.showSaveDialog(parent) != JFileChooser.APPROVE_OPTION) {
            return Optional.empty();
        }
        String chosen = chooser.getSelectedFile().getAbsolutePath();
        Path path = Path.of(chosen.toLowerCase(Locale.ROOT).endsWith(ending) ? chosen : chosen + ending);
        return Optional.of(path)
                .filter(file -> !Files.exists(file)
                        || JOptionPane.showConfirmDialog(
                                        parent,
                                        label("Replace " + file.getFileName() + "?"),
                                        "The file exists",
                                        JOptionPane.YES_NO_OPTION)
                                == JOptionPane.YES_OPTION);
    }

    /** A component and those inside it that are of a type. */
    public static <T extends Component> Stream<T> find(Component root, Class<T> type) {
        Stream<T> inside = root instanceof Container container
                ? Arrays.stream(container.getComponents()).flatMap(child -> find(child, type))
                : Stream.empty();
        return type.isInstance(root) ? Stream.concat(Stream.of(type.cast(root)), inside) : inside;
    }
}
