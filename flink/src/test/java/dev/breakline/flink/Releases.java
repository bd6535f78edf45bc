package dev.breakline.flink;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folders that releases of the library have left, which are never edited. */
final class Releases {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    private Releases() {}

    static List<Path> all() throws IOException {
        if (Files.notExists(RELEASED)) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(RELEASED)) {
            return folders.toList();
        }
    }

    static Path beingMade() throws IOException {
        return Files.createDirectories(RELEASED.resolve(System.getProperty("release")));
    }
}
