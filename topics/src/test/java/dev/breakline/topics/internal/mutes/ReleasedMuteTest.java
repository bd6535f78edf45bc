package dev.breakline.topics.internal.mutes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.core.support.Releases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedMuteTest {
    private static final Mute MUTE = new Mute("*BTC*", "phone", Instant.parse("2024-03-04T10:00:00.250Z"));

    @ParameterizedTest
    @MethodSource(Releases.ALL)
    void aStoredMuteStillOpensAndKeepsItsKey(Path release) throws IOException {
        JsonNode byKey =
                new ObjectMapper().readTree(release.resolve("mutes.json").toFile());

        assertThat(Mute.of(byKey.path(MUTE.key()))).contains(MUTE);
    }

    @Test
    @EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "only when a release is made")
    void leaveThisReleasesMute() throws IOException {
        Path release = Releases.beingMade();
        JsonNode byKey = new ObjectMapper().createObjectNode().set(MUTE.key(), MUTE.json());
        Files.writeString(release.resolve("mutes.json"), byKey + "\n");
        aStoredMuteStillOpensAndKeepsItsKey(release);
    }
}
