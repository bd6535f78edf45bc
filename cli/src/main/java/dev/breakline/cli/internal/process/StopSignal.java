package dev.breakline.cli.internal.process;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Ctrl-C, SIGTERM or an interrupt, as a request to stop in good order; a second signal ends the process at once. A
 * shutdown hook would not do, since Flink's own hooks tear its cluster down alongside.
 */
public final class StopSignal implements AutoCloseable {
    private static final int KILLED = 130;

    private final CountDownLatch asked = new CountDownLatch(1);
    private final Map<String, Object> replaced = new HashMap<>();

    public StopSignal() {
        try {
            var onSignal = MethodHandles.lookup().bind(this, "onSignal", MethodType.methodType(void.class));
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    Class.forName("sun.misc.SignalHandler"), MethodHandles.dropArguments(onSignal, 0, Object.class));
            for (String name : List.of("INT", "TERM")) {
                replaced.put(name, install(name, handler));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This Java runtime lacks the module jdk.unsupported", e);
        }
    }

    /** Waits at most this long, and says whether to stop. */
    public boolean await(Duration patience) {
        try {
            return asked.await(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            asked.countDown();
            return true;
        }
    }

    @Override
    public void close() throws ReflectiveOperationException {
        for (Map.Entry<String, Object> handler : replaced.entrySet()) {
            install(handler.getKey(), handler.getValue());
        }
    }

    void onSignal() {
        if (asked.getCount() == 0) {
            Runtime.getRuntime().halt(KILLED);
        }
        asked.countDown();
    }

    // By reflection, because javac's warning about sun.misc cannot be switched off.
    private static Object install(String name, Object handler) throws ReflectiveOperationException {
        Class<?> signal = Class.forName("sun.misc.Signal");
        Method handle = signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"));
        return handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
    }
}
