package dev.breakline.web.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.web.internal.monitor.WatchlistQuery.Sort;
import dev.breakline.web.internal.page.ChartData;
import dev.breakline.web.internal.page.WatchlistRow;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarketTest {
    /** Years after the records' own times, as in a backfill. */
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");

    private final Market market = new Market(new Capacity(10_000), () -> now);

    @Test
    void aSymbolIsStaleWhenTheStreamMovesOnWithoutIt() {
        market.refilled();
        market.add(SampleResults.bar("HALTED", 0, 1));
        market.add(SampleResults.bar("BUSY", 100, 1));
        assertThat(stale()).as("its bars may be in the checkpoint being read").isEmpty();

        now = now.plusSeconds(40);
        market.add(SampleResults.bar("BUSY", 101, 1));
        assertThat(stale()).containsExactly("HALTED");
        assertThat(market.status().stale()).isFalse();

        now = now.plusSeconds(101);
        assertThat(stale()).containsExactly("BUSY", "HALTED");
        assertThat(market.status().stale()).isTrue();
    }

    @Test
    void oldBarsFoundAtStartUpDoNotPassForLiveOnes() {
        market.add(SampleResults.bar("A", 0, 1));
        market.refilled();
        assertThat(stale()).containsExactly("A");
        market.add(SampleResults.bar("A", 1, 1));
        assertThat(stale()).isEmpty();
    }

    @Test
    void resultsThatComeTwiceAreHeldOnce() {
        for (int round = 0; round < 2; round++) {
            market.add(SampleResults.bar("A", 0, 1));
            market.add(SampleResults.bar("A", 1, 2));
            market.add(SampleResults.segment("A", 0, 1, 1, 2, true));
            market.add(SampleResults.found("A", Kind.JUMP, 1, 1, 2));
        }
        assertThat(chart("A").bars().size()).isEqualTo(2);
        assertThat(chart("A").segments()).hasSize(1);
        assertThat(chart("A").events()).hasSize(1);
        assertThat(market.breaks.after(0).events()).hasSize(1);
    }

    @Test
    void memoryIsBoundedHoweverManySymbolsComeAndGo() {
        for (int bar = 0; bar < 60_000; bar++) {
            String symbol = "S" + bar / 200;
            market.add(SampleResults.bar(symbol, bar, bar));
            market.add(SampleResults.segment(symbol, bar, bar + 1, 1, 2, true));
            market.add(SampleResults.found(symbol, Kind.JUMP, bar, 1, 2));
        }
        List<ChartData> charts =
                rows("", Sort.NAME).stream().map(row -> chart(row.symbol())).toList();
        assertThat(charts)
                .hasSizeBetween(150, 200)
                .extracting(ChartData::symbol)
                .contains("S299")
                .doesNotContain("S0");
        assertThat(charts.stream().mapToInt(chart -> chart.bars().size()).sum()).isBetween(7_000, 11_250);
        assertThat(charts)
                .allMatch(
                        chart -> chart.segments().size() < 15 && chart.events().size() < 5);
        assertThat(rows("S299", Sort.NAME).get(0).price()).isEqualTo(59_999);
        assertThat(market.breaks.after(0).events()).hasSize(EventFeed.SIZE);
    }

    @Test
    void theFeedIsInOrderOfDetectionAndGivesEachReaderOnlyItsNews() {
        market.add(SampleResults.found("B", Kind.JUMP, 20, 1, 2));
        long place = market.breaks.after(0).place();
        market.add(SampleResults.found("A", Kind.JUMP, 10, 1, 2));
        assertThat(market.breaks.after(place).events())
                .extracting(Break::getSymbol)
                .containsExactly("A");
        assertThat(market.breaks.after(0).events()).extracting(Break::getSymbol).containsExactly("B", "A");
    }

    @Test
    void theWatchlistIsSearchedAndSorted() {
        List.of("BAC", "AC", "AAC", "XOM").forEach(symbol -> market.add(SampleResults.bar(symbol, 0, 1)));
        market.add(SampleResults.found("XOM", Kind.JUMP, 0, 1, 2));
        market.add(SampleResults.bar("BAC", 1, 0.4));
        market.add(SampleResults.bar("AC", 1, 2));
        assertThat(rows("ac", Sort.NAME)).extracting(WatchlistRow::symbol).containsExactly("AC", "AAC", "BAC");
        assertThat(rows("", Sort.BREAK)).extracting(WatchlistRow::symbol).containsExactly("XOM", "AAC", "AC", "BAC");
        assertThat(rows("", Sort.TREND)).extracting(WatchlistRow::symbol).startsWith("BAC", "AC");
    }

    @Test
    void aMarketComesFirstAndKeepsItsLatestMoves() {
        List<String> members = IntStream.range(0, 200).mapToObj(i -> "M" + i).toList();
        var roomy = new Market(new Capacity(100_000), () -> now);
        for (int bar = 0; bar < 300; bar++) {
            roomy.add(SampleResults.marketBar("US", bar, members, 0.02));
        }
        roomy.add(SampleResults.marketBar("US", 299, members, 0.03));

        var moves = roomy.chart("US", Long.MIN_VALUE, Long.MIN_VALUE).memberMoves();
        assertThat(moves).hasSize(250);
        assertThat(moves.get(249).change()).startsWith(30_000, -1_000);
        assertThat(roomy.chart("M7", 0, 0).market()).isEqualTo("US");
        assertThat(roomy.watchlist(new WatchlistQuery("", Sort.NAME, 0, 2)).rows())
                .extracting(WatchlistRow::symbol)
                .containsExactly("US", "M0");
    }

    private ChartData chart(String symbol) {
        return market.chart(symbol, Long.MIN_VALUE, Long.MIN_VALUE);
    }

    private List<WatchlistRow> rows(String search, Sort sort) {
        return market.watchlist(new WatchlistQuery(search, sort, 0, 1_000)).rows();
    }

    private List<String> stale() {
        return rows("", Sort.NAME).stream()
                .filter(WatchlistRow::stale)
                .map(WatchlistRow::symbol)
                .toList();
    }
}
