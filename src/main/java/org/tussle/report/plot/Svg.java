package org.tussle.report.plot;

import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.List;
import org.tussle.support.Numbers;

/** Draws a plot as SVG, with its text left as text so that it can be edited for a paper. */
public final class Svg implements Canvas {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 380;

    private final StringBuilder svg = new StringBuilder();
    private final String id;

    private Svg(String id) {
        this.id = id;
    }

    /** {@code id} must be plain, and unique among the plots of a page. */
    public static String of(Plot plot, String id) {
        Svg canvas = new Svg(id);
        PlotPainter.paint(plot, canvas, WIDTH, HEIGHT);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + WIDTH + "\" height=\"" + HEIGHT
                + "\" viewBox=\"0 0 " + WIDTH + " " + HEIGHT
                + "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n<title>"
                + Markup.escape(plot.title)
                + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + canvas.svg + "</svg>\n";
    }

    @Override
    public void stroke(List<double[]> paths, Pen pen) {
        if (paths.isEmpty()) {
            return;
        }
        svg.append("<path d=\"")
                .append(paths.stream().map(Svg::points).collect(joining()))
                .append("\" fill=\"none\"")
                .append(outline(pen))
                .append("/>\n");
    }

    @Override
    public void fill(double[] path, Pen pen) {
        if (path.length > 0) {
            svg.append("<path d=\"")
                    .append(points(path))
                    .append("z\"")
                    .append(paint("fill", pen))
                    .append("/>\n");
        }
    }

    @Override
    public void tiles(List<double[]> rectangles, int rgb) {
        svg.append("<path shape-rendering=\"crispEdges\" d=\"");
        for (double[] box : rectangles) {
            svg.append('M')
                    .append(number(box[0]))
                    .append(' ')
                    .append(number(box[1]))
                    .append('H')
                    .append(number(box[0] + box[2]))
                    .append('V')
                    .append(number(box[1] + box[3]))
                    .append('H')
                    .append(number(box[0]))
                    .append('z');
        }
        svg.append('"').append(paint("fill", Pen.solid(rgb, 0))).append("/>\n");
    }

    @Override
    public void circle(double x, double y, double radius, Pen pen, boolean ring) {
        svg.append("<circle cx=\"")
                .append(number(x))
                .append("\" cy=\"")
                .append(number(y))
                .append("\" r=\"")
                .append(number(radius))
                .append('"')
                .append(ring ? " fill=\"#fff\"" + outline(pen) : paint("fill", pen))
                .append("/>\n");
    }

    @Override
    public void text(String text, double x, double y, double size, boolean bold, Anchor anchor) {
        svg.append("<text transform=\"translate(")
                .append(number(x))
                .append(' ')
                .append(number(y))
                .append(anchor == Anchor.UPWARD ? ") rotate(-90)" : ")")
                .append("\" font-size=\"")
                .append(number(size))
                .append(bold ? "\" font-weight=\"bold" : "")
                .append("\" fill=\"#222\" text-anchor=\"")
                .append(anchor == Anchor.START ? "start" : anchor == Anchor.END ? "end" : "middle")
                .append("\">")
                .append(Markup.escape(text))
                .append("</text>\n");
    }

    @Override
    public void clipped(double x, double y, double width, double height, Runnable drawing) {
        svg.append("<clipPath id=\"clip-")
                .append(id)
                .append("\"><path d=\"")
                .append(points(new double[] {x, y, x + width, y, x + width, y + height, x, y + height}))
                .append("z\"/></clipPath>\n<g clip-path=\"url(#clip-")
                .append(id)
                .append(")\">\n");
        drawing.run();
        svg.append("</g>\n");
    }

    private static String outline(Pen pen) {
        return paint("stroke", pen) + " stroke-width=\"" + number(pen.width()) + "\""
                + (pen.dashes().isEmpty()
                        ? ""
                        : pen.dashes().stream().map(Svg::number).collect(joining(" ", " stroke-dasharray=\"", "\"")));
    }

    private static String paint(String property, Pen pen) {
        return " " + property + "=\"#" + HexFormat.of().toHexDigits(pen.rgb(), 6) + "\""
                + (pen.opacity() < 1 ? " " + property + "-opacity=\"" + Numbers.exact(pen.opacity()) + "\"" : "");
    }

    private static String points(double[] path) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < path.length; i++) {
            text.append(i == 0 ? 'M' : ' ').append(number(path[i]));
        }
        return text.toString();
    }

    private static String number(double value) {
        return Numbers.exact(Math.rint(value * 10) / 10);
    }
}
