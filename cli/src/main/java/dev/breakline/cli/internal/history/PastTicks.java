package dev.breakline.cli.internal.history;

import dev.breakline.core.internal.grid.BarWidth;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** What a replay plays. */
public interface PastTicks extends Closeable {
    /** One file, topic or instrument, and how it was read. */
    record Input(String source, List<String> notes) {}

    /** The bar width of each symbol whose rows are bars already. */
    Map<String, BarWidth> rowWidths() throws IOException;

    /** In time order. */
    Iterator<TimedTick> ticks() throws IOException;

    /** How many ticks there are, if that is known before they are played. */
    OptionalLong size();

    /** Complete once the ticks have been played. */
    List<Input> inputs();
}
