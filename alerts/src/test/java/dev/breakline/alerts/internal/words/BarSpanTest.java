package dev.breakline.alerts.internal.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarSpanTest {
    @ParameterizedTest
    @CsvSource({
        "UTC, 00:00, 24",
        "Pacific/Auckland, 00:00, 24",
        "Pacific/Honolulu, 00:00, 24",
        "America/New_York, 00:00, 24",
        "America/New_York, 09:30, 6",
        "Australia/Sydney, 10:00, 6"
    })
    void aDailyBarHasItsMarketsDateInAnyReadersZone(ZoneId market, LocalTime opens, int hours) {
        BarSpan span = BarSpan.UNKNOWN;
        for (int day = 0; day < 370; day++) {
            LocalDate date = LocalDate.of(2024, 1, 1).plusDays(day);
            Instant start = date.atTime(opens).atZone(market).toInstant();
            Instant end = date.atTime(opens).plusHours(hours).atZone(market).toInstant();
            BarSpan known = span.next(start.toEpochMilli(), end.toEpochMilli());
            var wording = new Wording(ZoneId.of("America/Los_Angeles"), symbol -> known);
            if (day >= 2) {
                assertThat(List.of(wording.start("A", start), wording.end("A", end)))
                        .containsOnly(date.toString());
                assertThat(known.width()).hasDays(1);
            }
            span = known;
        }
    }

    @Test
    void shorterBarsAndTicksWithinADayAreTimedInTheReadersZone() {
        Instant midnight = Instant.parse("2024-07-01T00:00:00Z");
        long day = Duration.ofDays(1).toMillis();
        BarSpan sparseMinutes =
                BarSpan.UNKNOWN.next(0, 60_000).next(day, day + 60_000).next(2 * day, 2 * day + 60_000);
        var wording = new Wording(
                ZoneId.of("America/New_York"),
                symbol -> symbol.equals("DAILY") ? BarSpan.UNKNOWN.next(0, day) : sparseMinutes);

        assertThat(wording.start("SPARSE", midnight)).isEqualTo("2024-06-30 20:00:00 EDT");
        assertThat(wording.start("DAILY", midnight.plusSeconds(61))).isEqualTo("2024-06-30 20:01:01 EDT");
    }
}
