package dev.breakline.web.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.ingest.internal.common.FailureException;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Reject;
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
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes a replay's {@code report.html}. */
public final class ReportWriter {
    private static final int REJECTS_SHOWN = 100;

    private ReportWriter() {}

    /** All that the page needs before it opens a chart. The n-th row's chart is the block {@code chart-n}. */
    record Contents(
            JsonNode summary,
            List<WatchlistRow> symbols,
            List<Break> breaks,
            List<Reject> rejects,
            long thinnedCharts,
            int closeUps,
            long segmentsDropped) {}

    /** Reads the records and {@code summary.json} in a replay's folder, in bounded memory, and adds the report. */
    public static void write(Path folder) {
        write(folder, ReportLimits.USUAL);
    }

    static void write(Path folder, ReportLimits limits) {
        Path report = folder.resolve("report.html");
        try {
            write(new ReplayFolder(folder), limits, report);
        } catch (IOException e) {
            throw new FailureException("cannot write " + report + ": " + e, e);
        }
    }

    private static void write(ReplayFolder folder, ReportLimits limits, Path report) throws IOException {
        List<Break> breaks = folder.strongestBreaks(limits.breaks());
        Charts gathered = Charts.gather(folder, breaks, limits);
        List<SymbolChart> charts = gathered.inOrder();
        var contents = new Contents(
                folder.summary(),
                charts.stream().map(SymbolChart::row).toList(),
                breaks,
                folder.firstRejects(REJECTS_SHOWN),
                gathered.thinned(),
                limits.closeUps(),
                gathered.segmentsDropped());
        try (Writer html = Files.newBufferedWriter(report)) {
            html.write(Page.assemble("report"));
            writeBlock(html, "contents", contents);
            for (int i = 0; i < charts.size(); i++) {
                writeBlock(html, "chart-" + i, charts.get(i).data());
            }
        }
    }

    // Deflated JSON in Base64: small, unpacked only when it is looked at, and with no way for text to become markup.
    private static void writeBlock(Writer html, String id, Object value) throws IOException {
        var packed = new ByteArrayOutputStream();
        var deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(Base64.getEncoder().wrap(packed), deflater, 1 << 13)) {
            PageJson.write(value, out);
        } finally {
            deflater.end();
        }
        html.write("<script type=\"application/octet-stream\" id=\"" + id + "\">");
        html.write(packed.toString(StandardCharsets.US_ASCII));
        html.write("</script>\n");
    }
}
