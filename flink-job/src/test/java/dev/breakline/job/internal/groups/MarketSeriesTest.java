package dev.breakline.job.internal.groups;

import static dev.breakline.job.internal.groups.Stocks.BARS;
import static dev.breakline.job.internal.groups.Stocks.minute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.job.internal.Ticks;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.MemberMove;
import dev.breakline.schemas.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarketSeriesTest {
    private static final String MARKET = "--market=ALL=*";

    @Test
    void aSellOffIsOneBreakOfTheMarketWhichConfirmsEveryFlash() throws Exception {
        Pipeline job = Pipeline.of(new Stocks(8).move("ABCDEFGH", 250, 0.985).ticks(), MARKET);
        assertThat(job.all(Break.class))
                .extracting(Break::getSymbol, Break::getKind, Break::getTime)
                .containsExactly(tuple("ALL", Kind.JUMP, minute(250)));
        String id = job.all(Break.class).get(0).getId();
        assertThat(job.all(Attribution.class))
                .extracting(Attribution::getBreakId, Attribution::getMembers, Attribution::getFell)
                .containsExactly(tuple(id, 8, 8));
        assertThat(job.all(Flash.class))
                .filteredOn(flash -> flash.getStatus() != FlashStatus.RAISED)
                .hasSize(8)
                .allMatch(verdict -> id.equals(verdict.getBreakId()));
        assertThat(job.all(Bar.class, "ALL")).hasSize(BARS).first().matches(bar -> bar.getClose() == 100);
        assertThat(job.all(Segment.class, "ALL")).isNotEmpty();
        assertThat(job.all(Forecast.class, "ALL")).isNotEmpty();
    }

    @Test
    void aMembersBreakIsInItsOwnPricesAndConfirmsItsFlash() throws Exception {
        Stocks stocks = new Stocks(8).move("A", 250, 0.4);
        Pipeline job = Pipeline.of(stocks.ticks(), MARKET);
        assertThat(job.all(Break.class)).extracting(Break::getSymbol).containsExactly("A");
        Break crash = job.all(Break.class).get(0);
        Attribution part = job.all(Attribution.class).stream()
                .filter(each -> each.getBreakId().equals(crash.getId()))
                .findFirst()
                .orElseThrow();
        assertThat(crash.getAfter()).isEqualTo(stocks.close('A', 250));
        assertThat(part.getPriceBefore()).isEqualTo(stocks.close('A', 249));
        assertThat(part.getMarketChange()).isCloseTo(0, within(0.004));
        assertThat(part.getBeta()).isCloseTo(1, within(0.1));
        assertThat(job.all(Flash.class)).extracting(Flash::getBreakId).containsExactly(null, crash.getId());
    }

    @Test
    void aMemberThatFailsToFallWithItsMarketBreaksUpwards() throws Exception {
        Stocks stocks = new Stocks(8).move("BCDEFGH", 250, 0.985);
        Break held = Pipeline.of(stocks.ticks(), MARKET).all(Break.class, "A").get(0);
        assertThat(held.getDirection()).isEqualTo(Direction.UP);
        assertThat(held.getBefore() / held.getAfter()).isCloseTo(0.985, within(0.003));
    }

    @Test
    void aMembersOtherResultsAreThoseThatItHasAlone() throws Exception {
        List<Tick> ticks = new Stocks(3).move("ABC", 250, 0.98).ticks();
        Pipeline alone = Pipeline.of(ticks);
        Pipeline together = Pipeline.of(ticks, MARKET);
        for (Class<? extends SpecificRecord> kind : List.of(Bar.class, Segment.class, Forecast.class)) {
            assertThat(together.all(kind, "B")).isNotEmpty().isEqualTo(alone.all(kind, "B"));
        }
    }

    @Test
    void neitherTheOrderOfPartitionsNorARestartChangesAResult() throws Exception {
        List<Tick> ticks = new Stocks(5)
                .move("ABCDE", 200, 1.02)
                .move("B", 260, 0.9)
                .halt('C', 0, 40)
                .halt('D', 190, 230)
                .halt('E', 280, BARS)
                .ticks();
        String[] options = {MARKET, "--ratio=AD=A,D", "--group=pair=B,C"};
        List<Tick> bySymbol = new ArrayList<>(ticks);
        bySymbol.sort(Comparator.comparing(Tick::symbol).reversed());
        try (var backlog = new Pipeline(options);
                var restarted = new Pipeline(options)) {
            backlog.catchUp(bySymbol.subList(0, 1_500)).restart(options);
            backlog.catchUp(bySymbol.subList(1_500, bySymbol.size())).end();
            for (int from = 0; from < ticks.size(); from += 599) {
                restarted
                        .play(ticks.subList(from, Math.min(from + 599, ticks.size())))
                        .restart(options);
            }
            List<String> expected = sorted(Pipeline.of(ticks, options));
            assertThat(expected).anyMatch(result -> result.contains("JUMP"));
            assertThat(sorted(backlog)).isEqualTo(expected);
            assertThat(sorted(restarted.end())).isEqualTo(expected);
        }
    }

    @Test
    void aSilentMemberDelaysTheMarketBySeconds() throws Exception {
        try (var job = new Pipeline("--market=ALL=A,B,C,D")) {
            job.play(new Stocks(4).halt('D', 5, BARS).ticks(0, 10)).readThrough(608_000);
            assertThat(job.all(Bar.class, "ALL")).hasSize(10);
        }
    }

    @Test
    void aMembersDownloadIsWaitedForButNotItsOutage() throws Exception {
        List<Tick> ticks = new Stocks(4).ticks(0, 20);
        long now = 1_200;
        try (var job = new Pipeline(MARKET)) {
            job.feed(ticks.stream().filter(tick -> !tick.symbol().equals("D")).toList(), status("A", now, 1_201, 0));
            for (int wait = 0; wait < 30; wait += 2) {
                job.feed(List.of(), status("D", now + wait, 0, 0));
            }
            List<Tick> history = ticks.stream()
                    .filter(tick -> tick.symbol().equals("D") && tick.time() < 600e6)
                    .toList();
            job.feed(history, status("D", now + 30, 580, 0)).readThrough(1_000 * (now + 60));
            assertThat(job.all(MarketBar.class)).hasSize(9).last().matches(bar -> bar.getMembers() == 4);

            job.feed(List.of(), status("D", now + 63, 580, 10));
            assertThat(job.all(MarketBar.class)).hasSize(20);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 10})
    void aMemberWhoseFeedIsGoneHoldsItsMarketForHalfAMinute(int othersHaltedFrom) throws Exception {
        var stocks = new Stocks(4).halt('D', 10, BARS);
        "ABC".chars().forEach(other -> stocks.halt((char) other, othersHaltedFrom, 10));
        try (var job = new Pipeline(MARKET)) {
            job.feed(stocks.ticks(0, 10), status("D", 590, 585, 0)).restart(MARKET);
            job.play(stocks.ticks(10, 12));
            job.readThrough(720_000);

            assertThat(job.all(MarketBar.class))
                    .last()
                    .matches(bar -> bar.getTime().equals(minute(10)));
        }
    }

    @Test
    void aMemberWhoseFeedWorksIsWaitedForHoweverLateItVouches() throws Exception {
        try (var job = new Pipeline(MARKET)) {
            job.feed(new Stocks(4).ticks(0, 10), status("D", 590, 585, 0));
            for (int second = 592; second < 700; second += 2) {
                job.feed(List.of(), status("D", second, 585, 0));
            }
            job.feed(List.of(), status("D", 700, 695, 0));

            assertThat(job.all(MarketBar.class)).hasSize(10).last().matches(bar -> bar.getMembers() == 4);
        }
    }

    @Test
    void membersThatComeBackFromAnOutageOneByOneChangeNoResult() throws Exception {
        Stocks stocks = new Stocks(4).move("ABCD", 252, 0.985);
        List<String> members = List.of("A", "B", "C", "D");
        long wentDown = 250 * 60 - 10;
        long now = 256 * 60 - 10;
        try (var job = new Pipeline(MARKET)) {
            job.play(stocks.ticks(0, 250));
            for (long downFor : List.of(0L, 10L, now - wentDown)) {
                for (String member : members) {
                    job.feed(List.of(), status(member, wentDown + downFor, wentDown, downFor));
                }
            }
            for (String member : members) {
                now += 8;
                List<Tick> missed = stocks.ticks(250, 256).stream()
                        .filter(tick -> tick.symbol().equals(member))
                        .toList();
                job.feed(missed, status(member, now, 256 * 60 - 10, 0));
            }
            job.end();

            Pipeline onTime = Pipeline.of(stocks.ticks(0, 256), MARKET);
            assertThat(onTime.all(Break.class, "ALL")).isNotEmpty();
            assertThat(sorted(job)).isEqualTo(sorted(onTime));
        }
    }

    @Test
    void aLateBarMayOvertakeTheWordThatItsMemberHasOpenedTheNext() {
        var rows = new Alignment(JobOptions.parse(MARKET).baskets().named("ALL"));
        rows.opened("B", 0);
        rows.closed(new Priced("ALL", "A", 0, 1, 100, 1), 0);
        rows.closed(new Priced("ALL", "A", 1, 2, 100, 1), 0);
        rows.closed(new Priced("ALL", "B", 0, 1, 100, 1), 20_000);

        assertThat(rows.release(20_000).bars()).hasSize(2);
        assertThat(rows.release(20_000)).isNull();
        assertThat(rows.release(23_000)).isNotNull();
    }

    @Test
    void aMemberWhoseFeedLagsIsJudgedAlone() throws Exception {
        List<Tick> ticks = new Stocks(8).move("D", 250, 0.9).ticks();
        try (var job = new Pipeline(MARKET)) {
            job.play(ticks.stream().filter(tick -> !tick.symbol().equals("D")).toList());
            job.catchUp(ticks.stream().filter(tick -> tick.symbol().equals("D")).toList());
            assertThat(job.end().all(Break.class)).extracting(Break::getSymbol).containsExactly("D");
        }
    }

    @Test
    void symbolsThatJoinAMarketWarmAreNeverUnwatched() throws Exception {
        Stocks stocks = new Stocks(4).move("A", 180, 0.9).move("ABCD", 300, 0.98);
        try (var job = new Pipeline()) {
            job.play(stocks.ticks(0, 150)).restart(MARKET);
            job.play(stocks.ticks(150, BARS)).end();
            assertThat(job.all(Break.class))
                    .extracting(Break::getSymbol, Break::getTime)
                    .containsExactly(tuple("A", minute(180)), tuple("ALL", minute(300)));
        }
    }

    @Test
    void theMinimumSizeIsThatOfTheOwnMove() throws Exception {
        List<Tick> ticks = new Stocks(8)
                .move("ABCDEFGH", 250, 0.99)
                .move("A", 250, 0.975)
                .move("B", 250, 0.96)
                .ticks();
        for (String least : List.of("--min-percent=3", "--min-size=3")) {
            assertThat(Pipeline.of(ticks, MARKET, least).all(Break.class))
                    .extracting(Break::getSymbol)
                    .containsExactly("B");
        }
    }

    @Test
    void aLargeMarketListsThoseWhoStrayedFurthest() throws Exception {
        List<Tick> ticks = IntStream.range(0, 600)
                .mapToObj(i -> Ticks.at("S" + i % 300, i / 300 * 60, i == 599 ? 90 : i < 300 ? 100 : 101))
                .toList();
        MarketBar second = Pipeline.of(ticks, MARKET).all(MarketBar.class).get(1);
        assertThat(second)
                .extracting(MarketBar::getMembers, MarketBar::getRose, MarketBar::getFell)
                .containsExactly(300, 299, 1);
        assertThat(second.getChange()).isCloseTo(0.01, within(1e-9));
        assertThat(second.getMoves())
                .hasSize(200)
                .extracting(MemberMove::getSymbol, MemberMove::getChange)
                .contains(tuple("S299", -0.1));
    }

    private static FeedStatus status(String symbol, long second, long completeThrough, long downFor) {
        var outage = downFor == 0 ? null : new FeedStatus.Outage(1_000_000 * (second - downFor), "no network");
        return new FeedStatus(
                symbol,
                "feed",
                1_000_000 * second,
                1_000_000 * completeThrough,
                Downloads.NONE.and(new Downloads.Period(0, 1, false)),
                outage,
                null,
                false);
    }

    private static List<String> sorted(Pipeline job) {
        return job.all(SpecificRecord.class).stream()
                .map(Object::toString)
                .sorted()
                .toList();
    }
}
