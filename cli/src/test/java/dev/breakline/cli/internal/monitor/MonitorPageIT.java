package dev.breakline.cli.internal.monitor;

import static dev.breakline.web.support.Browser.MARKUP;
import static dev.breakline.web.support.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.cli.Cli;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.RejectReason;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.topics.internal.feeds.FeedWriter;
import dev.breakline.web.internal.monitor.Capacity;
import dev.breakline.web.internal.monitor.KafkaWatcher;
import dev.breakline.web.internal.monitor.Market;
import dev.breakline.web.internal.monitor.Monitor;
import dev.breakline.web.internal.monitor.Viewing;
import dev.breakline.web.support.Browser;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class MonitorPageIT {
    private static final Viewing VIEWING = new Viewing(DisplayZone.UTC, Duration.ofMinutes(1));

    @TempDir
    static Path folder;

    @AutoClose
    static Browser browser;

    @AutoClose
    static EmbeddedBroker broker;

    private Connection connection;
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
        monitor = Monitor.start(connection, 0, VIEWING);
        browser.resize(1_440, 1_000);
        browser.visit(monitor.address());
        eventually(() -> assertThat(browser.text("#status")).isEqualTo("Waiting for bars"));
    }

    @AfterEach
    void theConsoleIsClean() {
        var complaints = browser.complaints();
        browser.visit("about:blank");
        monitor.close();
        assertThat(complaints).isEmpty();
    }

    @Test
    void aBreakAppearsLiveAndOpensItsChartAtAnAddressToShare() {
        send(Stream.concat(bars("AIG", 0, 10), bars(MARKUP, 0, 600)));
        eventually(() -> assertThat(browser.texts(".row .symbol")).containsExactly(MARKUP, "AIG"));
        assertThat(browser.text("#status")).isEqualTo("Live");

        send(Stream.of(
                SampleResults.found(MARKUP, Kind.JUMP, 300, 50, 55), SampleResults.found("AIG", Kind.DRIFT, 5, 0, 1)));
        String sentence = MARKUP + " jumped 10% from 50 to 55";
        eventually(
                () -> assertThat(browser.texts(".entry .sentence")).hasSize(2).startsWith(sentence));
        browser.find("[data-kind=JUMP]").click();
        assertThat(browser.texts(".entry .sentence")).containsExactly(sentence);
        browser.find(".entry").click();
        eventually(() -> assertThat(browser.text(".chart")).contains(sentence, "09:40:00 to"));
        browser.find("[name=severity]").sendKeys("Critical");
        assertThat(browser.texts(".entry")).isEmpty();

        browser.visit(browser.driver().getCurrentUrl());
        eventually(() -> assertThat(browser.text(".chart")).contains(sentence, "09:40:00 to"));
        assertThat(browser.texts("img")).isEmpty();
    }

    @Test
    void aFlashShowsAtOnceRingsIfItIsYoungAndGetsItsVerdict() {
        browser.driver().executeScript("""
                window.Notification = class extends EventTarget {
                  static permission = "granted";
                  static requestPermission = async () => "granted";
                  constructor(title, { body }) {
                    super();
                    document.body.append(Object.assign(document.createElement("output"), { textContent: body }));
                  }
                };
                """);
        browser.find("h1").click();
        browser.find("#bell [value='sound notify']").click();
        Flash old = SampleResults.flash("AIG", 10);
        Flash young = SampleResults.flash(MARKUP, 10);
        young.setDetectedAt(Instant.now());
        send(Stream.concat(bars("AIG", 0, 10), Stream.of(old, young)));

        eventually(() -> assertThat(browser.texts(".entry .badge")).containsExactly("Unconfirmed", "Unconfirmed"));
        assertThat(browser.texts("output")).containsExactly(MARKUP + " is down 1.5% from 100.00 to 98.50");
        eventually(() -> assertThat(browser.text(".row")).contains("Flash down"));

        Break found = SampleResults.drop("AIG", 10);
        send(Stream.of(young, SampleResults.withdrawn(young), SampleResults.confirmed(old, found), found));
        eventually(() -> assertThat(browser.texts(".entry .badge")).containsExactly("Withdrawn", "Warning"));
        assertThat(browser.text("#feed")).contains("AIG dropped 2%", "· flashed");
        assertThat(browser.texts("output")).hasSize(1);
        browser.find("#bell [value=off]").click();
    }

    @Test
    void theOpenSymbolIsMutedAndUnmutedFromThePage() {
        send(bars(MARKUP, 0, 10));
        eventually(() -> assertThat(browser.text(".caption")).contains("10 bars"));

        browser.find("#show-mutes").click();
        browser.find("#new-mute button").click();
        eventually(() -> assertThat(browser.text("#mutes")).contains(MARKUP + " on every route until"));
        assertThat(browser.text("#show-mutes")).isEqualTo("1 mute");
        assertThat(Cli.run(
                                "mute",
                                "--list",
                                "--bootstrap-servers",
                                broker.address(),
                                "--topic-prefix",
                                connection.prefix())
                        .out())
                .startsWith(MARKUP + " is muted on every route");

        browser.find("#mutes button").click();
        eventually(() -> assertThat(browser.text("#show-mutes")).isEqualTo("Mute"));
    }

    @Test
    void thePageOutlivesARestartOfTheMonitor() {
        send(bars("AIG", 0, 100));
        eventually(() -> assertThat(browser.text(".caption")).contains("100 bars"));
        send(bars("AIG", 100, 110));
        eventually(() -> assertThat(browser.text(".caption")).contains("110 bars"));

        int port = monitor.address().getPort();
        monitor.close();
        eventually(() -> assertThat(browser.text("#status")).isEqualTo("Out of date"));
        send(Stream.concat(bars("AIG", 110, 120), Stream.of(SampleResults.found("AIG", Kind.JUMP, 115, 50, 55))));
        monitor = Monitor.start(connection, port, VIEWING);

        eventually(() -> assertThat(browser.text(".caption")).contains("120 bars"));
        eventually(() -> assertThat(browser.text("#feed")).contains("AIG jumped"));
        assertThat(browser.find("#alarm").isDisplayed()).isFalse();
        assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("net::ERR_"));
    }

    @Test
    void thePriceAxisFollowsBarsThatArriveInsideTheForecast() {
        send(Stream.concat(bars("AIG", 0, 100), Stream.of(SampleResults.forecast("AIG", 99, 50))));
        eventually(() -> assertThat(browser.text(".caption")).contains("100 bars"));
        browser.watchCanvases();

        send(Stream.of(SampleResults.bar("AIG", 100, 450)));
        eventually(() -> assertThat(browser.drawnTexts()).contains("200", "400"));
    }

    @Test
    void theHealthShowsLagAndRejects() throws Exception {
        send(IntStream.range(0, 50).mapToObj(i -> new Tick("AIG", SampleResults.time(i), 50.0, 1.0, null, null, null)));
        send(Stream.of(SampleResults.reject(RejectReason.BAD_PRICE, MARKUP)));
        commitJobOffset(connection.ticksTopic(), 8);
        eventually(() -> assertThat(browser.text("#health")).contains("· 42 ticks"));
        eventually(() -> assertThat(browser.text("#show-rejects")).isEqualTo("1 reject"));
        browser.find("#show-rejects").click();
        eventually(() -> assertThat(browser.text("dialog[open]")).contains("Bad price", MARKUP));
    }

    @Test
    void aFeedThatHasBeenDownForAMinuteIsShownUntilItIsBack() {
        long now = Micros.of(Instant.now());
        var outage = new FeedStatus.Outage(now - 90 * Micros.SECOND, MARKUP);
        try (var feed = new FeedWriter(connection)) {
            feed.report(List.of(new FeedStatus("kraken:BTC/USD", "feed", now, 0, Downloads.NONE, outage, null, false)));
            eventually(() -> assertThat(browser.text("#status")).isEqualTo("A feed is down"));
            assertThat(browser.text("#alarm")).startsWith("No trades of kraken:BTC/USD since 2");
            browser.resize(390, 844);
            browser.driver().executeScript("scrollTo(0, 1e6)");
            assertThat(browser.isInSight("#alarm")).isTrue();

            feed.report(List.of(new FeedStatus(
                    "kraken:BTC/USD", "feed", Micros.of(Instant.now()), 0, Downloads.NONE, null, null, false)));
            eventually(() -> assertThat(browser.text("#status")).isEqualTo("Waiting for bars"));
        }
        assertThat(browser.texts("img")).isEmpty();
    }

    @Test
    void theLagIsThatOfWhicheverTopicsTheJobReads() throws Exception {
        Connection vendor = Connection.to(broker.address(), "vendor");
        try (var writer = new RecordWriter(vendor)) {
            IntStream.range(0, 50)
                    .forEach(i -> writer.send(new Tick("AIG", SampleResults.time(i), 50.0, 1.0, null, null, null)));
        }
        commitJobOffset(vendor.ticksTopic(), 20);
        eventually(() -> assertThat(browser.text("#health")).contains("· 30 ticks"));
    }

    @Test
    void tenThousandSymbolsAreScrolledAndSearchedAFewRowsAtATime() {
        send(IntStream.range(0, 10_000).mapToObj(i -> {
            Bar bar = SampleResults.bar("S%04d".formatted(i), 0, i);
            bar.setWarmingUp(true);
            return bar;
        }));
        eventually(() -> assertThat(browser.text("#symbols header")).contains("10,000 symbols"));
        browser.driver().executeScript("document.querySelector('#symbols .scroller').scrollTop = 1e9");
        eventually(() ->
                assertThat(browser.texts(".row .symbol")).endsWith("S9999").hasSizeLessThan(50));

        browser.find("[name=search]").sendKeys("s4321", Keys.ENTER);
        eventually(() -> assertThat(browser.text(".chart h2")).isEqualTo("S43214,321"));
        assertThat(browser.text(".row")).contains("S4321", "Warming up");
    }

    @Test
    void aRefillReadsOnlyTheEndOfALongTopic() {
        send(bars("AIG", 0, 3_000));
        var capacity = new Capacity(500);
        var market = new Market(capacity, InstantSource.system());
        try (var watcher = new KafkaWatcher(connection, market, capacity, new Problems(unheard -> {}))) {
            eventually(() -> assertThat(market.status().refilling()).isFalse());
        }
        assertThat(market.status().revision()).isEqualTo(500);
        assertThat(market.status().streamTime()).isEqualTo(SampleResults.time(3_000));
    }

    private void commitJobOffset(String topic, long offset) throws Exception {
        try (Admin admin = Admin.create(connection.properties())) {
            var progress = Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(offset));
            admin.alterConsumerGroupOffsets(connection.groupId(), progress)
                    .all()
                    .get();
        }
    }

    private static Stream<Bar> bars(String symbol, int from, int to) {
        return IntStream.range(from, to).mapToObj(bar -> SampleResults.bar(symbol, bar, bar < 300 ? 50 : 55));
    }

    private void send(Stream<? extends SpecificRecord> records) {
        try (var writer = new RecordWriter(connection)) {
            records.forEach(writer::send);
        }
    }
}
