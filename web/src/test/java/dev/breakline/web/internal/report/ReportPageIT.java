package dev.breakline.web.internal.report;

import static dev.breakline.web.support.Browser.FORMULA;
import static dev.breakline.web.support.Browser.MARKUP;
import static dev.breakline.web.support.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.RejectReason;
import dev.breakline.web.support.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class ReportPageIT {
    /** How many pixel columns of the canvas differ clearly from its background, at a share of its height. */
    private static final String INKED_COLUMNS = """
            const canvas = document.querySelector(".plot canvas");
            const y = Math.round(canvas.height * arguments[0]);
            const row = canvas.getContext("2d").getImageData(0, y, canvas.width - 100, 1).data;
            return row.filter((red, i) => i % 4 === 0 && row[i + 3] > 60 && red > 40 && red < 200).length;
            """;

    @TempDir
    static Path downloads;

    @AutoClose
    static Browser browser;

    private final List<SpecificRecord> results = new ArrayList<>();

    private ZoneId zone = DisplayZone.UTC;

    @TempDir
    Path folder;

    @BeforeAll
    static void openBrowser() {
        browser = Browser.openOrSkip(downloads);
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void breaksAreSortedFilteredAndOpened() throws IOException {
        openThreeSymbols();
        assertThat(browser.text("#inputs")).contains("data/ticks.csv", "<b>UTF-8</b>");
        assertThat(browser.text("#settings")).contains("bar", "10s");

        browser.find("th.symbol button").click();
        assertThat(browser.texts("td.symbol")).containsExactly(MARKUP, FORMULA, "AIG");
        browser.find("th.symbol button").click();
        assertThat(browser.texts("td.symbol")).containsExactly("AIG", FORMULA, MARKUP);

        browser.find("[data-kind=JUMP]").click();
        assertThat(browser.texts("td.symbol")).containsExactly("AIG");
        browser.find("td.words").click();
        eventually(
                () -> assertThat(browser.text(".break-card")).contains("AIG jumped 10% from 50 to 55", "after 3 bars"));
        eventually(() -> assertThat(browser.text(".caption")).contains("09:40:00 to", "121 bars"));
    }

    @Test
    void symbolsStayTextOnThePageAndInTheExport() throws IOException {
        openThreeSymbols();
        browser.find(".row").click();
        eventually(() -> assertThat(browser.text(".chart h2 bdi")).isEqualTo(MARKUP));
        assertThat(browser.text("#rejects")).contains(MARKUP, "ticks.csv, line 7");
        assertThat(browser.texts("img")).isEmpty();

        browser.find("#export").click();
        Path csv = downloads.resolve("breaks.csv");
        eventually(() -> assertThat(csv).isNotEmptyFile());
        assertThat(Files.readAllLines(csv))
                .hasSize(4)
                .anySatisfy(line -> assertThat(line)
                        .startsWith("'=1+1,2024-03-04T09:50:00Z,LEVEL,DOWN,WARNING,4.5,1,-2,")
                        .contains(",\"moved to a lower level, from 1 to -2\",'=1+1-LEVEL-300,2024-03-04 09:50:00,"));
    }

    @Test
    void theChartIsWorkedByKeyboardAndMouse() throws IOException {
        openThreeSymbols();
        browser.find("[name=search]").sendKeys("aig", Keys.ENTER);
        eventually(() -> assertThat(browser.text(".chart h2")).isEqualTo("AIG55"));

        var plot = browser.find(".plot");
        plot.sendKeys(Keys.ARROW_LEFT);
        eventually(() -> assertThat(browser.text(".readout"))
                .contains("10:39:50", "Price55", "Unsettled", "From2024-03-04 09:50:00 · 54"));
        plot.sendKeys(Keys.ARROW_RIGHT);
        eventually(() ->
                assertThat(browser.text(".readout")).contains("ahead", "95% band", "Made after2024-03-04 10:39:50"));
        plot.sendKeys("n");
        eventually(() -> assertThat(browser.text(".caption")).contains("09:40:00 to"));
        new Actions(browser.driver()).dragAndDropBy(plot, 200, 0).perform();
        eventually(() -> assertThat(browser.text(".caption")).contains("09:3"));
        plot.sendKeys("0");
        eventually(() -> assertThat(browser.text(".caption")).contains("600 bars"));
    }

    @Test
    void oneBarsSpikeSurvivesBothThinnings() throws IOException {
        for (int bar = 0; bar < 40_000; bar++) {
            results.add(SampleResults.bar("A", bar, bar == 12_345 ? 200 : 100 + bar % 3));
        }
        open(new ReportLimits(1, 10_000, 1, 1, 1));
        eventually(() -> assertThat(browser.text(".caption")).contains("40,000 bars"));
        assertThat(browser.text("#caveats")).contains("Bars are merged on 1 chart");
        assertThat((Long) browser.driver().executeScript(INKED_COLUMNS, 0.25)).isBetween(1L, 4L);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 1, 0",
        "7.5, 0, 50, 7.50",
        "-3, -1, 50, -52",
        "1234.5678, 0, 9, '1,234.5678'",
        "83.989998, 0, 9, 83.99",
        "1e-20, 1e-22, 51, 1.5e-20",
        "1e300, 1e298, 51, 1.5e+300"
    })
    void anyPricesCanBeDrawn(double first, double step, int bars, String last) throws IOException {
        for (int bar = 0; bar < bars; bar++) {
            results.add(SampleResults.bar("A", bar, first + step * bar));
        }
        open(ReportLimits.USUAL);
        eventually(() -> assertThat(browser.text(".caption")).contains(bars + " bar"));
        assertThat(browser.text(".last-price")).isEqualTo(last);
    }

    @Test
    void timesAreInTheGivenZoneUntilTheReaderChoosesAnother() throws IOException {
        zone = ZoneId.of("GMT+05:30");
        openThreeSymbols();
        assertThat(browser.text(".caption")).startsWith("2024-03-04 14:30:00 to 16:09:50 UTC+05:30");

        browser.watchCanvases();
        browser.find("#zone [value='America/New_York']").click();
        eventually(() -> assertThat(browser.text(".caption")).contains("04:00:00 to 05:39:50 New York time"));
        assertThat(browser.drawnTexts()).contains("05:00");
        assertThat(browser.text("#table")).contains("Began (New York time)", "2024-03-04 04:50");
    }

    @Test
    void aLongFallOfDailyBarsHasItsOwnDatesALogAxisAndATrendToMatch() throws IOException {
        zone = ZoneId.of("America/Los_Angeles");
        ZonedDateTime first = LocalDate.of(2024, 1, 1).atStartOfDay(ZoneId.of("Australia/Sydney"));
        for (int day = 0; day < 200; day++) {
            Bar bar = SampleResults.bar("A", 0, day < 150 ? 1000 * Math.pow(0.97, day) : 8.25 + day % 2);
            bar.setTime(first.plusDays(day).toInstant());
            bar.setEnd(first.plusDays(day + 1).toInstant());
            results.add(bar);
        }
        Break drift = SampleResults.found("A", Kind.DRIFT, 0, 0, -0.1);
        drift.setTime(first.plusDays(9).toInstant());
        drift.setDetectedAt(first.plusDays(12).toInstant());
        results.addAll(List.of(drift, SampleResults.bar("B", 0, 1)));
        open(ReportLimits.USUAL);

        eventually(() -> assertThat(browser.text(".caption")).isEqualTo("2024-01-01 to 2024-07-18 · 200 bars"));
        assertThat(browser.text(".row")).contains("9.25Drift 2024-01-10↘ Down 110-fold");
        browser.watchCanvases();
        browser.find("td.words").click();
        eventually(() -> assertThat(browser.text(".break-card")).contains("a day", "2024-01-12, after 3 bars"));
        assertThat(browser.drawnTexts()).contains("50", "100", "1,000");
        browser.find("[title='Logarithmic axis'][aria-pressed=true]").click();
        eventually(() -> assertThat(browser.drawnTexts()).contains("400", "600", "800"));
    }

    @Test
    void aMarketsHeatMapLeadsToItsMembersAndTheirFlashes() throws IOException {
        for (int bar = 0; bar < 100; bar++) {
            for (String symbol : List.of("US", MARKUP)) {
                results.add(SampleResults.bar(symbol, bar, 100));
            }
            results.add(SampleResults.marketBar("US", bar, List.of(MARKUP), -0.02));
        }
        Flash flash = SampleResults.flash(MARKUP, 50);
        Break found = SampleResults.drop(MARKUP, 50);
        results.addAll(List.of(flash, found, SampleResults.attribution(found), SampleResults.confirmed(flash, found)));
        open(ReportLimits.USUAL);
        eventually(() -> assertThat(browser.text(".heat-map h3")).isEqualTo("Members 1"));
        assertThat(browser.text("#table")).contains("while US", "28 s sooner");

        new Actions(browser.driver())
                .moveToElement(browser.find(".heat-map canvas"))
                .perform();
        eventually(() ->
                assertThat(browser.text(".heat-map .readout")).contains(MARKUP, "Whole move-2%", "Own move-1.9%"));
        browser.find(".heat-map canvas").click();
        eventually(() -> assertThat(browser.text(".chart h2")).isEqualTo(MARKUP + "100in US"));
        assertThat(browser.find(".heat-map").isDisplayed()).isFalse();
    }

    @Test
    void anEmptyReplayHasAReport() throws IOException {
        open(ReportLimits.USUAL);
        eventually(() -> assertThat(browser.text("main")).contains("No bars.", "No events were found."));
    }

    private void openThreeSymbols() throws IOException {
        for (int bar = 0; bar < 600; bar++) {
            for (String symbol : List.of("AIG", MARKUP, FORMULA)) {
                results.add(SampleResults.bar(symbol, bar, bar < 300 ? 50 : 55));
            }
        }
        results.addAll(List.of(
                SampleResults.found("AIG", Kind.JUMP, 300, 50, 55),
                SampleResults.found(MARKUP, Kind.SPIKE, 300, 50, 55),
                SampleResults.found(FORMULA, Kind.LEVEL, 300, 1, -2),
                SampleResults.segment("AIG", 0, 300, 50, 54, true),
                SampleResults.segment("AIG", 300, 599, 54, 55, false),
                SampleResults.forecast("AIG", 599, 55),
                SampleResults.reject(RejectReason.BAD_PRICE, MARKUP)));
        open(ReportLimits.USUAL);
        eventually(() -> assertThat(browser.text(".caption")).contains("600 bars"));
    }

    private void open(ReportLimits limits) throws IOException {
        Replayed.write(folder, results, zone, limits);
        browser.visit(folder.resolve("report.html").toUri());
    }
}
