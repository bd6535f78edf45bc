package dev.breakline.cli.internal.process;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Passes items, in order, to a consumer on a second thread, which works on one batch while the next is filled. */
public final class Handoff<T> implements AutoCloseable {
    private static final int BATCH = 8_192;

    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private final Consumer<T> consumer;
    private CompletableFuture<Void> working = CompletableFuture.completedFuture(null);
    private List<T> filling = new ArrayList<>(BATCH);

    public Handoff(Consumer<T> consumer) {
        this.consumer = consumer;
    }

    public void add(T item) {
        filling.add(item);
        if (filling.size() == BATCH) {
            pass();
        }
    }

    /** Waits until the consumer has taken everything. */
    public void flush() {
        pass();
        await();
    }

    /** Drops what has not been handed over, and waits for the batch in hand, so that the consumer is left alone. */
    @Override
    public void close() {
        worker.shutdown();
        working.exceptionally(failure -> null).join();
    }

    private void pass() {
        await();
        List<T> full = filling;
        filling = new ArrayList<>(BATCH);
        working = CompletableFuture.runAsync(() -> full.forEach(consumer), worker);
    }

    private void await() {
        try {
            working.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error fatal) {
                throw fatal;
            }
            throw e;
        }
    }
}
