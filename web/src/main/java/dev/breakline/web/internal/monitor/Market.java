package dev.breakline.web.internal.monitor;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.BoundedMap;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Scale;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.web.internal.monitor.StreamClock.Heard;
import dev.breakline.web.internal.page.ChartData;
import dev.breakline.web.internal.page.WatchlistRow;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What the monitor knows of the market. Readers get copies, so the lock is never held while a browser is written to. */
public final class Market implements Wording.Past {
    final EventFeed<Break> breaks = new EventFeed<>(SymbolHistory.BY_DETECTION);
    final EventFeed<Flash> flashes = new EventFeed<>(Comparator.comparing(Flash::getDetectedAt)
            .thenComparing(Flash::getId)
            .thenComparing(Flash::getStatus));
    final EventFeed<Move> moves =
            new EventFeed<>(Comparator.comparing(Move::getDetectedAt).thenComparing(Move::getId));
    final EventFeed<Turn> turns =
            new EventFeed<>(Comparator.comparing(Turn::getDetectedAt).thenComparing(Turn::getId));
    final RejectLog rejects = new RejectLog();

    private final Capacity capacity;
    private final InstantSource wall;
    private final StreamClock clock = new StreamClock();
    private final Map<String, SymbolHistory> symbols = new TreeMap<>();
    private final Map<String, Attribution> attributions;
    private int barsEach;
    private long revision;
    private boolean refilling = true;

    record Watchlist(int total, List<WatchlistRow> rows) {}

    /** {@code revision} grows with every result; the stream is {@code stale} when all its symbols are. */
    public record Status(
            long revision,
            boolean refilling,
            int symbols,
            @Nullable Instant streamTime,
            boolean stale) {}

    public Market(Capacity capacity, InstantSource wall) {
        this.capacity = capacity;
        this.wall = wall;
        attributions = new BoundedMap<>(capacity.breaks());
        barsEach = capacity.barsEach(1);
    }

    synchronized void add(SpecificRecord result) {
        revision++;
        if (result instanceof Reject reject) {
            rejects.add(reject);
            return;
        }
        SymbolHistory history = historyOf(Objects.requireNonNull(ResultKind.symbolOf(result)));
        if (result instanceof Bar bar) {
            Heard heard = Heard.of(bar, wall.instant(), !refilling);
            history.add(bar, heard);
            clock.note(heard);
        } else if (result instanceof Break found) {
            history.add(found);
            breaks.add(found);
        } else if (result instanceof Move move) {
            history.add(Event.of(move));
            moves.add(move);
        } else if (result instanceof Turn turn) {
            history.add(Event.of(turn));
            turns.add(turn);
        } else if (result instanceof Scale scale) {
            history.series.add(scale);
        } else if (result instanceof Attribution part) {
            attributions.put(part.getBreakId(), part);
        } else if (result instanceof Flash flash) {
            flashes.add(flash);
        } else if (result instanceof MarketBar bar) {
            history.series.add(bar);
            bar.getMoves().forEach(move -> historyOf(move.getSymbol()).series.joinMarket(bar.getSymbol()));
        } else if (result instanceof Segment segment) {
            history.series.trend.add(segment);
        } else if (result instanceof Forecast forecast) {
            history.add(forecast);
        }
        history.trimTo(barsEach);
    }

    /** From now on results are news, not history. */
    synchronized void refilled() {
        refilling = false;
    }

    public synchronized Status status() {
        return new Status(revision, refilling, symbols.size(), clock.newestBarEnd(), clock.allStale(wall.instant()));
    }

    synchronized Watchlist watchlist(WatchlistQuery query) {
        Instant now = wall.instant();
        List<SymbolHistory> matches = query.matches(symbols.values());
        List<WatchlistRow> rows = matches.stream()
                .skip(query.offset())
                .limit(query.limit())
                .map(history -> history.row(clock, now))
                .toList();
        return new Watchlist(matches.size(), rows);
    }

    /** Letter case is forgiven. A symbol that has not come has an empty chart: an address may be opened early. */
    synchronized ChartData chart(String symbol, long barsSince, long movesSince) {
        SymbolHistory history = Optional.ofNullable(symbols.get(symbol))
                .or(() -> symbols.values().stream()
                        .filter(other -> other.series.symbol.equalsIgnoreCase(symbol))
                        .findFirst())
                .orElseGet(() -> new SymbolHistory(symbol));
        return history.chart(barsSince, movesSince, history.isStale(clock, wall.instant()));
    }

    @Override
    public synchronized double volumeSurge(String symbol, Instant time) {
        SymbolHistory history = symbols.get(symbol);
        return history == null ? Double.NaN : history.series.surges.at(time);
    }

    @Override
    public synchronized OptionalDouble closeBefore(String symbol, Instant time) {
        SymbolHistory history = symbols.get(symbol);
        return history == null ? OptionalDouble.empty() : history.series.bars.closeBefore(time.toEpochMilli());
    }

    synchronized @Nullable Attribution attribution(String breakId) {
        return attributions.get(breakId);
    }

    synchronized BarSpan span(String symbol) {
        SymbolHistory history = symbols.get(symbol);
        return history == null ? BarSpan.UNKNOWN : history.series.span();
    }

    private SymbolHistory historyOf(String symbol) {
        SymbolHistory history = symbols.get(symbol);
        if (history == null) {
            makeRoom();
            history = new SymbolHistory(symbol);
            symbols.put(symbol, history);
        }
        return history;
    }

    // Both steps overshoot by a tenth, so that they are rare even when every record brings a new symbol.
    private void makeRoom() {
        if (symbols.size() >= capacity.symbols()) {
            symbols.values().stream()
                    .sorted(Comparator.comparing(SymbolHistory::lastBarEnd))
                    .limit(1 + symbols.size() / 10)
                    .toList()
                    .forEach(longSilent -> symbols.remove(longSilent.series.symbol));
        }
        if (capacity.barsEach(symbols.size() + 1) < barsEach) {
            barsEach = capacity.barsEach(symbols.size() + 1 + symbols.size() / 10);
            symbols.values().forEach(history -> history.trimTo(barsEach));
        }
    }
}
