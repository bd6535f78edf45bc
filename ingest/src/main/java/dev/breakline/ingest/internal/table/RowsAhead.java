package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Makes rows on a second thread, since cutting a text into cells costs as much as making sense of them. */
final class RowsAhead {
    private static final int BATCH_CHARS = 1 << 16;
    /** Added to each row's length, so that a batch of blank rows is bounded too. */
    private static final int CHARS_OF_OVERHEAD = 16;

    private static final int MOST_BATCHES = 8;

    /** An empty batch is the last. */
    private final BlockingQueue<List<Row>> batches = new ArrayBlockingQueue<>(MOST_BATCHES);

    private volatile @Nullable Throwable failure;

    private RowsAhead() {}

    /** Gives the rows to {@code done} on this thread, until it is true. A failure comes after the rows before it. */
    static void scan(Supplier<@Nullable Row> rows, Predicate<Row> done) {
        var ahead = new RowsAhead();
        try (var maker = new Workers()) {
            maker.start("rows", () -> ahead.make(rows));
            ahead.take(done);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("stopped before the file's end");
        }
    }

    private void make(Supplier<@Nullable Row> rows) throws InterruptedException {
        List<Row> batch = new ArrayList<>();
        try {
            int chars = 0;
            for (Row row = rows.get(); row != null; row = rows.get()) {
                batch.add(row);
                chars += row.text().length() + CHARS_OF_OVERHEAD;
                if (chars > BATCH_CHARS) {
                    batches.put(batch);
                    batch = new ArrayList<>(batch.size());
                    chars = 0;
                }
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        batches.put(batch);
        batches.put(List.of());
    }

    private void take(Predicate<Row> done) throws InterruptedException {
        for (List<Row> batch = batches.take(); !batch.isEmpty(); batch = batches.take()) {
            for (Row row : batch) {
                if (done.test(row)) {
                    return;
                }
            }
        }
        if (failure != null) {
            throw ExceptionUtils.<RuntimeException>rethrow(failure);
        }
    }
}
