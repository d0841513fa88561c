package org.tussle.report.plot;

import java.util.ArrayList;
import java.util.List;
import org.tussle.report.plot.Canvas.Anchor;

/** A canvas's text, with the room that each piece takes, so that none is printed over another. */
final class Lettering {
    static final double SIZE = 12;

    /** The width of a letter, by rule of thumb. */
    static final double LETTER = 6.7;

    private static final double GAP = 2;

    private record Box(double left, double top, double right, double bottom) {
        boolean meets(Box other) {
            return left < other.right + GAP && other.left < right + GAP && top < other.bottom && other.top < bottom;
        }
    }

    private final Canvas canvas;
    private final List<Box> taken = new ArrayList<>();

    Lettering(Canvas canvas) {
        this.canvas = canvas;
    }

    static double width(String text) {
        return LETTER * text.codePointCount(0, text.length());
    }

    /** Writes a line of text, unless there is no room. Returns whether there was. */
    boolean write(String text, double x, double baseline, Anchor anchor) {
        double left = x - width(text) * (anchor == Anchor.START ? 0 : anchor == Anchor.END ? 1 : 0.5);
        Box box = anchor == Anchor.UPWARD
                ? new Box(x - SIZE + GAP, baseline - width(text) / 2, x + GAP, baseline + width(text) / 2)
                : new Box(left, baseline - SIZE + GAP, left + width(text), baseline + GAP);
        if (taken.stream().anyMatch(box::meets)) {
            return false;
        }
        taken.add(box);
        canvas.text(text, x, baseline, SIZE, false, anchor);
        return true;
    }

    /** Keeps text off a mark. */
    void avoid(double x, double y, double radius) {
        taken.add(new Box(x - radius, y - radius, x + radius, y + radius));
    }
}
