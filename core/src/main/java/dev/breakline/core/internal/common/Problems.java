package dev.breakline.core.internal.common;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * What is wrong in a process that goes on running, such as a webhook that refuses or a disk that is nearly full. Each is
 * said once on standard error, and the page and the health route show it until it is cleared. Any thread may use it.
 */
public final class Problems {
    private final Map<String, Problem> byName = new TreeMap<>();
    private final Consumer<String> notes;

    /**
     * One thing that is wrong.
     *
     * @param name a few words that are the same each time, and hold no secret, host or file
     * @param words a whole sentence that says what is wrong and what to do
     * @param urgent whether people should also be told through the webhooks
     */
    public record Problem(String name, String words, Instant since, boolean urgent) {}

    public Problems(Consumer<String> notes) {
        this.notes = notes;
    }

    public void report(String name, String words) {
        put(name, words, false);
    }

    public void reportUrgent(String name, String words) {
        put(name, words, true);
    }

    public synchronized void clear(String name) {
        if (byName.remove(name) != null) {
            notes.accept("Back to normal: " + name + ".");
        }
    }

    public synchronized List<Problem> current() {
        return List.copyOf(byName.values());
    }

    // The words may hold a figure that changes with each report, so only the first are printed.
    private synchronized void put(String name, String words, boolean urgent) {
        Problem known = byName.get(name);
        byName.put(name, new Problem(name, Printable.of(words), known == null ? Instant.now() : known.since, urgent));
        if (known == null) {
            notes.accept(Printable.of(words));
        }
    }
}
