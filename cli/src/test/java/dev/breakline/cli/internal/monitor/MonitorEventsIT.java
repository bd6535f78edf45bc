package dev.breakline.cli.internal.monitor;

import static dev.breakline.web.support.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.support.Loopback;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.Scale;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.web.internal.monitor.Monitor;
import dev.breakline.web.internal.monitor.Viewing;
import dev.breakline.web.support.Browser;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class MonitorEventsIT {

    @TempDir
    static Path folder;

    @AutoClose
    static Browser browser;

    @AutoClose
    static EmbeddedBroker broker;

    private Connection connection;

    @AutoClose
    private Monitor monitor;

    @BeforeAll
    static void startBrowserAndBroker() {
        browser = Browser.openOrSkip(folder);
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"), Map.of("num.partitions", "1"));
    }

    @BeforeEach
    void openPage(TestInfo test) {
        connection = Connection.to(
                broker.address(), test.getTestMethod().orElseThrow().getName());
        send(Stream.concat(bars("C", 100), bars("CAT", 100)));
        monitor = Monitor.start(connection, 0, new Viewing(DisplayZone.UTC, Duration.ofMinutes(1)));
        browser.resize(1_440, 1_000);
        browser.visit(monitor.address());
        eventually(() -> assertThat(browser.text(".caption")).contains("100 bars"));
    }

    @AfterEach
    void theConsoleIsClean() {
        List<String> complaints = browser.complaints();
        browser.visit("about:blank");
        assertThat(complaints).allMatch(complaint -> complaint.contains("net::ERR_"));
    }

    @Test
    void aMoveIsOneEntryThatGrowsAndTheReadersChoicesOutlastAReload() {
        Scale calm = new Scale("CAT", SampleResults.time(0), MoveMeasure.RATIO, 0.01, 0.1, 0.2, 0.3, 2.0);
        send(Stream.of(SampleResults.move("C", 0, 5, 104, 3), SampleResults.drop("CAT", 50), calm));
        eventually(() -> assertThat(browser.texts(".entry .sentence"))
                .singleElement()
                .asString()
                .startsWith("C is up 4%"));
        browser.find(".entry").click();
        send(Stream.of(SampleResults.move("C", 1, 60, 109, 12)));
        eventually(() -> assertThat(browser.texts(".entry .sentence"))
                .singleElement()
                .asString()
                .startsWith("C is up 9%"));
        eventually(() -> assertThat(browser.text(".break-card")).contains("up 9%"));

        browser.find("[data-kind=JUMP]").click();
        browser.find("[name=sort] [value=unusual]").click();
        browser.visit(monitor.address());

        eventually(() -> assertThat(browser.text("#feed")).startsWith("CAT dropped 2%"));
        eventually(() -> assertThat(browser.text(".row")).startsWith("CAT").contains("9.4 × a usual day"));
    }

    @Test
    void itLooksBackBeyondWhatItRemembers() throws Exception {
        Stream<Break> later = IntStream.range(0, 1_100).mapToObj(i -> SampleResults.drop("CAT", 20_000 + i));
        send(Stream.of(Stream.of(SampleResults.drop("C", 50)), bars("C", 23_000).skip(100), later)
                .flatMap(some -> some));
        String api = monitor.address() + "api/breaks";
        eventually(() -> assertThat(Loopback.json(api).findValuesAsText("symbol"))
                .hasSize(1_000)
                .containsOnly("CAT"));
        assertThat(Loopback.json(api + "?to=2024-03-05").findValuesAsText("id")).containsExactly("C-JUMP-50");
        assertThat(Loopback.json(api + "?symbol=CAT").get("breaks")).hasSize(1_100);

        browser.set("[name=only]", "C");
        eventually(() -> assertThat(browser.texts(".entry .sentence")).containsExactly("C dropped 2% from 100 to 98"));
        eventually(() -> assertThat(browser.text(".caption")).contains("2024-03-07"));
        browser.visit(monitor.address() + "#symbol=C&at=" + SampleResults.time(50) + "&kind=JUMP");

        eventually(() -> assertThat(browser.text(".break-card")).contains("C dropped 2%", "after 3 bars"));
        browser.find(".plot").sendKeys("0");
        eventually(() -> assertThat(browser.text(".caption")).contains("23,000 bars"));

        browser.visit(monitor.address() + "#symbol=CAT");
        eventually(() -> assertThat(browser.text(".caption")).contains("stale: no bar since 2024-03-04"));
    }

    @Test
    void aChartIsNeverLeftUnderAnotherName() {
        browser.visit(monitor.address() + "#symbol=cat");
        eventually(() -> assertThat(browser.text(".chart h2 bdi")).isEqualTo("CAT"));
        browser.visit(monitor.address() + "#symbol=DOG");
        eventually(() -> assertThat(browser.text(".plot")).contains("no bars of a symbol with this name"));

        monitor.close();
        browser.find(".row").click();

        eventually(() -> assertThat(browser.text(".plot")).contains("does not answer"));
        assertThat(browser.text(".chart h2")).isEqualTo("C");
    }

    @Test
    void onAPhoneAnOpenFlashIsSeenSelectedAndKeepsTheFocusThroughItsVerdict() {
        browser.resize(390, 844);
        Flash flash = SampleResults.flash("CAT", 99);
        send(Stream.of(flash));
        eventually(() -> assertThat(browser.isInSight(".entry")).isTrue());
        browser.find(".entry").sendKeys(Keys.ENTER);
        eventually(() -> assertThat(browser.text(".break-card")).contains("CAT is down 1.5%", "Unconfirmed"));

        send(Stream.of(SampleResults.withdrawn(flash)));
        eventually(() ->
                assertThat(browser.text(".entry")).contains("no break followed").doesNotContain("is down"));
        assertThat(browser.driver().switchTo().activeElement().getText()).contains("Withdrawn");

        browser.driver().executeScript("scrollTo(0, 1e6)");
        send(Stream.of(SampleResults.flash("C", 99)));
        eventually(() -> assertThat(browser.isInSight("#missed")).isTrue());
    }

    @Test
    void onAPhoneOnItsSideTheWholeCardCanBeRead() {
        browser.resize(844, 390);
        send(Stream.of(SampleResults.move("C", 0, 5, 104, 3)));
        eventually(() -> browser.find(".entry").click());
        eventually(() -> assertThat(browser.text(".break-card")).contains("up 4%"));

        browser.driver().executeScript("arguments[0].scrollIntoView()", browser.find(".break-card"));

        assertThat(browser.isInSight(".break-card")).isTrue();
        assertThat(browser.find(".break-card").getDomProperty("scrollHeight"))
                .isEqualTo(browser.find(".break-card").getDomProperty("clientHeight"));
    }

    private static Stream<Bar> bars(String symbol, int count) {
        return IntStream.range(0, count).mapToObj(bar -> SampleResults.bar(symbol, bar, 100 + bar % 100 / 10.0));
    }

    private void send(Stream<? extends SpecificRecord> records) {
        try (var writer = new RecordWriter(connection)) {
            records.forEach(writer::send);
        }
    }
}
