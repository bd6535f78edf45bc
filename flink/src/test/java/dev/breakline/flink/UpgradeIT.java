package dev.breakline.flink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.support.Releases;
import dev.breakline.flink.Trades.Trade;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Segment;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every build continues from the two savepoints that each release left under released/. What the models find may
 * improve from release to release; that they carry on may not change. Fresh models would be silent for days.
 */
class UpgradeIT {
    private static final List<Trade> TRADES = Trades.jumpy(3);
    private static final int SAVED_TRADES = TRADES.size() / 2;
    private static final Instant STOPPED = TRADES.get(SAVED_TRADES).ts();
    private static final Instant SOON = STOPPED.plus(Duration.ofDays(2));
    private static final Instant EARLIER = STOPPED.minus(Duration.ofHours(12));

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(Releases.ALL)
    void dataStreamContinuesWhereTheReleaseStopped(Path release) throws Exception {
        List<Object> found = dataStream(from(release.resolve("datastream"))).run();

        assertThat(found)
                .doesNotHaveAnyElementsOfTypes(Trade.class, Reject.class)
                .anyMatch(one ->
                        one instanceof Segment segment && segment.getStart().isBefore(EARLIER))
                .anyMatch(one ->
                        one instanceof Forecast forecast && forecast.getMadeAt().isBefore(SOON))
                .noneMatch(one ->
                        one instanceof Forecast forecast && forecast.getMadeAt().isBefore(EARLIER));
    }

    @ParameterizedTest
    @MethodSource(Releases.ALL)
    void sqlContinuesWhereTheReleaseStopped(Path release) throws Exception {
        List<Object> found = sql(from(release.resolve("sql"))).run();

        assertThat(found)
                .map(Row.class::cast)
                .allMatch(row -> row.getField("reason") == null)
                .anyMatch(row -> row.getField("start") instanceof Instant start && start.isBefore(EARLIER))
                .anyMatch(row -> row.getField("madeAt") instanceof Instant madeAt && madeAt.isBefore(SOON))
                .noneMatch(row -> row.getField("madeAt") instanceof Instant madeAt && madeAt.isBefore(EARLIER));
    }

    @Test
    @EnabledIfSystemProperty(named = "release", matches = ".+", disabledReason = "only when a release is made")
    void leaveThisReleasesSavepoints() throws Exception {
        // State inlined in the metadata would carry this folder's path.
        var inFiles = new Configuration().set(CheckpointingOptions.FS_SMALL_FILE_THRESHOLD, MemorySize.ZERO);
        leave(dataStream(inFiles), Releases.beingMade().resolve("datastream"));
        leave(sql(inFiles), Releases.beingMade().resolve("sql"));
    }

    private void leave(UserJob job, Path savepoint) throws Exception {
        Path saved = Path.of(URI.create(job.stopAfter(SAVED_TRADES, folder)));
        PathUtils.copyDirectory(saved, Files.createDirectory(savepoint));
        assertThat(savepoint.resolve("_metadata")).exists();
    }

    private static Configuration from(Path savepoint) {
        return new Configuration()
                .set(
                        StateRecoveryOptions.SAVEPOINT_PATH,
                        savepoint.toAbsolutePath().toString());
    }

    private static UserJob dataStream(Configuration settings) {
        return BreaklineIT.job(TRADES, settings, "--bar=1h");
    }

    private static UserJob sql(Configuration settings) {
        String columns = "f.segment.`start`, f.forecast.madeAt, f.reject.reason";
        return BreaklineFunctionIT.job(
                TRADES, settings, "SELECT " + columns + " FROM " + BreaklineFunctionIT.CALL + " AS f");
    }
}
