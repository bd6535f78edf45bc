package dev.breakline.ingest.internal.file;

import java.util.List;

/**
 * How one file was read.
 *
 * @param missing prices that the file marks as absent
 * @param skipped rows and messages that are no ticks, such as footnotes and heartbeats
 * @param holdsBars whether rows are OHLC bars, or one price per regular step such as daily closes
 * @param newestFirst whether time runs backwards down the file, and with it the ticks of one time
 * @param notes how it was read, in words, one line each
 * @param findings the notes that say where a column's values overruled its name or cast doubt on it
 */
public record ReadReport(
        String source,
        long ticks,
        long missing,
        long rejects,
        long skipped,
        boolean holdsBars,
        boolean newestFirst,
        List<String> notes,
        List<String> findings) {}
