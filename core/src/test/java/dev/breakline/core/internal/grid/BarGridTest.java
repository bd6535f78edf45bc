package dev.breakline.core.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.common.Micros;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarGridTest {
    private static final long MINUTE = 60 * Micros.SECOND;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1w  |                  |             | 2024-03-05T12:00Z   | 2024-02-29T00:00Z   | 2024-03-07T00:00Z
            1w  | UTC              |             | 2024-03-05T12:00Z   | 2024-03-04T00:00Z   | 2024-03-11T00:00Z
            1mo |                  |             | 2023-02-28T12:00Z   | 2023-02-01T00:00Z   | 2023-03-01T00:00Z
            3mo | Europe/Berlin    |             | 1969-12-31T12:00Z   | 1969-10-01T00:00+01 | 1970-01-01T00:00+01
            1d  | America/New_York |             | 2024-03-10T23:59-04 | 2024-03-10T00:00-05 | 2024-03-11T00:00-04
            4h  | America/New_York |             | 2024-11-03T03:30-05 | 2024-11-03T00:00-04 | 2024-11-03T04:00-05
            1h  | America/New_York |             | 2024-11-03T01:30-05 | 2024-11-03T01:00-05 | 2024-11-03T02:00-05
            1h  | America/New_York | 9:30-16:00  | 2024-03-11T15:59-04 | 2024-03-11T15:30-04 | 2024-03-11T16:00-04
            1w  | America/New_York | 17:00-17:00 | 2024-03-10T17:00-04 | 2024-03-10T17:00-04 | 2024-03-17T17:00-04
            1mo | America/Chicago  | 17:00-16:00 | 2024-01-31T18:00-06 | 2024-01-31T17:00-06 | 2024-02-29T16:00-06
            1d  | America/Santiago |             | 2024-09-08T12:00-03 | 2024-09-08T01:00-03 | 2024-09-09T00:00-03
            1d  | Pacific/Apia     |             | 2011-12-29T12:00-10 | 2011-12-29T00:00-10 | 2011-12-31T00:00+14
            1d  |                  | 08:00-24:00 | 2024-03-05T23:59Z   | 2024-03-05T08:00Z   | 2024-03-06T00:00Z
            """)
    void aTimeFallsIntoTheBarThatTheMarketWouldName(
            String width, String zone, String session, String time, String start, String end) {
        BarGrid grid = grid(width, zone, session);
        assertThat(List.of(grid.startOf(at(time)), grid.endOf(at(time)))).containsExactly(at(start), at(end));
    }

    @Test
    void barsAndNightsTileAllTimeAndTheSessionIsWhatTheClockShows() {
        var random = new Random(1);
        List<String> zones = List.of("America/New_York", "Australia/Lord_Howe", "Pacific/Chatham", "America/Havana");
        List<String> widths = List.of("7m", "1h", "90m", "4h", "1d", "3d", "1w", "1mo");
        for (int trial = 0; trial < 200; trial++) {
            ZoneId zone = ZoneId.of(zones.get(random.nextInt(zones.size())));
            // No clock changes in these hours, so that the plain test below holds.
            var session = new Session(LocalTime.of(random.nextInt(4, 22), 30), LocalTime.of(random.nextInt(4, 22), 0));
            BarGrid grid = grid(widths.get(trial % widths.size()), zone.getId(), session.toString());
            long grain = grid.grain();
            Instant half = Instant.parse(random.nextBoolean() ? "2024-01-01T00:00:00Z" : "2024-07-01T00:00:00Z");
            Instant change = zone.getRules().nextTransition(half).getInstant();
            for (int i = 0; i < 50; i++) {
                long time = Micros.of(change) + random.nextLong(-2 * BarWidth.DAY, 2 * BarWidth.DAY);
                long start = grid.startOf(time);
                long end = grid.endOf(time);
                assertThat(time).as("%s", grid).isBetween(start, end - 1);
                assertThat(List.of(grid.startOf(start), grid.startOf(end - 1), grid.endOf(start), grid.startOf(end)))
                        .as("%s", grid)
                        .containsExactly(start, start, end, end);
                assertThat(start % grain).isZero();

                LocalTime shown = LocalTime.ofInstant(Micros.toInstant(time), zone);
                boolean overMidnight = session.close().isBefore(session.open());
                assertThat(grid.isOpen(time))
                        .isEqualTo(shown.isBefore(session.open()) ^ shown.isBefore(session.close()) ^ overMidnight);
            }
        }
    }

    @Test
    void theGrainAndTheSpacingFollowTheSession() {
        BarGrid hours = grid("1h", "America/New_York", "09:30-16:00");
        assertThat(hours.grain()).isEqualTo(30 * MINUTE);
        assertThat(hours.spacing()).isEqualTo(BarWidth.DAY / 7);
        assertThat(grid("1mo", null, null).grain()).isEqualTo(BarWidth.DAY);
    }

    @ParameterizedTest
    @CsvSource({
        "1mo, 2023-02-01T00:00-05, 2023-03-01T00:00-05",
        "1mo, 2023-02-28T00:00-05, 2023-03-31T00:00-04",
        "1d,  2023-03-12T00:00-05, 2023-03-13T00:00-04",
        "5m,  2023-03-13T09:31-04, 2023-03-13T09:36-04"
    })
    void aRowEndsWhereTheNextWouldStart(String width, String start, String end) {
        BarGrid rows = grid("1m", "America/New_York", "09:30-16:00").ofRows(new BarWidth.Spelling().convert(width));
        assertThat(rows.endOf(at(start))).isEqualTo(at(end));
        assertThat(rows.isOpen(at(start))).isTrue();
    }

    private static BarGrid grid(String width, String zone, String session) {
        return BarGrid.of(
                new BarWidth.Spelling().convert(width),
                zone == null ? null : ZoneId.of(zone),
                session == null ? null : new Session.Parser().convert(session));
    }

    private static long at(String time) {
        return Micros.of(OffsetDateTime.parse(time).toInstant());
    }
}
