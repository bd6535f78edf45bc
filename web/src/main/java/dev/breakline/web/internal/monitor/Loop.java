package dev.breakline.web.internal.monitor;

import dev.breakline.core.internal.common.Causes;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Repeats a step on its own thread until closed. A step that fails is tried again a little later. */
final class Loop implements AutoCloseable {
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Thread thread;
    private volatile @Nullable String failure;

    interface Turn {
        void run() throws InterruptedException;
    }

    Loop(String name, Duration pause, Turn step) {
        thread = new Thread(() -> repeat(step, pause), name);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** Why the last step failed, if it did. */
    @Nullable
    String failure() {
        return failure;
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void repeat(Turn step, Duration pause) {
        try {
            while (true) {
                Thread.sleep((attempt(step) ? pause : RETRY).toMillis());
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean attempt(Turn step) throws InterruptedException {
        try {
            step.run();
            failure = null;
            return true;
        } catch (RuntimeException e) {
            failure = Causes.describe(e);
            return false;
        }
    }
}
