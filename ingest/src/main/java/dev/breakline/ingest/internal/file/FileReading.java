package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;

/**
 * What the readers of one file share.
 *
 * @param symbol of the rows that name none
 * @param needsTimes false if a table without times is accepted, as for a fit
 */
record FileReading(
        Source source, ReadOptions options, String symbol, boolean needsTimes, FileTally tally, RecentTicks recent) {
    /** Returns a copy for a table whose symbol the file gives, as a sheet's name does. */
    FileReading named(String own) {
        return own.isEmpty() ? this : new FileReading(source, options, Symbols.tidy(own), needsTimes, tally, recent);
    }

    String describeSymbol() {
        return Printable.quote(symbol)
                + (options.symbol == null && symbol.equals(Symbols.tidy(source.stem()))
                        ? ", the file's name (--symbol gives another)"
                        : "");
    }
}
