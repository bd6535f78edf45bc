package dev.breakline.ingest.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.UsageException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeParserTest {
    private final TimeParser parser = new TimeParser(null, DateOrder.AUTO, null);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-01-02T03:04:05,5+0530          | 2024-01-01T21:34:05.500Z
            2024-01-02 03:04:05-05              | 2024-01-02T08:04:05Z
            2024-01-02T03:04+01:00[Europe/Oslo] | 2024-01-02T02:04:00Z
            20240102T030405+01:00               | 2024-01-02T02:04:05Z
            20240102-03:04:05.678               | 2024-01-02T03:04:05.678Z
            20240702 09:30:00 US/Eastern        | 2024-07-02T13:30:00Z
            20240102030405                      | 2024-01-02T03:04:05Z
            Tue, 02 Jan 2024 03:04:05 GMT       | 2024-01-02T03:04:05Z
            Tue Jan  2 03:04:05 EST 2024        | 2024-01-02T08:04:05Z
            January 2nd, 2024 12:04 am          | 2024-01-02T00:04:00Z
            1/13/2024 3:04:05 PM                | 2024-01-13T15:04:05Z
            2018-11-03 12-PM                    | 2018-11-03T12:00:00Z
            13.1.2024 3.04.05                   | 2024-01-13T03:04:05Z
            2. März 2024                        | 2024-03-02T00:00:00Z
            2 juil. 2024                        | 2024-07-02T00:00:00Z
            2 de enero de 2024                  | 2024-01-02T00:00:00Z
            02JAN2024                           | 2024-01-02T00:00:00Z
            2024- 01- 02                        | 2024-01-02T00:00:00Z
            2024-01-02 24:00                    | 2024-01-03T00:00:00Z
            1871-02                             | 1871-02-01T00:00:00Z
            Q3 1999                             | 1999-07-01T00:00:00Z
            1704067200.1234567                  | 2024-01-01T00:00:00.123456Z
            1.7040672e12                        | 2024-01-01T00:00:00Z
            -315619200                          | 1960-01-01T00:00:00Z
            """)
    void readsLocalSpellings(String text, Instant expected) {
        assertThat(parser.parse(text)).isEqualTo(micros(expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "01/02/2024",
                "2023-02-29",
                "2024-01-02 25:00",
                "2024-01-02 03:04 CST",
                "2 jui 2024",
                "03:04:05",
                "0",
                "17",
                "1e300",
                "99999999999"
            })
    void refusesWhatIsWrongOrAmbiguous(String text) {
        assertThat(parser.parse(text)).isEqualTo(TimeParser.INVALID);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy-mm-dd",
                "yyyy-MM-dd hh:mm",
                "yyyy-MM-dd HH:mm:SS",
                "yyyy'Q'Q",
                "yyyy-ww",
                "YYYY-MM-dd",
                "HH:mm"
            })
    void refusesAPatternThatWouldDropAPartOfTheTime(String pattern) {
        assertThatThrownBy(() -> new TimeParser(null, DateOrder.AUTO, pattern))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("does not give a whole time");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            yyyy                          | 1999                       | 1999-01-01T00:00:00Z
            yyyy-DDD                      | 2024-060                   | 2024-02-29T00:00:00Z
            d/M/yy h:mm a                 | 2/1/99 3:04 pm             | 1999-01-02T15:04:00Z
            yyyyMMddHH                    | 2024010203                 | 2024-01-02T03:00:00Z
            yyyy-MM-dd'T'HH:mm:ss[.SSS]XX | 2024-01-02T03:04:05+0100   | 2024-01-02T02:04:05Z
            EEE d MMM yyyy HH:mm z        | Tue 2 Jan 2024 03:04 UTC   | 2024-01-02T03:04:00Z
            yyyy-MM-dd HH:mm VV           | 2024-01-02 09:00 Asia/Tokyo| 2024-01-02T00:00:00Z
            """)
    void readsAPattern(String pattern, String text, Instant expected) {
        assertThat(new TimeParser(null, DateOrder.AUTO, pattern).parse(text)).isEqualTo(micros(expected));
    }

    @Test
    void agreesWithTheJdkInAnyYearAndZone() {
        var random = new Random(2);
        ZoneId zone = ZoneId.of("America/New_York");
        var local = new TimeParser(zone, DateOrder.DMY, null);
        DateTimeFormatter spelled = DateTimeFormatter.ofPattern("d/M/uuuu h:mm:ss.SSSSSS a", Locale.US);
        for (int i = 0; i < 5000; i++) {
            Instant time = Instant.ofEpochSecond(
                    random.nextLong(-9_000_000_000L, 9_000_000_000L), random.nextInt(1_000_000_000));
            var offset = ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 56));
            assertThat(parser.parse(time.atOffset(offset).toString())).isEqualTo(micros(time));
            var there = time.atZone(zone).withEarlierOffsetAtOverlap();
            assertThat(local.parse(there.toLocalDateTime().toString())).isEqualTo(micros(there.toInstant()));
            assertThat(local.parse(spelled.format(there))).isEqualTo(micros(there.toInstant()));
        }
    }

    private static long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.get(ChronoField.MICRO_OF_SECOND);
    }
}
