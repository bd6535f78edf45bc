package dev.breakline.web.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Reject;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.web.internal.page.Page;
import dev.breakline.web.internal.page.PageJson;
import dev.breakline.web.internal.page.WatchlistRow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.avro.specific.SpecificRecord;

/** Writes a replay's {@code report.html}. */
public final class ReportWriter {
    private static final int REJECTS_SHOWN = 100;

    private ReportWriter() {}

    /** All that the page needs before it opens a chart. The n-th row's chart is the block {@code chart-n}. */
    record Contents(
            JsonNode summary,
            List<WatchlistRow> symbols,
            List<SpecificRecord> moves,
            List<SpecificRecord> breaks,
            List<SpecificRecord> turns,
            Map<String, Long> totals,
            List<Flash> flashes,
            Map<FlashStatus, Long> flashCounts,
            List<Reject> rejects,
            List<String> dates,
            long mergedHeatMaps,
            long thinnedCharts,
            int closeUps,
            long segmentsDropped) {}

    /** Reads the records and {@code summary.json} in a replay's folder, in bounded memory, and adds the report. */
    public static void write(Path folder, ZoneId zone) {
        write(folder, zone, ReportLimits.USUAL);
    }

    static void write(Path folder, ZoneId zone, ReportLimits limits) {
        Path report = folder.resolve("report.html");
        try {
            write(new ReplayFolder(folder), zone, limits, report);
        } catch (IOException e) {
            throw new FailureException("cannot write " + report + ": " + e, e);
        }
    }

    private static void write(ReplayFolder folder, ZoneId zone, ReportLimits limits, Path report) throws IOException {
        ReplayFolder.Greatest moves = folder.greatest(EventKind.MOVES, limits.breaks());
        ReplayFolder.Greatest breaks = folder.greatest(EventKind.BREAKS, limits.breaks());
        ReplayFolder.Greatest turns = folder.greatest(EventKind.TURNS, limits.breaks());
        List<Event> events = Stream.of(moves, breaks, turns)
                .flatMap(some -> some.events().stream())
                .toList();
        Charts gathered = Charts.gather(folder, events, limits);
        List<SymbolChart> charts = gathered.inOrder();
        var flashes = new KeptFlashes(
                breaks.events().stream().map(Event::id).collect(Collectors.toCollection(HashSet::new)),
                limits.breaks());
        folder.forEach(Flash.class, ResultKind.FLASHES, flashes::add);
        var wording = new Wording(zone, gathered::span, folder.attributionsOf(events)::get, gathered);
        var contents = new Contents(
                folder.summary(),
                charts.stream().map(SymbolChart::row).toList(),
                moves.records(),
                breaks.records(),
                turns.records(),
                Map.of("moves", moves.total(), "breaks", breaks.total(), "turns", turns.total()),
                flashes.records(),
                flashes.counts,
                folder.firstRejects(REJECTS_SHOWN),
                gathered.dates(),
                gathered.mergedHeatMaps(),
                gathered.thinned(),
                limits.closeUps(),
                gathered.segmentsDropped());
        try (Writer html = Files.newBufferedWriter(report)) {
            html.write(Page.assemble("report", zone));
            writeBlock(html, "contents", contents, wording);
            for (int i = 0; i < charts.size(); i++) {
                writeBlock(html, "chart-" + i, charts.get(i).data(), wording);
            }
        }
    }

    // Deflated JSON in Base64: small, unpacked only when it is looked at, and with no way for text to become markup.
    private static void writeBlock(Writer html, String id, Object value, Wording wording) throws IOException {
        var packed = new ByteArrayOutputStream();
        var deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(Base64.getEncoder().wrap(packed), deflater, 1 << 13)) {
            PageJson.write(value, wording, out);
        } finally {
            deflater.end();
        }
        html.write("<script type=\"application/octet-stream\" id=\"" + id + "\">");
        html.write(packed.toString(StandardCharsets.US_ASCII));
        html.write("</script>\n");
    }
}
