package dev.breakline.core.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folders that releases have left in the module under test, which are never edited. */
public final class Releases {
    public static final String ALL = "dev.breakline.core.support.Releases#all";

    private static final Path RELEASED = Path.of("src/test/resources/released");

    private Releases() {}

    public static List<Path> all() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASED)) {
            return folders.toList();
        }
    }

    public static Path beingMade() throws IOException {
        return Files.createDirectories(RELEASED.resolve(System.getProperty("release")));
    }
}
