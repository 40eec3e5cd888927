package io.refold.bench.files;

import io.refold.bench.support.Cost;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Draws size against speed as SVG: a panel for packing and one for restoring, each with speed on a log scale. */
final class Chart {
    private static final int WIDTH = 860;
    private static final int HEIGHT = 400;
    private static final int TOP = 62;
    private static final int BOTTOM = 346;
    private static final int PANEL_WIDTH = 350;
    private static final double LETTER_WIDTH = 6.5;
    private static final double[] STEPS = {1, 2, 5};
    private static final String OURS = "#0b66c3";
    private static final String PEER = "#b4530a";
    private static final String INK = "#333";

    private final List<Result> results;
    private final long originalBytes;
    private final StringBuilder svg = new StringBuilder();
    private final int sizeStep;
    private final int minSize;
    private final int maxSize;

    Chart(List<Result> results, long originalBytes) {
        this.results = results;
        this.originalBytes = originalBytes;
        DoubleSummaryStatistics sizes = results.stream().mapToDouble(this::size).summaryStatistics();
        sizeStep = sizes.getMax() - sizes.getMin() > 30 ? 10 : 5;
        minSize = sizeStep * (int) Math.floor(Math.max(0, sizes.getMin() - 1) / sizeStep);
        maxSize = sizeStep * (int) Math.ceil((sizes.getMax() + 1) / sizeStep);
    }

    String draw(String corpusSize) {
        svg.setLength(0);
        svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\" width=\""
                + WIDTH + "\" font-family=\"sans-serif\" font-size=\"12\">\n");
        svg.append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        text(
                WIDTH / 2.0,
                24,
                "middle",
                INK,
                "Packed size against speed on " + corpusSize + ": lower and further right is better");
        panel(62, "Packing", Result::pack);
        panel(488, "Restoring", Result::restore);
        return svg.append("</svg>\n").toString();
    }

    private void panel(int left, String title, Function<Result, Cost> phase) {
        double[] logSpeeds = results.stream()
                .mapToDouble(result ->
                        Math.log10(originalBytes / 1e6 / phase.apply(result).seconds()))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(logSpeeds).summaryStatistics();
        // The wider margin is for the labels.
        double low = range.getMin() - 0.2;
        double span = (range.getMax() + 0.1 - low) * 1.36;
        text(left + PANEL_WIDTH / 2.0, TOP - 10, "middle", INK, title);
        text(left + PANEL_WIDTH / 2.0, BOTTOM + 38, "middle", INK, "MB of original per second");
        for (int size = minSize; size <= maxSize; size += sizeStep) {
            line(left, y(size), left + PANEL_WIDTH, y(size), "#e3e3e3");
            text(left - 6, y(size) + 4, "end", INK, size + "%");
        }
        for (int decade = (int) Math.floor(low); decade <= low + span; decade++) {
            for (double step : STEPS) {
                double share = (decade + Math.log10(step) - low) / span;
                if (share >= 0 && share <= 1) {
                    double x = left + PANEL_WIDTH * share;
                    line(x, TOP, x, BOTTOM, "#e3e3e3");
                    BigDecimal speed = BigDecimal.valueOf(step).scaleByPowerOfTen(decade);
                    text(
                            x,
                            BOTTOM + 18,
                            "middle",
                            INK,
                            speed.stripTrailingZeros().toPlainString());
                }
            }
        }
        plot(
                Arrays.stream(logSpeeds)
                        .map(speed -> left + PANEL_WIDTH * (speed - low) / span)
                        .toArray(),
                left);
    }

    private void plot(double[] xs, int left) {
        List<Rectangle2D> taken = new ArrayList<>(List.of(new Rectangle2D.Double(left - 100, 0, 100, HEIGHT)));
        for (int i = 0; i < xs.length; i++) {
            double y = y(size(results.get(i)));
            taken.add(new Rectangle2D.Double(xs[i] - 6, y - 6, 12, 12));
            if (i > 0 && results.get(i).tool().equals(Result.REFOLD)) {
                line(xs[i - 1], y(size(results.get(i - 1))), xs[i], y, "#a9cbee");
            }
        }
        for (int i = 0; i < xs.length; i++) {
            Result result = results.get(i);
            String colour = result.tool().equals(Result.REFOLD) ? OURS : PEER;
            double y = y(size(result));
            svg.append(String.format(
                    Locale.ROOT, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"5\" fill=\"%s\"/>\n", xs[i], y, colour));
            Rectangle2D label =
                    freePlace(xs[i], y, LETTER_WIDTH * result.label().length(), taken);
            taken.add(label);
            boolean right = label.getX() > xs[i];
            text(
                    right ? xs[i] + 9 : xs[i] - 9,
                    label.getCenterY() + 4,
                    right ? "start" : "end",
                    colour,
                    result.label());
        }
    }

    /** Tries the right of a point, then its left, then ever further above and below. */
    private static Rectangle2D freePlace(double x, double y, double width, List<Rectangle2D> taken) {
        for (int step = 0; ; step++) {
            int rise = (step + 1) / 2 * (step % 2 == 0 ? -7 : 7);
            for (double start : new double[] {x + 7, x - 7 - width}) {
                Rectangle2D place = new Rectangle2D.Double(start, y - 6 - rise, width, 12);
                if (taken.stream().noneMatch(place::intersects)) {
                    return place;
                }
            }
        }
    }

    private double size(Result result) {
        return 100.0 * result.packedBytes() / originalBytes;
    }

    private double y(double size) {
        return BOTTOM - (BOTTOM - TOP) * (size - minSize) / (maxSize - minSize);
    }

    private void line(double x1, double y1, double x2, double y2, String colour) {
        svg.append(String.format(
                Locale.ROOT, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n", x1, y1, x2, y2, colour));
    }

    private void text(double x, double y, String anchor, String colour, String text) {
        svg.append(String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n",
                x,
                y,
                anchor,
                colour,
                text));
    }
}
