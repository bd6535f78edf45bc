package dev.breakline.cli.internal.history;

import dev.breakline.core.internal.common.Plural;
import java.io.PrintWriter;
import java.time.Duration;

/** One line that rewrites itself in a terminal, and a line every few seconds anywhere else. */
public final class Progress implements AutoCloseable {
    private static final String ERASE_LINE = "\r\u001b[K";

    private final PrintWriter notes;

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22
    private final boolean terminal = System.console() != null;

    private final long period = (terminal ? Duration.ofMillis(200) : Duration.ofSeconds(3)).toNanos();
    private long shownAt = System.nanoTime();
    private volatile boolean showing;

    public Progress(PrintWriter notes) {
        this.notes = notes;
    }

    public void show(String stage, long ticks) {
        if (isDue()) {
            show(stage + ": " + Plural.count(ticks, "tick"));
        }
    }

    public void show(String text) {
        if (isDue()) {
            shownAt = System.nanoTime();
            // The cursor goes back to the start, so that what another thread prints does not trail behind this.
            notes.append(terminal ? ERASE_LINE + text + "\r" : text + "\n").flush();
            showing = terminal;
        }
    }

    /** Prints a line that stays. */
    public void note(String line) {
        close();
        notes.println(line);
    }

    /** Erases the line. It can be shown again. */
    @Override
    public void close() {
        if (showing) {
            showing = false;
            notes.append(ERASE_LINE).flush();
        }
    }

    private boolean isDue() {
        return System.nanoTime() - shownAt >= period;
    }
}
