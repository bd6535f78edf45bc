package dev.breakline.core.internal.common;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Tasks that run in the background, a thread each, until they end or are interrupted by {@link #close}. */
public final class Workers implements AutoCloseable {
    /** A read of standard input cannot be interrupted, so closing does not wait for ever. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final List<Thread> threads = new ArrayList<>();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    /** Work that may block. */
    public interface Task {
        void run() throws Exception;
    }

    public void start(String name, Task task) {
        var thread = new Thread(
                () -> {
                    try {
                        task.run();
                    } catch (Exception | Error e) {
                        failure.compareAndSet(null, e);
                    }
                },
                "breakline-" + name);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    /** Throws what the first task to fail threw. */
    public void check() {
        Throwable first = failure.get();
        if (first != null) {
            throw ExceptionUtils.<RuntimeException>rethrow(first);
        }
    }

    /** Asks the tasks to end, and does not wait for them. */
    public void interrupt() {
        threads.forEach(Thread::interrupt);
    }

    @Override
    public void close() {
        interrupt();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            for (Thread thread : threads) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
