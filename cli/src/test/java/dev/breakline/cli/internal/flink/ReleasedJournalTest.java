package dev.breakline.cli.internal.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.support.Releases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedJournalTest {
    private static final String FIRST = "The first checkpoint, against which the second is compressed.";
    private static final String SECOND = FIRST + " The second.";

    static Stream<Path> journals() throws IOException {
        return Releases.all().stream()
                .map(release -> release.resolve("journal"))
                .filter(Files::exists);
    }

    @ParameterizedTest
    @MethodSource("journals")
    void aStoredJournalStillOpens(Path file) throws IOException {
        assertThat(Journal.newest(file)).asString(UTF_8).isEqualTo(SECOND);
    }

    @Test
    @EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "only when a release is made")
    void leaveThisReleasesJournal() throws IOException {
        Path file = Releases.beingMade().resolve("journal");
        var journal = new Journal(file);
        journal.add(FIRST.getBytes(UTF_8));
        journal.add(SECOND.getBytes(UTF_8));
        aStoredJournalStillOpens(file);
    }
}
