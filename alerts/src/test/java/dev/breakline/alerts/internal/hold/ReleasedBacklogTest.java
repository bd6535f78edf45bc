package dev.breakline.alerts.internal.hold;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.core.support.Releases;
import dev.breakline.schemas.TurnKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedBacklogTest {
    private static final Instant SINCE = Instant.parse("2024-03-04T08:00:00Z");
    private static final Alert.Notice NOTICE = new Alert.Notice("feed", "the feed is down", "Since nine.", false);

    @ParameterizedTest
    @MethodSource(Releases.ALL)
    void whatAReleaseHeldBackIsStillSummedUp(Path release) throws IOException {
        Backlog held = Backlog.of(
                new ObjectMapper().readTree(release.resolve("held.json").toFile()));

        assertThat(held.occasion).isEqualTo(Alert.Occasion.MUTE);
        assertThat(held.subject).isEqualTo("*");
        assertThat(held.since).isEqualTo(SINCE);
        Alert.Summary summary = held.summary(SINCE.plusSeconds(86_400));
        assertThat(summary.events()).map(Event::symbol).containsExactlyInAnyOrder("FLASH", "MOVE", "BREAK", "TURN");
        assertThat(summary.notices()).containsExactly(NOTICE);
    }

    @Test
    @EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "only when a release is made")
    void leaveThisReleasesBacklog() throws IOException {
        var backlog = new Backlog(Alert.Occasion.MUTE, "*", SINCE);
        backlog.add(Event.of(SampleResults.flash("FLASH", 1)));
        backlog.add(Event.of(SampleResults.move("MOVE", 0, 5, 104, 3)));
        backlog.add(Event.of(SampleResults.drop("BREAK", 7)));
        backlog.add(Event.of(SampleResults.turn("TURN", TurnKind.TREND, 9)));
        backlog.add(NOTICE);
        Path release = Releases.beingMade();
        Files.writeString(release.resolve("held.json"), backlog.json() + "\n");
        whatAReleaseHeldBackIsStillSummedUp(release);
    }
}
