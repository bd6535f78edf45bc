package dev.breakline.alerts.internal.words.chart;

import dev.breakline.alerts.internal.words.Figures;
import dev.breakline.core.internal.common.Causes;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Draws a sketch as a PNG that reads well on a phone. It holds no symbol, whose script the fonts may lack. */
public final class SketchImage {
    static {
        // Before the first Color, which starts AWT and would make it look for a display.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    private static final int WIDTH = 720;
    private static final int HEIGHT = 320;
    private static final int MARGIN = 22;
    private static final int BOTTOM = HEIGHT - 52;
    private static final int FONT_SIZE = 18;

    private static final Color PAPER = new Color(0x131920);
    private static final Color MUTED = new Color(0x93a0b0);
    private static final Color PRICE = new Color(0xc3ccd7);
    private static final Color UP = new Color(0x3ec99a);
    private static final Color DOWN = new Color(0xff8078);
    private static final Color NEITHER = new Color(0xf0b84d);

    private final Sketch sketch;
    private final Graphics2D pen;
    private final int last;
    private final int before;
    private final List<String> labels;
    private final int right;

    private SketchImage(Sketch sketch, Graphics2D pen) {
        this.sketch = sketch;
        this.pen = pen;
        last = sketch.prices().size() - 1;
        before = Math.max(0, sketch.event() - 1);
        labels = Figures.pair(sketch.prices().get(before), sketch.prices().get(last));
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE));
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        right = WIDTH - 2 * MARGIN - Math.max(widthOf(labels.get(0)), widthOf(labels.get(1)));
    }

    /** Why this Java cannot draw, as when it is built without fonts; null if it can. */
    public static @Nullable String obstacle() {
        try {
            png(new Sketch(List.of(1.0, 2.0), 1, Sketch.Way.UP, "from", "to"));
            return null;
        } catch (RuntimeException | LinkageError | InternalError e) {
            return Causes.describe(e);
        }
    }

    public static byte[] png(Sketch sketch) {
        var image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D pen = image.createGraphics();
        new SketchImage(sketch, pen).draw();
        pen.dispose();
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void draw() {
        Color move = switch (sketch.way()) {
            case UP -> UP;
            case DOWN -> DOWN;
            case NEITHER -> NEITHER;
        };
        pen.setColor(PAPER);
        pen.fillRect(0, 0, WIDTH, HEIGHT);
        pen.setColor(new Color(move.getRed(), move.getGreen(), move.getBlue(), 28));
        pen.fill(new Rectangle2D.Double(x(before), 0, x(last) - x(before), BOTTOM + MARGIN / 2.0));

        pen.setColor(MUTED);
        pen.setStroke(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 5}, 0));
        pen.draw(new Line2D.Double(MARGIN, y(before), right + MARGIN / 2.0, y(before)));
        pen.drawString(sketch.from(), MARGIN, HEIGHT - FONT_SIZE + 4);
        pen.drawString(sketch.to(), WIDTH - MARGIN - widthOf(sketch.to()), HEIGHT - FONT_SIZE + 4);
        if (sketch.isLogarithmic()) {
            pen.drawString("log scale", (WIDTH - widthOf("log scale")) / 2, HEIGHT - FONT_SIZE + 4);
        }
        if (Math.abs(y(before) - y(last)) > FONT_SIZE) {
            label(labels.get(0), before);
        }

        line(0, before, PRICE, 2);
        line(before, last, move, 3);
        pen.fill(new Ellipse2D.Double(x(last) - 5, y(last) - 5, 10, 10));
        label(labels.get(1), last);
    }

    private void line(int from, int to, Color colour, float width) {
        var path = new Path2D.Double();
        path.moveTo(x(from), y(from));
        IntStream.rangeClosed(from, to).forEach(point -> path.lineTo(x(point), y(point)));
        pen.setColor(colour);
        pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.draw(path);
    }

    private void label(String text, int point) {
        pen.drawString(text, right + MARGIN, (int) y(point) + FONT_SIZE / 3);
    }

    private int widthOf(String text) {
        return pen.getFontMetrics().stringWidth(text);
    }

    private double x(int point) {
        return MARGIN + (right - MARGIN) * (double) point / last;
    }

    private double y(int point) {
        return BOTTOM - (BOTTOM - MARGIN) * sketch.heightOf(sketch.prices().get(point));
    }
}
