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
        if (!paths.isEmpty()) {
            String lines = paths.stream().map(Svg::points).collect(joining());
            shape("path", attribute("d", lines) + attribute("fill", "none") + outline(pen));
        }
    }

    @Override
    public void fill(double[] path, Pen pen) {
        if (path.length > 0) {
            shape("path", closed(path) + paint("fill", pen));
        }
    }

    @Override
    public void tiles(List<double[]> rectangles, int rgb) {
        String boxes = attribute("d", rectangles.stream().map(Svg::box).collect(joining()));
        shape("path", attribute("shape-rendering", "crispEdges") + boxes + paint("fill", Pen.solid(rgb, 0)));
    }

    @Override
    public void circle(double x, double y, double radius, Pen pen, boolean ring) {
        String disc = attribute("cx", number(x)) + attribute("cy", number(y)) + attribute("r", number(radius));
        shape("circle", disc + (ring ? attribute("fill", "#fff") + outline(pen) : paint("fill", pen)));
    }

    @Override
    public void text(String text, double x, double y, double size, boolean bold, Anchor anchor) {
        String turn = anchor == Anchor.UPWARD ? " rotate(-90)" : "";
        svg.append("<text")
                .append(attribute("transform", "translate(" + number(x) + " " + number(y) + ")" + turn))
                .append(attribute("font-size", number(size)))
                .append(bold ? attribute("font-weight", "bold") : "")
                .append(attribute("fill", "#222"))
                .append(attribute(
                        "text-anchor", anchor == Anchor.START ? "start" : anchor == Anchor.END ? "end" : "middle"))
                .append(">" + Markup.escape(text) + "</text>\n");
    }

    @Override
    public void clipped(double x, double y, double width, double height, Runnable drawing) {
        String edge = closed(new double[] {x, y, x + width, y, x + width, y + height, x, y + height});
        svg.append("<clipPath" + attribute("id", "clip-" + id) + "><path" + edge + "/></clipPath>\n");
        svg.append("<g" + attribute("clip-path", "url(#clip-" + id + ")") + ">\n");
        drawing.run();
        svg.append("</g>\n");
    }

    private void shape(String tag, String attributes) {
        svg.append("<" + tag + attributes + "/>\n");
    }

    private static String attribute(String name, String value) {
        return " " + name + "=\"" + value + "\"";
    }

    private static String closed(double[] path) {
        return attribute("d", points(path) + "z");
    }

    private static String box(double[] box) {
        return "M" + number(box[0]) + " " + number(box[1]) + "H" + number(box[0] + box[2]) + "V"
                + number(box[1] + box[3]) + "H" + number(box[0]) + "z";
    }

    private static String outline(Pen pen) {
        String dashes = pen.dashes().stream().map(Svg::number).collect(joining(" "));
        return paint("stroke", pen)
                + attribute("stroke-width", number(pen.width()))
                + (dashes.isEmpty() ? "" : attribute("stroke-dasharray", dashes));
    }

    private static String paint(String property, Pen pen) {
        return attribute(property, "#" + HexFormat.of().toHexDigits(pen.rgb(), 6))
                + (pen.opacity() < 1 ? attribute(property + "-opacity", Numbers.exact(pen.opacity())) : "");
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
