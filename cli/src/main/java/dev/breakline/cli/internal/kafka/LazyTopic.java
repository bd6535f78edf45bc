package dev.breakline.cli.internal.kafka;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A topic of the embedded broker that is written to disk when something is about to rest on it. A sync for each message
 * would write a whole page for every tick.
 *
 * @param folder the broker's data
 */
public record LazyTopic(File folder, String name) implements Serializable {
    /** Returns once the disk has every message that the broker has acknowledged. */
    public void sync() {
        for (File partition : list(folder, Pattern.quote(name) + "-\\d+").toList()) {
            // The broker itself syncs a segment that is full, though only a moment after it has begun the next.
            List<File> newest = list(partition, "\\d+\\.log")
                    .sorted(Comparator.reverseOrder())
                    .limit(2)
                    .toList();
            newest.forEach(LazyTopic::sync);
        }
    }

    private static void sync(File segment) {
        try (var file = new FileInputStream(segment)) {
            file.getFD().sync();
        } catch (IOException e) {
            // Retention may have taken it meanwhile.
            if (segment.exists()) {
                throw new UncheckedIOException("cannot write " + segment + " to disk", e);
            }
        }
    }

    private static Stream<File> list(File parent, String names) {
        Pattern wanted = Pattern.compile(names);
        return Stream.ofNullable(
                        parent.listFiles((same, name) -> wanted.matcher(name).matches()))
                .flatMap(Stream::of);
    }
}
