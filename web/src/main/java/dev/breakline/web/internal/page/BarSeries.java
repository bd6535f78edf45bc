package dev.breakline.web.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import dev.breakline.schemas.internal.Digits;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The points of a chart, oldest first, in one array. A point is a bar, or several neighbours merged. In JSON it is
 * {@code [time, open, high, low, close, bars]}, the time in milliseconds since the epoch.
 */
public final class BarSeries extends JsonSerializable.Base {
    private static final int TIME = 0;
    private static final int OPEN = 1;
    private static final int HIGH = 2;
    private static final int LOW = 3;
    private static final int CLOSE = 4;
    private static final int BARS = 5;
    private static final int WIDTH = 6;

    private double[] cells = {};
    private int size;

    /** Decides whether a point joins the one before it. Both are named by the number of their first bar. */
    public interface MergeRule {
        boolean joins(long previous, long point);
    }

    public int size() {
        return size;
    }

    public double close(int point) {
        return cells[point * WIDTH + CLOSE];
    }

    /** The close of the last point that began before this time, if one did. */
    public OptionalDouble closeBefore(long millis) {
        int point = firstFrom(millis) - 1;
        return point < 0 ? OptionalDouble.empty() : OptionalDouble.of(close(point));
    }

    public void add(long millis, double open, double high, double low, double close) {
        int at = size++ * WIDTH;
        if (at == cells.length) {
            fitCapacity();
        }
        cells[at + TIME] = (double) millis;
        cells[at + OPEN] = open;
        cells[at + HIGH] = high;
        cells[at + LOW] = low;
        cells[at + CLOSE] = close;
        cells[at + BARS] = 1;
    }

    /** Forgets the points at and after a time. */
    public void dropFrom(long millis) {
        size = firstFrom(millis);
    }

    public void keepLast(int points) {
        if (size > points) {
            System.arraycopy(cells, (size - points) * WIDTH, cells, 0, points * WIDTH);
            size = points;
            fitCapacity();
        }
    }

    /** A copy of the points at and after a time. */
    public BarSeries from(long millis) {
        var copy = new BarSeries();
        copy.cells = Arrays.copyOfRange(cells, firstFrom(millis) * WIDTH, size * WIDTH);
        copy.size = copy.cells.length / WIDTH;
        return copy;
    }

    /** Merges neighbours. A merged point keeps their highest high and lowest low, so no spike is lost. */
    public void merge(MergeRule rule) {
        int kept = 0;
        long previous = 0;
        long number = 0;
        for (int from = 0; from < size * WIDTH; from += WIDTH) {
            long bars = (long) cells[from + BARS];
            if (kept > 0 && rule.joins(previous, number)) {
                int into = (kept - 1) * WIDTH;
                cells[into + HIGH] = Math.max(cells[into + HIGH], cells[from + HIGH]);
                cells[into + LOW] = Math.min(cells[into + LOW], cells[from + LOW]);
                cells[into + CLOSE] = cells[from + CLOSE];
                cells[into + BARS] += cells[from + BARS];
            } else {
                System.arraycopy(cells, from, cells, kept++ * WIDTH, WIDTH);
                previous = number;
            }
            number += bars;
        }
        size = kept;
        fitCapacity();
    }

    @Override
    public void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
        json.writeStartArray();
        for (int at = 0; at < size * WIDTH; at += WIDTH) {
            json.writeStartArray();
            json.writeNumber((long) cells[at + TIME]);
            for (int price = OPEN; price <= CLOSE; price++) {
                Digits.write(cells[at + price], json);
            }
            json.writeNumber((long) cells[at + BARS]);
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    @Override
    public void serializeWithType(JsonGenerator json, SerializerProvider provider, TypeSerializer type)
            throws IOException {
        serialize(json, provider);
    }

    private int firstFrom(long millis) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (cells[middle * WIDTH + TIME] < (double) millis) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void fitCapacity() {
        cells = Arrays.copyOf(cells, (size + size / 4 + 8) * WIDTH);
    }
}
