package dev.breakline.cli.internal.plot;

import dev.breakline.analytics.Prediction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What to draw for one series. The horizontal unit is the row's index, and arrays are kept, not copied. */
public final class Panel {
    final String title;
    final long[] times;
    final Curve data;
    final Map<String, Curve> lines = new LinkedHashMap<>();
    final Map<String, List<Integer>> markers = new LinkedHashMap<>();
    List<Prediction> forecast = List.of();

    /** Starts with the data. The times are microseconds since the epoch, or empty. */
    public Panel(String title, long[] times, double[] values) {
        this.title = title;
        this.times = times;
        this.data = new Curve(i -> i, values);
    }

    /** Adds a line with a value a row. NaN is left out. */
    public Panel line(String label, double[] values) {
        lines.put(label, new Curve(i -> i, values));
        return this;
    }

    /** Adds a line through corners, whose indices must not decrease. */
    public Panel line(String label, int[] indices, double[] values) {
        lines.put(label, new Curve(i -> indices[i], values));
        return this;
    }

    /** Adds a vertical marker. Those with the same label share a colour. */
    public Panel marker(String label, int index) {
        markers.computeIfAbsent(label, unused -> new ArrayList<>()).add(index);
        return this;
    }

    /** Adds the rows after the last one, with their band. */
    public Panel forecast(List<Prediction> predictions) {
        forecast = predictions;
        return this;
    }
}
