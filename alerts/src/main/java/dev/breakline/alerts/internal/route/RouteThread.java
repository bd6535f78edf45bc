package dev.breakline.alerts.internal.route;

import dev.breakline.alerts.internal.read.LiveFacts;
import dev.breakline.core.internal.common.Backoff;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Workers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.jspecify.annotations.Nullable;

/** Keeps one route running on a thread of its own, so that its failures and its receiver's pace hold up no other. */
final class RouteThread implements AutoCloseable {

    private static final Backoff RESTART = new Backoff(Duration.ofSeconds(2), Duration.ofMinutes(1));

    /** A request under way is given this long, since one that is cut off will be sent again. */
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(3);

    final Route route;
    final List<String> settings;

    private final CountDownLatch joined = new CountDownLatch(1);
    private final CountDownLatch stop = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Workers workers = new Workers();
    private volatile @Nullable RuntimeException failure;

    RouteThread(Route route, LiveFacts facts, RouteLog log, Routes.Mode mode) {
        this.route = route;
        settings = route.settings();
        var live = new LiveRoute(route, facts, log, mode, patience -> await(stop, patience));
        workers.start("route-" + route.name(), () -> {
            try {
                keepRunning(live);
            } finally {
                joined.countDown();
                ended.countDown();
            }
        });
    }

    /** Waits until it has failed, or will miss no event from now on. */
    void awaitStart() throws InterruptedException {
        joined.await();
    }

    boolean hasEnded() {
        return ended.getCount() == 0;
    }

    /** Throws what ended it, if anything did. */
    void check() {
        workers.check();
        RuntimeException last = failure;
        if (last != null) {
            throw last;
        }
    }

    void askToStop() {
        stop.countDown();
    }

    @Override
    public void close() {
        askToStop();
        await(ended, STOP_PATIENCE);
        workers.close();
    }

    private void keepRunning(LiveRoute live) throws InterruptedException {
        for (int failures = 1; stop.getCount() > 0; failures++) {
            try {
                live.run(joined::countDown);
                return;
            } catch (FencedInstanceIdException e) {
                String words = "another alert took over as the sender '" + route.name() + "'";
                failure = new FailureException(words + "; give each its own --sender", e);
                if (live.mode().retries(route)) {
                    live.log().report("reading", "has stopped: " + words);
                }
                return;
            } catch (RuntimeException e) {
                if (!live.mode().retries(route)) {
                    failure = e;
                    return;
                }
                if (stop.getCount() > 0) {
                    live.log().report("reading", "has failed, and keeps trying: " + Causes.describe(e));
                }
                joined.countDown();
                await(stop, RESTART.after(failures));
            }
        }
    }

    private static boolean await(CountDownLatch latch, Duration patience) {
        try {
            return latch.await(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
