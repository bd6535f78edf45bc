package dev.breakline.alerts.internal.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.TurnKind;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoveWordsTest {

    private final Map<String, Attribution> parts = new HashMap<>();
    private final Wording wording = new Wording(DisplayZone.UTC, symbol -> BarSpan.UNKNOWN, parts::get);

    @Test
    void aMoveGivesItsSizeSpanPriceVolumeAndRarity() {
        Move move = SampleResults.move("SUI", 0, 9 * 360 + 20, 121, 39.6);
        move.setVolumeRatio(3.04);

        assertThat(wording.predicate(move))
                .isEqualTo("is up 21% in 9 hours, to 121, on 3 times its usual volume."
                        + " A move this unusual comes about once in 40 days");
    }

    @Test
    void aSeriesOfDifferencesMovesInItsOwnUnits() {
        Move move = SampleResults.move("YIELD", 0, 5, 99.65, 0.2);
        move.setMeasure(MoveMeasure.DIFFERENCE);

        assertThat(wording.brief(move)).isEqualTo("YIELD is down 0.35 in a minute, to 99.65: about 5 times a day");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.09 | US is down 9%, which accounts for all of it
            -0.05 | US is down 5%, which accounts for about 50% of it
             0.01 | US is up 1%, which accounts for none of it
            """)
    void aMemberSaysHowMuchWasTheMarket(double market, String words) {
        Move move = SampleResults.move("AIG", 2, 5, 90, 3);
        parts.put("AIG-move.2", new Attribution("", "AIG", "US", move.getDetectedAt(), null, market, 1.0, 0, 0, 0));

        assertThat(wording.predicate(move)).contains("to 90; " + words + ". A move this unusual comes");
    }

    @ParameterizedTest
    @CsvSource({"PT0.2S, under a second", "PT90M, 90 minutes", "PT1H, an hour", "PT36H, 36 hours", "PT70H, 3 days"})
    void aSpanIsInTheUnitThatPeopleWouldUse(Duration span, String words) {
        assertThat(Spans.rough(span)).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource({"PT6H30M, 1", "PT25H, 1", "PT30H30M, 2", "PT72H, 3"})
    void aDailyBarCountsAsAWholeDay(Duration span, long days) {
        assertThat(Spans.wholeDays(span)).hasDays(days);
    }

    @Test
    void aTurnTellsOnlyOfThePast() {
        assertThat(wording.predicate(SampleResults.turn("NVDA", TurnKind.TREND, 9)))
                .isEqualTo("has turned down: its top was 140.00 at 2024-03-04 09:00:00 UTC,"
                        + " and it is now 11% lower, at 124.60");
        assertThat(wording.predicate(SampleResults.turn("GAP", TurnKind.REVERSION, 9)))
                .isEqualTo("has stopped reverting to a mean of 138.00: it is at 124.60,"
                        + " and used to close half such a gap in 2 minutes");
    }
}
