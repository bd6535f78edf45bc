package dev.breakline.cli.internal.process;

import java.nio.charset.StandardCharsets;

/**
 * Ends the process with one line when a thread dies for want of memory. The others would wait for that thread for ever,
 * since telling them takes memory too.
 */
final class LastWords implements Thread.UncaughtExceptionHandler {
    private final byte[] line;

    LastWords(String line) {
        this.line = (line + System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
        // Loading a class takes memory, so everything that the exit needs is used once now.
        System.err.flush();
        Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
        isFatal(new IllegalStateException());
    }

    @Override
    public synchronized void uncaughtException(Thread thread, Throwable cause) {
        if (isFatal(cause)) {
            try {
                System.err.write(line, 0, line.length);
            } finally {
                Runtime.getRuntime().halt(1);
            }
        }
        System.err.print("Exception in thread \"" + thread.getName() + "\" ");
        cause.printStackTrace(System.err);
    }

    private static boolean isFatal(Throwable cause) {
        return cause instanceof OutOfMemoryError;
    }
}
