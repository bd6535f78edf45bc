package dev.breakline.ingest.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsAheadTest {
    private final List<Long> lines = new ArrayList<>();
    private final AtomicReference<Thread> maker = new AtomicReference<>();

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3_856, 100_000})
    void everyRowComesInOrder(int count) {
        RowsAhead.scan(rows(count, () -> null), row -> !lines.add(row.line()));

        assertThat(lines).isEqualTo(LongStream.rangeClosed(1, count).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10_000})
    void aFailureComesAfterTheRowsBeforeIt(int count) {
        var cutShort = new IllegalStateException();
        Supplier<Row> rows = rows(count, () -> {
            throw cutShort;
        });

        assertThatThrownBy(() -> RowsAhead.scan(rows, row -> !lines.add(row.line())))
                .isSameAs(cutShort);
        assertThat(lines).hasSize(count);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 50_000})
    void stoppingEarlyEndsTheOtherThread(int last) {
        RowsAhead.scan(rows(Long.MAX_VALUE, () -> null), row -> lines.add(row.line()) && row.line() == last);

        assertThat(lines).hasSize(last);
        assertThat(maker.get().isAlive()).isFalse();
    }

    private Supplier<Row> rows(long count, Supplier<Row> end) {
        var line = new AtomicLong();
        return () -> {
            maker.set(Thread.currentThread());
            return line.incrementAndGet() > count ? end.get() : new Row(List.of("1"), line.get(), "1", null);
        };
    }
}
