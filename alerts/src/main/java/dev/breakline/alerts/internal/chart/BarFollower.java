package dev.breakline.alerts.internal.chart;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.schemas.Bar;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultDecoder;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.TopicReader;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Reads the end of the bars topic, and all that follows, on its own thread. Alerts go out without it if it fails. */
public final class BarFollower implements AutoCloseable {
    private static final int BARS_AT_START = 200_000;
    private static final Duration POLL = Duration.ofMillis(200);

    private final CountDownLatch filled = new CountDownLatch(1);
    private final Thread thread;

    public BarFollower(Connection connection, Consumer<Bar> listener, PrintWriter notes) {
        thread = new Thread(() -> follow(connection, listener, notes), "alert-bars");
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the bars that were there at the start, and says whether they have come. */
    public boolean awaitFilled(Duration patience) throws InterruptedException {
        return filled.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void follow(Connection connection, Consumer<Bar> listener, PrintWriter notes) {
        var decoder = new ResultDecoder(connection, List.of(ResultKind.BARS));
        try (var reader = new TopicReader(connection, decoder.topics(), true)) {
            reader.skipToLast(connection.topic(ResultKind.BARS), BARS_AT_START);
            while (true) {
                if (reader.caughtUp()) {
                    filled.countDown();
                }
                decoder.decode(reader.poll(POLL), unreadable -> {}).forEach(bar -> listener.accept((Bar) bar));
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted()) {
                notes.println("Going on without charts, since the bars cannot be read: " + Causes.describe(e));
            }
        } finally {
            filled.countDown();
        }
    }
}
