package dev.breakline.ingest.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in tables.txt, messages.txt and reviews.txt. Each is "=== title | options", a file, "---", and then
 * either the ticks, with parts of the notes after "?", or "!" and a part of the refusal.
 */
class ExamplesTest {
    @TempDir
    Path folder;

    record Example(String title, List<String> options, String file, String expected) {
        @Override
        public String toString() {
            return title;
        }
    }

    static List<Example> examples() throws IOException {
        List<Example> examples = new ArrayList<>();
        for (String resource : List.of("tables.txt", "messages.txt", "reviews.txt")) {
            try (InputStream stream = Objects.requireNonNull(ExamplesTest.class.getResourceAsStream(resource))) {
                Pattern.compile("(?ms)^=== ([^|\n]*)(?:\\| ([^\n]*))?\n(.*?)^---\n(.*?)(?=^===|\\z)")
                        .matcher(new String(stream.readAllBytes(), StandardCharsets.UTF_8))
                        .results()
                        .map(parts -> new Example(
                                parts.group(1),
                                parts.group(2) == null
                                        ? List.of()
                                        : List.of(parts.group(2).split(" ", -1)),
                                parts.group(3),
                                parts.group(4)))
                        .forEach(examples::add);
            }
        }
        return examples;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void readsRightlyOrRefuses(Example example) throws IOException {
        Path file = Files.writeString(folder.resolve("f.csv"), example.file());
        Printed read = Printed.from(file, example.options().toArray(String[]::new));
        if (example.expected().startsWith("!")) {
            assertThat(read.notes())
                    .as(example.title())
                    .contains(example.expected().substring(1).strip());
            assertThat(read.refused()).as(example.title()).isTrue();
        } else {
            List<String> parts = List.of(example.expected().split("(?m)^\\? ", -1));
            assertThat(read.ticks()).as("%s%n%s", example.title(), read.notes()).isEqualTo(parts.get(0));
            parts.stream().skip(1).forEach(words -> assertThat(read.notes()).contains(words.strip()));
            assertThat(read.refused()).as(example.title()).isFalse();
        }
    }
}
