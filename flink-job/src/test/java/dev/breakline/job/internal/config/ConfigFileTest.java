package dev.breakline.job.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
    @TempDir
    Path folder;

    @Test
    void flagsOverrideTheFileAndTheFirstMatchingPatternOverridesBoth() throws IOException {
        JobSettings settings = JobOptions.parse("--horizon=7", "--config", write("""
                bar: 10s
                horizon: 3
                kinds: [jump, SPIKE]
                group:
                  pair: [ON, NO]
                symbols:
                  "BTC-???": {horizon: 20, kinds: [DRIFT], min-percent: 0.5}
                  "BTC*":
                    bar: 1h
                """));
        assertThat(settings.of("IBM").bars().width()).isEqualTo(10 * Micros.SECOND);
        assertThat(settings.of("IBM").horizon()).isEqualTo(7);
        assertThat(settings.of("IBM").kinds()).containsExactlyInAnyOrder(BreakKind.JUMP, BreakKind.SPIKE);
        assertThat(settings.of("BTC-USD").horizon()).isEqualTo(20);
        assertThat(settings.of("BTC-USD").kinds()).containsExactly(BreakKind.DRIFT);
        assertThat(settings.of("BTC-USD").minimumPercent()).isEqualTo(0.5);
        assertThat(settings.of("BTC-USD").bars().width()).isEqualTo(10 * Micros.SECOND);
        assertThat(settings.of("BTCUSDT").bars().width()).isEqualTo(3_600 * Micros.SECOND);
        assertThat(settings.of("BTCUSDT").horizon()).isEqualTo(7);
        assertThat(settings.of("NO").model()).isEqualTo(Model.VARMA);
    }

    @Test
    void onlyASessionThatClosesLeavesTicksOut() throws IOException {
        assertThat(JobOptions.parse("--session=17:00-17:00").hasClosedHours()).isFalse();
        assertThat(JobOptions.parse("--config", write("symbols: {A: {session: 09:30-16:00}}"))
                        .hasClosedHours())
                .isTrue();
    }

    @Test
    void anEmptyFileChangesNothing() throws IOException {
        assertThat(JobOptions.parse("--config", write("# nothing yet\n"))).isEqualTo(JobOptions.parse());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    false-alarms-every: 500                       | 'false-alarm-every'
                    symbols: {A: {horizn: 2}}                     | 'horizon'
                    symbols: {A: {horizon: 0}}                    | 'A': --horizon must be
                    symbols: [A]                                  | symbols must hold
                    bar: 10                                       | '10' is not a duration
                    session: 9-16                                 | not a session
                    symbols: {A: {bar-zone: Mars}}                | not a zone
                    {bar: 36h, bar-zone: UTC}                     | whole days
                    bar: [1m                                      | not valid YAML
                    {bar: 1m, bar: 2m}                            | Duplicate field 'bar'
                    just words                                    | must hold lines
                    model: varma                                  | --group
                    group: {one: [A]}                             | must have 2 to
                    {group: {g: [A, B]}, symbols: {A: {bar: 1h}}} | mixes bar widths
                    """)
    void aMistakeGetsOneLineThatNamesIt(String yaml, String words) throws IOException {
        String file = write(yaml);
        assertThatThrownBy(() -> JobOptions.parse("--config", file))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("\n");
    }

    private String write(String yaml) throws IOException {
        return Files.writeString(folder.resolve("breakline.yaml"), yaml).toString();
    }
}
