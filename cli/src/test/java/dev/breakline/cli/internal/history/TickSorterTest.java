package dev.breakline.cli.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.tick.Arrival.Tick;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TickSorterTest {
    @Property(tries = 60, seed = "1")
    void agreesWithAStableSortInMemory(
            @ForAll long seed, @ForAll @IntRange(max = 5_000) int count, @ForAll @IntRange(min = -1, max = 1) int trend)
            throws IOException {
        var random = new Random(seed);
        int disorder = 1 + random.nextInt(3) * 100;
        List<TimedTick> ticks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long time = (long) trend * (i / 3) + random.nextInt(disorder);
            double high = random.nextBoolean() ? Double.NaN : i;
            ticks.add(new TimedTick(time, new Tick("S" + i % 7, time, i, 1, high, high, high, "a.csv", Tick.FILE, i)));
        }
        List<TimedTick> sorted = new ArrayList<>();
        try (var sorter = new TickSorter(Path.of("target"), 200 + random.nextInt(100_000))) {
            ticks.forEach(timed -> sorter.add(timed.arrival(), timed.tick()));
            sorter.sorted().forEachRemaining(sorted::add);
        }
        ticks.sort(Comparator.comparingLong(TimedTick::arrival));
        assertThat(sorted).isEqualTo(ticks);
    }
}
