package org.tussle.gui.widgets;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.Consumer;
import javax.swing.JComponent;

/** Images of what the windows show. */
public final class Pictures {
    private Pictures() {}

    /** Of components, one below the other, at a multiple of the screen's resolution. */
    public static BufferedImage of(int scale, JComponent... views) {
        int width = Arrays.stream(views).mapToInt(JComponent::getWidth).max().orElse(1);
        int height = Arrays.stream(views).mapToInt(JComponent::getHeight).sum();
        return onWhite(scale * width, scale * height, graphics -> {
            graphics.scale(scale, scale);
            for (JComponent view : views) {
                view.print(graphics);
                graphics.translate(0, view.getHeight());
            }
        });
    }

    public static BufferedImage beside(BufferedImage left, BufferedImage right) {
        return onWhite(left.getWidth() + right.getWidth(), Math.max(left.getHeight(), right.getHeight()), graphics -> {
            graphics.drawImage(left, 0, 0, null);
            graphics.drawImage(right, left.getWidth(), 0, null);
        });
    }

    static BufferedImage onWhite(int width, int height, Consumer<Graphics2D> drawing) {
        BufferedImage image = new BufferedImage(Math.max(1, width), Math.max(1, height), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        drawing.accept(graphics);
        graphics.dispose();
        return image;
    }
}
