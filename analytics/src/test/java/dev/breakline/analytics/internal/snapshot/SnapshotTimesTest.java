package dev.breakline.analytics.internal.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SnapshotTimesTest {
    @Test
    void anyValuesComeBack() {
        Random random = new Random(1);
        long[] times = LongStream.concat(
                        LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE, 0, -1),
                        LongStream.generate(() -> random.nextLong() >> random.nextInt(64))
                                .limit(1000))
                .toArray();

        assertThat(new SnapshotReader(written(times)).readTimes()).isEqualTo(times);
    }

    @Test
    void evenStepsTakeAFewBytesInAll() {
        long[] times = LongStream.range(0, 200)
                .map(bar -> 1_700_000_000_000_000L + bar * 60_000_000)
                .toArray();

        assertThat(written(times)).hasSizeLessThan(24);
        assertThat(new SnapshotReader(written(times)).readTimes()).isEqualTo(times);
    }

    private static byte[] written(long[] times) {
        SnapshotWriter out = new SnapshotWriter();
        out.writeTimes(times);
        return out.finish();
    }
}
