package dev.breakline.web.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Turn;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.web.internal.page.Page;
import dev.breakline.web.internal.page.PageJson;
import dev.breakline.web.internal.page.WatchlistRow;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.avro.specific.SpecificRecord;

/** Takes a replay's results as they come, in bounded memory, and then writes its {@code report.html}. */
public final class ReportWriter implements Closeable {
    private static final int REJECTS_SHOWN = 100;

    private final ReplayFolder folder;
    private final ReportLimits limits;
    private final ChartSpool spool;
    private final GreatestEvents moves;
    private final GreatestEvents breaks;
    private final GreatestEvents turns;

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

    public ReportWriter(Path folder) throws IOException {
        this(folder, ReportLimits.USUAL);
    }

    ReportWriter(Path folder, ReportLimits limits) throws IOException {
        this.folder = new ReplayFolder(folder);
        this.limits = limits;
        spool = new ChartSpool(folder);
        moves = new GreatestEvents(limits.breaks());
        breaks = new GreatestEvents(limits.breaks());
        turns = new GreatestEvents(limits.breaks());
    }

    /** Takes any result, in the job's order. */
    public void add(SpecificRecord result) throws IOException {
        if (result instanceof Move) {
            moves.add(result);
        } else if (result instanceof Break) {
            breaks.add(result);
        } else if (result instanceof Turn) {
            turns.add(result);
        } else {
            spool.add(result);
        }
    }

    /** Adds the report to the folder, once the results and {@code summary.json} are whole in it. */
    public void write(ZoneId zone) {
        Path report = folder.path().resolve("report.html");
        try (Writer html = Files.newBufferedWriter(report)) {
            html.write(Page.assemble("report", zone));
            for (String block : blocks(zone)) {
                html.write(block);
            }
        } catch (IOException e) {
            throw new FailureException("cannot write " + report + ": " + e, e);
        }
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }

    private List<String> blocks(ZoneId zone) throws IOException {
        List<Event> events = Stream.of(moves, breaks, turns)
                .flatMap(some -> some.events().stream())
                .toList();
        Charts gathered = Charts.gather(folder, spool, events, limits);
        List<SymbolChart> charts = gathered.inOrder();
        var wording = new Wording(zone, gathered::span, folder.attributionsOf(events)::get, gathered);
        Contents contents = contents(events, gathered);
        List<Supplier<String>> blocks = new ArrayList<>(List.of(() -> block("contents", contents, wording)));
        for (SymbolChart chart : charts) {
            String id = "chart-" + (blocks.size() - 1);
            blocks.add(() -> block(id, chart.data(spool.lastForecast(chart.series.symbol)), wording));
        }
        return blocks.parallelStream().map(Supplier::get).toList();
    }

    private Contents contents(List<Event> events, Charts charts) throws IOException {
        List<SpecificRecord> listedBreaks = recordsOf(EventKind.BREAKS, events);
        var flashes = new KeptFlashes(
                listedBreaks.stream()
                        .map(found -> ((Break) found).getId())
                        .collect(Collectors.toCollection(HashSet::new)),
                limits.breaks());
        folder.forEach(Flash.class, ResultKind.FLASHES, flashes::add);
        return new Contents(
                folder.summary(),
                charts.inOrder().stream().map(SymbolChart::row).toList(),
                recordsOf(EventKind.MOVES, events),
                listedBreaks,
                recordsOf(EventKind.TURNS, events),
                Map.of("moves", moves.total(), "breaks", breaks.total(), "turns", turns.total()),
                flashes.records(),
                flashes.counts,
                folder.firstRejects(REJECTS_SHOWN),
                charts.dates(),
                charts.mergedHeatMaps(),
                charts.thinned(),
                limits.closeUps(),
                charts.segmentsDropped());
    }

    private static List<SpecificRecord> recordsOf(EventKind kind, List<Event> events) {
        return events.stream()
                .filter(event -> event.kind() == kind)
                .map(Event::record)
                .toList();
    }

    // Deflated JSON in Base64: small, unpacked only when it is looked at, and with no way for text to become markup.
    private static String block(String id, Object value, Wording wording) {
        var packed = new ByteArrayOutputStream();
        var deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(Base64.getEncoder().wrap(packed), deflater, 1 << 13)) {
            PageJson.write(value, wording, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return "<script type=\"application/octet-stream\" id=\"" + id + "\">"
                + packed.toString(StandardCharsets.US_ASCII) + "</script>\n";
    }
}
