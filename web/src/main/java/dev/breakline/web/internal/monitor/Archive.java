package dev.breakline.web.internal.monitor;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.core.internal.common.BoundedMap;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultDecoder;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.TopicReader;
import dev.breakline.web.internal.page.ChartData;
import dev.breakline.web.internal.page.SymbolSeries;
import dev.breakline.web.internal.page.ThinnedBars;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Looks back further than the monitor remembers, by reading the topics. Each look has a limit of time and of size. */
final class Archive {

    private static final int MOST_EVENTS = 10_000;
    private static final int MOST_POINTS = 4_000;
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Connection connection;

    /** Looks take turns, so that they cannot starve a job in the same process. */
    private final Semaphore turns = new Semaphore(2, true);

    /** Events of exactly this symbol, or with null of all, that were detected from one time until before another. */
    record Query(@Nullable String symbol, Instant from, Instant to) {

        boolean covers(Instant time) {
            return !time.isBefore(from) && time.isBefore(to);
        }
    }

    /** {@code complete} is false if a limit cut it short. {@code parts} are the attributions, by their events' keys. */
    record Found<T>(T value, Map<String, Attribution> parts, boolean complete) {}

    Archive(Connection connection) {
        this.connection = connection;
    }

    /** The newest events of a kind, newest first. */
    Found<List<SpecificRecord>> events(EventKind kind, Query query) throws InterruptedException {
        var newest = new Newest();
        boolean whole = read(List.of(kind.result(), ResultKind.ATTRIBUTIONS), query, newest::add);
        return new Found<>(newest.records(), newest.parts, whole && !newest.cut);
    }

    /** A symbol's chart up to a time, in wider bars where there are many, except around {@code closeUp}. */
    Found<ChartData> chart(String symbol, Instant until, long closeUp) throws InterruptedException {
        var series = new SymbolSeries(symbol, 0);
        var bars = new ThinnedBars(series.bars);
        var events = new Newest();
        bars.closeUpAt(closeUp);
        List<ResultKind> kinds = List.of(
                ResultKind.BARS, ResultKind.MOVES, ResultKind.BREAKS, ResultKind.TURNS, ResultKind.ATTRIBUTIONS);
        boolean whole = read(kinds, new Query(symbol, Instant.MIN, Instant.MAX), record -> {
            if (!(record instanceof Bar bar)) {
                events.add(record);
            } else if (bar.getTime().isBefore(until)
                    && bar.getTime().toEpochMilli() > series.span().start()) {
                bars.add(bar.getTime().toEpochMilli(), bar.getOpen(), bar.getHigh(), bar.getLow(), bar.getClose());
                series.noteBar(bar.getTime().toEpochMilli(), bar.getEnd().toEpochMilli(), false);
                if (series.bars.size() > 2 * MOST_POINTS) {
                    bars.thinTo(MOST_POINTS);
                }
            }
        });
        bars.thinTo(MOST_POINTS);
        return new Found<>(series.chart(Long.MIN_VALUE, 0, events.records(), null, false), events.parts, whole);
    }

    /** Says whether it reached the topics' ends in time. */
    private boolean read(List<ResultKind> kinds, Query query, Consumer<SpecificRecord> listener)
            throws InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        if (!turns.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
            return false;
        }
        var decoder = new ResultDecoder(connection, kinds);
        byte[] key = query.symbol == null ? null : query.symbol.getBytes(StandardCharsets.UTF_8);
        try (var reader = new TopicReader(connection, connection.permitted(decoder.topics()), true)) {
            while (!reader.caughtUp() && Instant.now().isBefore(deadline)) {
                List<ConsumerRecord<byte[], byte[]>> messages = reader.poll(POLL);
                messages.removeIf(message -> key != null && !Arrays.equals(key, message.key()));
                decoder.decode(messages, unreadable -> {}).stream()
                        .filter(record -> query.covers(ResultKind.timeOf(record)))
                        .forEach(listener);
            }
            return reader.caughtUp();
        } finally {
            turns.release();
        }
    }

    private static final class Newest {

        final Map<String, Attribution> parts = new BoundedMap<>(10 * MOST_EVENTS);
        boolean cut;

        private final TreeSet<Event> events =
                new TreeSet<>(Comparator.comparing(Event::detectedAt).thenComparing(Event::key));

        void add(SpecificRecord record) {
            if (record instanceof Attribution part) {
                parts.put(part.getBreakId(), part);
            } else if (events.add(Event.of(record)) && events.size() > MOST_EVENTS) {
                events.pollFirst();
                cut = true;
            }
        }

        List<SpecificRecord> records() {
            return events.descendingSet().stream().map(Event::record).toList();
        }
    }
}
