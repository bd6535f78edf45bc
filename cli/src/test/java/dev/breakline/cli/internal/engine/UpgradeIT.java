package dev.breakline.cli.internal.engine;

import static dev.breakline.cli.Scenario.BARS;
import static dev.breakline.cli.Scenario.ticks;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.core.support.Releases;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Scale;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every build continues from the savepoint and the configuration that each release left under released/. */
class UpgradeIT {
    /** In the middle of a bar, so that open bars are saved too. */
    private static final int SAVED_TICKS = 450 * 60 + 30;

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Releases.ALL)
    void theJobContinuesWhereTheReleaseStopped(Path release) throws Exception {
        try (var broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
                var state = new StateFolder(folder.resolve("state"))) {
            Connection connection = Connection.to(broker.address());
            Scenario.send(connection, ticks(0, BARS));
            PathUtils.copyDirectory(
                    release.resolve("savepoint"),
                    Files.createDirectories(state.savepoints().resolve("old")));
            try (var run = Runs.start(state, connection, "--config=" + release.resolve("breakline.yaml"))) {
                Scenario.awaitBar(connection, BARS - 2);
                Runs.awaitCheckpoint(run);
                assertThat(run.check().failures()).isEmpty();
            }
            List<SpecificRecord> results = Scenario.committed(connection, List.of(ResultKind.values()));
            // What the models find may improve from release to release; that they carry on may not change.
            assertThat(only(Bar.class, results))
                    .noneMatch(Bar::getWarmingUp)
                    .filteredOn(bar -> bar.getSymbol().startsWith("SIM."))
                    .hasSizeGreaterThanOrEqualTo(10 * (BARS - 451))
                    .allSatisfy(bar -> {
                        assertThat(bar.getTime()).isAfterOrEqualTo(Scenario.START.plusSeconds(4_500));
                        assertThat(bar.getTicks()).isEqualTo(6);
                    });
            if (release.endsWith("1.0") || release.endsWith("1.1")) {
                assertThatMovesStartFromTheSavedDetector(results);
            }
            assertThat(only(Segment.class, results))
                    .anyMatch(segment -> segment.getStart().isBefore(Scenario.START.plusSeconds(4_400)));
            assertThat(only(Forecast.class, results))
                    .filteredOn(forecast -> forecast.getMadeAt().isBefore(Scenario.START.plusSeconds(4_700)))
                    .map(Forecast::getModel)
                    .contains("ar", "arma", "ssa", "spars", "glm", "varma");
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "only when a release is made")
    void leaveThisReleasesSavepoint() throws Exception {
        Path release = Releases.beingMade();
        try (var broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
                var state = new StateFolder(folder.resolve("state"))) {
            Connection connection = Connection.to(broker.address());
            List<Tick> ticks = ticks(0, BARS).subList(0, SAVED_TICKS);
            Scenario.send(connection, ticks);
            // State inlined in the metadata would carry this folder's path.
            String inFiles = "--flink-property=execution.checkpointing.data-inline-threshold=0";
            try (var run = Runs.start(state, connection, "--config=" + release.resolve("breakline.yaml"), inFiles)) {
                Scenario.awaitBar(connection, 449);
                Runs.awaitCheckpoint(run);
                run.stop();
            }
            try (Stream<Path> saved = Files.list(state.savepoints())) {
                PathUtils.copyDirectory(
                        saved.findFirst().orElseThrow(), Files.createDirectory(release.resolve("savepoint")));
            }
            assertThat(release.resolve("savepoint/_metadata")).exists();
        }
    }

    /** For a release that had no moves. */
    private static void assertThatMovesStartFromTheSavedDetector(List<SpecificRecord> results) {
        assertThat(only(Scale.class, results))
                .as("a first scale at once")
                .anyMatch(scale -> scale.getDetectedAt().isBefore(Scenario.START.plusSeconds(4_550)));
        assertThat(only(Move.class, results))
                .as("no burst")
                .noneMatch(move -> move.getDetectedAt().isBefore(Scenario.START.plusSeconds(4_700)));
    }

    private static <T> List<T> only(Class<T> type, List<SpecificRecord> results) {
        return results.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
