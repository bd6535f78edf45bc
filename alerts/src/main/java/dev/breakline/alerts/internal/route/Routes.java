package dev.breakline.alerts.internal.route;

import dev.breakline.alerts.internal.read.LiveFacts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** The routes that a process serves, which can change while it runs. */
public final class Routes implements AutoCloseable {

    private final LiveFacts facts;
    private final RouteLog.Console console;
    private final Mode mode;
    private final Map<String, RouteThread> running = new LinkedHashMap<>();
    private final Map<String, RouteLog> logs = new ConcurrentSkipListMap<>();

    /** How long routes run. */
    public enum Mode {
        UNTIL_STOPPED,
        /** Until the events that were there at the start are dealt with. */
        TO_THE_END;

        /**
         * Whether a failed route is retried. An {@code alert} process with a single webhook has no other work, so it
         * exits instead.
         */
        boolean retries(Route route) {
            return this == UNTIL_STOPPED && (route.inWatch() || route.isNamed());
        }
    }

    /** Begins with none. */
    public Routes(LiveFacts facts, RouteLog.Console console, Mode mode) {
        this.facts = facts;
        this.console = console;
        this.mode = mode;
    }

    /**
     * Serves these from now on, and returns once they will miss no event. A route that is as it was runs on; one that
     * has changed resumes at its place in Kafka.
     */
    public void serve(List<Route> routes) throws InterruptedException {
        Map<String, List<String>> wanted = routes.stream().collect(Collectors.toMap(Route::name, Route::settings));
        stop(running.values().stream()
                .filter(thread -> !thread.settings.equals(wanted.get(thread.route.name())))
                .toList());
        logs.keySet().retainAll(wanted.keySet());
        for (Route route : routes) {
            RouteLog log = logs.computeIfAbsent(route.name(), name -> new RouteLog(route, console));
            running.computeIfAbsent(route.name(), name -> new RouteThread(route, facts, log, mode));
        }
        for (RouteThread thread : running.values()) {
            thread.awaitStart();
        }
    }

    /** Whether every route has ended. If so, it throws the first one's failure, if one failed. */
    public boolean haveEnded() {
        boolean ended = running.values().stream().allMatch(RouteThread::hasEnded);
        if (ended) {
            running.values().forEach(RouteThread::check);
        }
        return ended;
    }

    /** Any thread may ask. */
    public List<String> names() {
        return List.copyOf(logs.keySet());
    }

    /** Any thread may ask. */
    public List<RouteLog.Counts> counts() {
        return logs.values().stream().map(RouteLog::counts).toList();
    }

    @Override
    public void close() {
        running.values().forEach(RouteThread::askToStop);
        running.values().forEach(RouteThread::close);
    }

    private void stop(List<RouteThread> threads) {
        threads.forEach(RouteThread::askToStop);
        for (RouteThread thread : threads) {
            thread.close();
            running.remove(thread.route.name());
            Objects.requireNonNull(logs.get(thread.route.name())).clearAll();
        }
    }
}
