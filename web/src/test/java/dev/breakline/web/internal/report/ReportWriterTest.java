package dev.breakline.web.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Kind;
import dev.breakline.web.internal.page.ThinnedBars;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportWriterTest {
    private final List<SpecificRecord> results = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void mergedBarsKeepTheirExtremesAndBreaksKeepTheirBars() throws IOException {
        double[] prices = new Random(8).doubles(20_000, -50, 50).toArray();
        for (int bar = 0; bar < prices.length; bar++) {
            results.add(SampleResults.bar("LONG", bar, prices[bar]));
            if (bar < 300) {
                results.add(SampleResults.bar("SHORT", bar, 1));
            }
        }
        results.add(SampleResults.found("LONG", Kind.JUMP, 7_001, 1, 2));
        report(new ReportLimits(10, 2_000, 10, 10, 10));

        JsonNode points = block("chart-0").get("bars");
        int first = 0;
        for (JsonNode point : points) {
            double[] merged =
                    Arrays.copyOfRange(prices, first, first + point.get(5).asInt());
            var plain = Arrays.stream(merged).summaryStatistics();
            assertThat(point.get(0).asLong())
                    .isEqualTo(SampleResults.time(first).toEpochMilli());
            assertThat(point.valueStream().skip(1).limit(4).map(JsonNode::asDouble))
                    .containsExactly(merged[0], plain.getMax(), plain.getMin(), merged[merged.length - 1]);
            if (Math.abs(first - 7_001) <= ThinnedBars.MARGIN) {
                assertThat(merged).hasSize(1);
            }
            first += merged.length;
        }
        assertThat(first).isEqualTo(prices.length);
        assertThat(points.size()).isBetween(400, 1_700);
        assertThat(block("chart-1").get("bars")).hasSize(300);
        assertThat(block("contents").get("thinnedCharts").asInt()).isEqualTo(1);
    }

    @Test
    void theStrongestBreaksAndTheirSymbolsAreKept() throws IOException {
        for (int i = 0; i < 10; i++) {
            Break found = SampleResults.found("S" + i, Kind.JUMP, 0, 10, i == 9 ? 11 : 20 - i);
            found.setScore(i == 9 ? 9 : i / 7);
            results.addAll(List.of(SampleResults.bar("S" + i, 0, 11), found));
        }
        report(new ReportLimits(2, 1_000, 10, 3, 1));

        JsonNode contents = block("contents");
        assertThat(contents.get("breaks").findValuesAsText("symbol")).containsExactly("S9", "S7", "S8");
        assertThat(contents.at("/breaks/0/words").asText()).isEqualTo("jumped 10% from 10 to 11");
        assertThat(contents.get("symbols")
                        .valueStream()
                        .map(row -> row.get("symbol").asText()))
                .containsExactly("S7", "S9");
    }

    @Test
    void aSlowBreakOfAMarketsMemberHasNoPriceBefore() throws IOException {
        Break found = SampleResults.found("A", Kind.VOLATILITY, 0, 1, 3);
        var part = new Attribution(found.getId(), "A", "ALL", found.getDetectedAt(), null, null, 1.0, 0, 0, 0);
        results.addAll(List.of(SampleResults.bar("A", 0, 11), found, part));
        report(new ReportLimits(1, 1_000, 3, 1, 1));

        assertThat(block("contents").at("/breaks/0/priceBefore").isNull()).isTrue();
    }

    @Test
    void aChartHasTheTrendAsItLastStoodAndTheLastForecast() throws IOException {
        results.addAll(List.of(
                SampleResults.bar("A", 0, 1),
                SampleResults.segment("A", 0, 10, 1, 2, true),
                SampleResults.segment("A", 10, 20, 2, 3, false),
                SampleResults.segment("A", 20, 30, 3, 4, false),
                SampleResults.segment("A", 10, 25, 2, 5, true),
                SampleResults.segment("A", 25, 40, 5, 6, false),
                SampleResults.forecast("A", 20, 3),
                SampleResults.forecast("A", 40, 6)));
        report(new ReportLimits(1, 1_000, 3, 1, 1));
        assertThat(block("chart-0").findValuesAsText("endPrice")).containsExactly("2.0", "5.0", "6.0");
        assertThat(block("chart-0").at("/forecast/forecast/0/value").asDouble()).isEqualTo(6);

        report(new ReportLimits(1, 1_000, 2, 1, 1));
        assertThat(block("chart-0").findValuesAsText("endPrice"))
                .endsWith("6.0")
                .hasSizeLessThan(3);
        assertThat(block("contents").get("segmentsDropped").asInt()).isPositive();
    }

    @Test
    void aForecastOfVolumeIsNotDrawnAmongPrices() throws IOException {
        Forecast volume = SampleResults.forecast("A", 0, 5_000);
        volume.setTarget("volume");
        results.addAll(List.of(SampleResults.bar("A", 0, 1), volume));
        report(ReportLimits.USUAL);
        assertThat(block("chart-0").get("forecast").isNull()).isTrue();
    }

    @Test
    void aBreakIsWordedByItsBarsEvenWithoutAChart() throws IOException {
        for (String symbol : List.of("A", "B")) {
            results.addAll(
                    List.of(SampleResults.bar(symbol, 0, 100), SampleResults.found(symbol, Kind.DRIFT, 0, 0, 1)));
        }
        report(new ReportLimits(1, 1_000, 10, 10, 10));

        assertThat(block("contents").get("breaks").findValuesAsText("words"))
                .hasSize(2)
                .allMatch(words -> words.endsWith(" every 10 seconds"));
    }

    @Test
    void aListedBreakKeepsItsFlashWhenOthersMustGo() throws IOException {
        for (int bar = 0; bar < 5; bar++) {
            Flash flash = SampleResults.flash("A", bar);
            results.addAll(List.of(flash, SampleResults.withdrawn(flash)));
        }
        Flash last = SampleResults.flash("A", 9);
        Break found = SampleResults.drop("A", 9);
        results.addAll(List.of(last, found, SampleResults.confirmed(last, found)));
        report(new ReportLimits(1, 1_000, 10, 1, 1));

        assertThat(block("contents").get("flashes").findValuesAsText("id"))
                .containsExactly("A-flash-0", "A-flash-0", "A-flash-9", "A-flash-9");
        assertThat(block("contents").at("/flashCounts/RAISED").asInt()).isEqualTo(6);
    }

    @Test
    void aMergedHeatMapKeepsEachMembersLargestMove() throws IOException {
        double[] changes =
                new Random(8).ints(1_000, -50_000, 50_000).asDoubleStream().toArray();
        for (int bar = 0; bar < changes.length; bar++) {
            results.add(SampleResults.marketBar("US", bar, List.of("A", "B"), changes[bar] / 1e6));
        }
        report(new ReportLimits(1, 300, 10, 1, 1));

        int first = 0;
        for (JsonNode column : block("chart-0").get("memberMoves")) {
            int end = first + column.get("bars").asInt();
            assertThat(column.get("time").asLong())
                    .isEqualTo(SampleResults.time(first).toEpochMilli());
            assertThat(Math.abs(column.at("/change/0").asDouble()))
                    .isEqualTo(Arrays.stream(changes, first, end)
                            .map(Math::abs)
                            .max()
                            .orElseThrow());
            first = end;
        }
        assertThat(first).isEqualTo(changes.length);
        assertThat(block("chart-0").get("memberMoves").size()).isBetween(50, 100);
    }

    private void report(ReportLimits limits) throws IOException {
        Replayed.write(folder, results, DisplayZone.UTC, limits);
    }

    private JsonNode block(String id) throws IOException {
        Matcher block =
                Pattern.compile("id=\"" + id + "\">([^<]*)<").matcher(Files.readString(folder.resolve("report.html")));
        assertThat(block.find()).isTrue();
        byte[] packed = Base64.getDecoder().decode(block.group(1));
        return new ObjectMapper().readTree(new InflaterInputStream(new ByteArrayInputStream(packed)));
    }
}
