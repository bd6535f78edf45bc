package dev.breakline.job.internal.models;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.api.common.operators.ProcessingTimeService;

/** Work that waits a moment, at most one piece a symbol, and is then done in order on the task's own thread. */
final class FollowUps {
    private static final long DELAY_MILLIS = 100;

    private final ProcessingTimeService timers;
    private final Map<String, Runnable> waiting = new LinkedHashMap<>();
    private boolean timerSet;

    FollowUps(ProcessingTimeService timers) {
        this.timers = timers;
    }

    /** Must come before a symbol's next bar, and before its state is put away. */
    void finishWith(String symbol) {
        if (waiting.containsKey(symbol)) {
            runAll();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a timer that throws fails the task
    void add(String symbol, Runnable work) {
        waiting.put(symbol, work);
        if (!timerSet) {
            timerSet = true;
            timers.registerTimer(timers.getCurrentProcessingTime() + DELAY_MILLIS, time -> {
                timerSet = false;
                runAll();
            });
        }
    }

    void runAll() {
        // Not clear(), which takes as long as the map was ever large.
        for (var work = waiting.values().iterator(); work.hasNext(); work.remove()) {
            work.next().run();
        }
    }
}
