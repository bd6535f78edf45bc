package dev.breakline.alerts.internal;

import dev.breakline.schemas.Break;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes breaks from the queue to the courier, and commits each only once it is settled.
 *
 * @param burstWait how long a break waits, by the wall, for others to make a burst with
 */
public record Relay(BreakQueue queue, Bursts bursts, Duration burstWait, Courier courier, Courier.Pause stop) {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int MOST_GATHERED = 5_000;

    public void run(boolean exitAtEnd) throws InterruptedException {
        boolean finished = false;
        while (!finished && !stopping()) {
            for (Alert alert : bursts.fold(gather())) {
                if (stopping() || !courier.settle(alert)) {
                    return;
                }
                queue.settled(alert);
                queue.commit();
            }
            finished = queue.commit() && exitAtEnd && queue.caughtUp();
            queue.requireUnblocked();
        }
    }

    private List<Break> gather() {
        List<Break> breaks = new ArrayList<>(queue.poll(POLL));
        long first = System.nanoTime();
        while (bursts.symbols() > 0
                && !breaks.isEmpty()
                && breaks.size() < MOST_GATHERED
                && System.nanoTime() - first < burstWait.toNanos()
                && !stopping()) {
            breaks.addAll(queue.poll(POLL));
        }
        return breaks;
    }

    private boolean stopping() {
        return stop.await(Duration.ZERO);
    }
}
