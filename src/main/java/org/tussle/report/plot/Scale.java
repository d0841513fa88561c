package org.tussle.report.plot;

import static java.util.stream.Collectors.joining;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tussle.support.Numbers;

/**
 * One axis of a plot. An end that is NaN is chosen to fit the data.
 *
 * @param categories if not empty, the labels at 0, 1, 2 and so on
 */
public record Scale(String label, boolean logarithmic, double least, double most, List<String> categories) {
    /** A value that rounding leaves this near a whole number of steps, or of decades, counts as on it. */
    private static final double ON_TICK = 1e-9;

    /** Data whose range is below this fraction of their size differ only by rounding. */
    private static final double FLAT = 1e-9;

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    record Tick(double value, String text) {}

    public static Scale linear(String label) {
        return between(label, Double.NaN, Double.NaN);
    }

    public static Scale between(String label, double least, double most) {
        return new Scale(label, false, least, most, List.of());
    }

    public static Scale fromZero(String label) {
        return between(label, 0, Double.NaN);
    }

    public static Scale log(String label) {
        return new Scale(label, true, Double.NaN, Double.NaN, List.of());
    }

    public static Scale of(String label, List<String> categories) {
        return new Scale(label, false, -0.5, categories.size() - 0.5, categories);
    }

    /** The same axis with both ends settled. */
    Scale fitted(DoubleStream data) {
        DoubleSummaryStatistics range =
                data.map(this::transformed).filter(Double::isFinite).summaryStatistics();
        double low = !Double.isNaN(least) ? transformed(least) : range.getCount() > 0 ? range.getMin() : 0;
        double high = !Double.isNaN(most) ? transformed(most) : range.getCount() > 0 ? range.getMax() : 1;
        boolean flat = !(high - low > FLAT * Math.abs(high));
        double margin = flat ? (logarithmic || high == 0 ? 1 : 0.1 * Math.abs(high)) : 0.05 * (high - low);
        low -= Double.isNaN(least) ? margin : 0;
        high = Math.max(high, low) + (Double.isNaN(most) || flat ? margin : 0);
        return new Scale(
                label,
                logarithmic,
                logarithmic ? StrictMath.pow(10, low) : low,
                logarithmic ? StrictMath.pow(10, high) : high,
                categories);
    }

    /** From 0 at the least value to 1 at the most. */
    double fraction(double value) {
        return (transformed(value) - transformed(least)) / (transformed(most) - transformed(least));
    }

    double at(double fraction) {
        double value = transformed(least) + fraction * (transformed(most) - transformed(least));
        return logarithmic ? StrictMath.pow(10, value) : value;
    }

    List<Tick> ticks(int wanted) {
        if (!categories.isEmpty()) {
            int stride = (categories.size() + wanted) / (wanted + 1);
            return IntStream.range(0, categories.size())
                    .filter(i -> i % stride == 0)
                    .mapToObj(i -> new Tick(i, categories.get(i)))
                    .toList();
        }
        double low = transformed(least);
        double high = transformed(most);
        if (logarithmic && high - low > 1) {
            int stride = (int) Math.ceil((high - low) / (wanted + 2));
            return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                    .filter(power -> power % stride == 0)
                    .boxed()
                    .flatMap(power -> (high - low < 2.2 ? IntStream.of(1, 2, 5) : IntStream.of(1))
                            .mapToObj(digit -> digit * StrictMath.pow(10, power)))
                    .filter(value -> value >= least && value <= most)
                    .map(value -> new Tick(value, text(value)))
                    .toList();
        }
        double rough = (most - least) / wanted;
        double unit = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
        double step = unit * (rough > 7 * unit ? 10 : rough > 3.2 * unit ? 5 : rough > 1.4 * unit ? 2 : 1);
        return LongStream.rangeClosed(
                        (long) Math.ceil(least / step - ON_TICK), (long) Math.floor(most / step + ON_TICK))
                .mapToObj(i -> new Tick((double) i * step, text((double) i * step)))
                .toList();
    }

    private static String text(double value) {
        if (value == 0 || (Math.abs(value) > 0.99e-3 && Math.abs(value) < 0.99e5)) {
            return Numbers.rounded(value, 10);
        }
        int power = (int) Math.floor(StrictMath.log10(Math.abs(value)) + ON_TICK);
        String mantissa = Numbers.rounded(value / StrictMath.pow(10, power), 8);
        String exponent = Integer.toString(power)
                .chars()
                .mapToObj(c -> c == '-' ? "⁻" : SUPERSCRIPTS.substring(c - '0', c - '0' + 1))
                .collect(joining());
        return (mantissa.equals("1") ? "" : mantissa + "×") + "10" + exponent;
    }

    private double transformed(double value) {
        return logarithmic ? StrictMath.log10(value) : value;
    }
}
