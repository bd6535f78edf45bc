package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.file.RecentTicks.Seen;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cleans a file's ticks: it drops and counts repeats and placeholders, and sorts trades of the same time by id. It
 * holds the first rows back until it has seen the whole sample.
 */
final class TickSieve {
    private static final int MOST_HELD = 50_000;

    private record NumberedTick(Tick tick, long id) {}

    private final FileTally tally;
    private final RecentTicks recent;
    private final boolean keepAll;
    private final boolean live;
    private final long lastSampled;
    private final Placeholders placeholders = new Placeholders();
    private final List<NumberedTick> held = new ArrayList<>();
    private final List<NumberedTick> ties = new ArrayList<>();
    private boolean sampling = true;
    private boolean idsRise;

    /**
     * {@code lastSampled} is the sample's last line. Those rows have already arrived, so holding them delays no pipe.
     */
    TickSieve(FileReading file, long lastSampled) {
        this.tally = file.tally();
        this.recent = file.recent();
        this.keepAll = file.options().keepAll;
        this.live = file.source().live();
        this.lastSampled = lastSampled;
    }

    /** Takes a tick; one that is {@code periodic} stands for a period, and can come only once. */
    void add(Tick tick, @Nullable TradeId id, boolean periodic) {
        Seen seen =
                keepAll ? Seen.NEW : id != null ? recent.addTrade(tick, id) : periodic ? recent.addBar(tick) : Seen.NEW;
        if (seen == Seen.REPEAT) {
            tally.leaveOut(FileTally.REPEATED);
            return;
        }
        if (seen == Seen.RIVAL) {
            tally.remark("at the time of another bar of their symbol (--symbol-column tells instruments apart)");
        }
        long number = id == null ? TradeId.NO_NUMBER : id.number();
        if (sampling) {
            held.add(new NumberedTick(tick, number));
        } else {
            pass(tick, number);
        }
    }

    /** Says that the row at a line has been read. */
    void passed(long line) {
        if (sampling && (line >= lastSampled || held.size() >= MOST_HELD)) {
            endSample();
        }
    }

    /** Says that the file has ended. */
    void close() {
        if (sampling) {
            endSample();
        }
        releaseTies();
    }

    private void endSample() {
        sampling = false;
        placeholders.preview(held.stream().map(NumberedTick::tick).toList());
        idsRise = !live && idsRiseWithTime();
        if (idsRise) {
            tally.tiesFollowIds();
        }
        held.forEach(entry -> pass(entry.tick, entry.id));
        held.clear();
    }

    private void pass(Tick raw, long id) {
        Tick tick = keepAll || raw.time() == TableTicks.NO_TIME ? raw : placeholders.mend(raw);
        if (tick == null) {
            tally.placeholder();
            return;
        }
        if (tick.isBar() != raw.isBar()) {
            tally.remark("with only a close, the rest being 0 or -1");
        }
        if (!ties.isEmpty()
                && (ties.get(0).tick.time() != tick.time() || id == TradeId.NO_NUMBER || ties.size() == MOST_HELD)) {
            releaseTies();
        }
        if (idsRise && id != TradeId.NO_NUMBER) {
            ties.add(new NumberedTick(tick, id));
        } else {
            tally.tick(tick);
        }
    }

    // Sorts each symbol's trades by id, and leaves the interleaving of the symbols as it was.
    private void releaseTies() {
        if (ties.size() > 1 && IntStream.range(1, ties.size()).anyMatch(i -> ties.get(i).id < ties.get(i - 1).id)) {
            Map<String, Queue<NumberedTick>> bySymbol = ties.stream()
                    .sorted(Comparator.comparingLong(NumberedTick::id))
                    .collect(Collectors.groupingBy(
                            entry -> entry.tick.symbol(), Collectors.toCollection(ArrayDeque::new)));
            ties.replaceAll(entry ->
                    Objects.requireNonNull(bySymbol.get(entry.tick.symbol())).remove());
        }
        ties.forEach(entry -> tally.tick(entry.tick));
        ties.clear();
    }

    // Ids that fall as time rises, such as row numbers in a newest-first file, must not be used to order trades.
    private boolean idsRiseWithTime() {
        List<NumberedTick> numbered =
                held.stream().filter(entry -> entry.id != TradeId.NO_NUMBER).toList();
        Map<String, NumberedTick> latest = new HashMap<>();
        int agreement = 0;
        for (NumberedTick entry : numbered) {
            NumberedTick before = Objects.requireNonNullElse(latest.put(entry.tick.symbol(), entry), entry);
            agreement += Long.compare(entry.id, before.id) * Long.compare(entry.tick.time(), before.tick.time());
        }
        return 2 * numbered.size() > held.size() && agreement >= 0;
    }
}
