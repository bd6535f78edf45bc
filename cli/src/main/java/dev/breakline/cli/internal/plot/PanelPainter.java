package dev.breakline.cli.internal.plot;

import dev.breakline.analytics.Prediction;
import dev.breakline.cli.internal.plot.Canvas.Anchor;
import java.awt.geom.Point2D;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Lays one panel out and draws it, back to front. */
final class PanelPainter {
    private static final int LEFT = 96;
    private static final int RIGHT = Plot.WIDTH - 30;
    private static final int LONGEST_TITLE = 50;
    private static final double LETTER_WIDTH = 7;

    private static final int INK = 0x1f2933;
    private static final int LABELS = 0x52606d;
    private static final int GRID = 0xe8ebee;
    private static final int DATA = 0x7b8794;
    private static final int FORECAST = 0x0072b2;
    private static final int BAND = 0xcfe5f5;
    // From Okabe and Ito's palette, which colour-blind readers can tell apart.
    private static final int[] LINES = {0xd55e00, 0x009e73, 0xcc79a7};
    private static final int[] MARKERS = {0x56b4e9, 0xe69f00, 0xcc79a7, 0x009e73};

    private final Canvas canvas;
    private final Panel panel;
    private final int lastRow;
    private final Axis across;
    private final Axis up;
    private final double headline;
    private double legendEnd = RIGHT;

    PanelPainter(Canvas canvas, Panel panel, int top, int height) {
        this.canvas = canvas;
        this.panel = panel;
        lastRow = panel.data.values().length - 1;
        headline = top + 24;
        across = new Axis(0, Math.max(1, lastRow + panel.forecast.size()), LEFT, RIGHT);
        up = verticalAxis(panel, top + height - 32, top + 36);
    }

    /** Shows all the values, but lets a band that dwarfs them run off the edge. */
    private static Axis verticalAxis(Panel panel, double bottom, double top) {
        DoubleSummaryStatistics values = DoubleStream.concat(
                        Stream.concat(Stream.of(panel.data), panel.lines.values().stream())
                                .flatMapToDouble(curve -> Arrays.stream(curve.values())),
                        panel.forecast.stream().mapToDouble(Prediction::value))
                .filter(Double::isFinite)
                .summaryStatistics();
        double least = values.getMin();
        double most = values.getMax();
        double room = most - least;
        for (Prediction next : panel.forecast) {
            least = Math.min(least, Math.max(next.low(), values.getMin() - room));
            most = Math.max(most, Math.min(next.high(), values.getMax() + room));
        }
        return Axis.around(least, most, bottom, top);
    }

    void paint() {
        String title =
                panel.title.length() > LONGEST_TITLE ? panel.title.substring(0, LONGEST_TITLE) + "..." : panel.title;
        canvas.text(title, LEFT, headline, Anchor.START, INK);
        valueTicks();
        rowTicks();
        if (!panel.forecast.isEmpty()) {
            forecast();
        }
        markers();
        canvas.stroke(panel.data.points(across, up), DATA, 0.9);
        int drawn = 0;
        for (var line : panel.lines.entrySet()) {
            int colour = LINES[drawn++ % LINES.length];
            canvas.stroke(line.getValue().points(across, up), colour, 1.7);
            legend(line.getKey(), colour);
        }
        legend("data", DATA);
        canvas.segment(LEFT, up.start(), RIGHT, up.start(), LABELS, 1);
    }

    private void valueTicks() {
        for (BigDecimal tick : up.ticks((int) (up.start() - up.end()) / 36)) {
            double y = up.at(tick.doubleValue());
            canvas.segment(LEFT, y, RIGHT, y, GRID, 1);
            canvas.text(Axis.label(tick), LEFT - 8, y + 4, Anchor.END, LABELS);
        }
    }

    private void rowTicks() {
        for (BigDecimal tick : across.ticks((int) Math.min(across.high(), panel.times.length == 0 ? 10 : 7))) {
            String label = rowLabel(tick.intValue());
            double x = across.at(tick.doubleValue());
            double rightmost = Plot.WIDTH - 2 - label.length() * LETTER_WIDTH / 2;
            canvas.segment(x, up.start(), x, up.start() + 4, LABELS, 1);
            canvas.text(label, Math.min(x, rightmost), up.start() + 18, Anchor.MIDDLE, LABELS);
        }
    }

    private String rowLabel(int row) {
        if (panel.times.length == 0) {
            return Integer.toString(row);
        }
        if (row > lastRow) {
            return (row - lastRow) + " ahead";
        }
        Duration span = Duration.of(panel.times[lastRow] - panel.times[0], ChronoUnit.MICROS);
        String pattern = span.toDays() >= 14 ? "uuuu-MM-dd" : span.toHours() >= 1 ? "uuuu-MM-dd HH:mm" : "HH:mm:ss.SSS";
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.EPOCH.plus(panel.times[row], ChronoUnit.MICROS));
    }

    private void forecast() {
        List<Point2D> outline = new ArrayList<>(ahead(Prediction::low));
        Collections.reverse(outline);
        outline.addAll(ahead(Prediction::high));
        canvas.fill(outline, BAND);
        canvas.stroke(ahead(Prediction::value), FORECAST, 1.5);
        legend("forecast, 95% band", FORECAST);
    }

    /** Starts from the last value, so that a forecast of one row shows too. */
    private List<Point2D> ahead(ToDoubleFunction<Prediction> part) {
        double[] values = DoubleStream.concat(
                        DoubleStream.of(panel.data.values()[lastRow]),
                        panel.forecast.stream().mapToDouble(part))
                .toArray();
        return new Curve(step -> lastRow + step, values).points(across, up);
    }

    private void markers() {
        int drawn = 0;
        for (var kind : panel.markers.entrySet()) {
            int colour = MARKERS[drawn++ % MARKERS.length];
            // So many full-height lines would paint the panel over, so they become ticks along the bottom.
            double top = kind.getValue().size() > 100 ? up.start() - 8 : up.end();
            kind.getValue().stream()
                    .mapToDouble(row -> Math.rint(2 * across.at(row)) / 2)
                    .distinct()
                    .forEach(x -> canvas.segment(x, up.start(), x, top, colour, 1));
            legend(kind.getKey(), colour);
        }
    }

    /** Adds an entry to the left of those before it. */
    private void legend(String label, int colour) {
        double start = legendEnd - label.length() * LETTER_WIDTH;
        canvas.text(label, start, headline, Anchor.START, LABELS);
        canvas.segment(start - 22, headline - 4, start - 6, headline - 4, colour, 2.5);
        legendEnd = start - 36;
    }
}
