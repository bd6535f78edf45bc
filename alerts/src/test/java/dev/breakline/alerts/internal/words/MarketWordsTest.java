package dev.breakline.alerts.internal.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketWordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            US | JUMP  | 100 | 95.9  | 100 | -0.041 | fell 4.1%; 47 of 50 fell
            US | SPIKE | 100 | 103   | 100 | 0.03   | rose 3% and came back; 2 of 50 rose
            US | LEVEL | 100 | 103   |     |        | moved to a higher level, from 100 to 103
            A  | JUMP  | 95  | 39    | 100 | -0.047 | dropped 61% while US dropped 4.7% (A went from 100 to 39)
            A  | JUMP  | 95  | 108   | 100 | -0.047 | jumped 8% while US dropped 4.7% (A went from 100 to 108)
            A  | SPIKE | 100 | 90    | 100 | 0      | spiked down 10% and came back while US was flat (A went from 100 to 90)
            A  | JUMP  | 95  | 100.1 | 100 | -0.047 | barely moved while US dropped 4.7%; it would usually have dropped 5%
            A  | JUMP  | 82  | 90    | 100 | -0.09  | dropped only 10% while US dropped 9%; it would usually have dropped 18%
            A  | JUMP  | 110 | 104   | 100 | 0.09   | rose only 4% while US rose 9%; it would usually have risen 10%
            A  | JUMP  | 19  | -37   | 20  | -0.05  | dropped by 57 while US dropped 5% (A went from 20 to -37)
            A  | LEVEL | 100 | 103   |     |        | moved to a higher level, from 100 to 103, net of US
            """)
    void theMarketsPartIsToldBesideTheSymbols(
            String symbol, Kind kind, double before, double after, Double from, Double market, String words) {
        Break found = SampleResults.found(symbol, kind, 1, before, after);
        var part = new Attribution(found.getId(), symbol, "US", found.getDetectedAt(), from, market, null, 50, 2, 47);
        assertThat(new Wording(DisplayZone.UTC, any -> BarSpan.UNKNOWN, id -> part).sentence(found))
                .isEqualTo(symbol + " " + words);
    }

    @ParameterizedTest
    @CsvSource({
        "JUMP, 100, 51, 2-for-1",
        "JUMP, 100, 9.8, 10-for-1",
        "JUMP, 100, 67, 3-for-2",
        "JUMP, 1, 20.5, 1-for-20",
        "JUMP, 100, 64,",
        "JUMP, 100, 42,",
        "JUMP, -100, -50,",
        "SPIKE, 100, 50,"
    })
    void aJumpOfTheSizeOfASplitSaysSo(Kind kind, double before, double after, String split) {
        String words = new Wording(DisplayZone.UTC, any -> BarSpan.UNKNOWN)
                .sentence(SampleResults.found("A", kind, 1, before, after));
        if (split == null) {
            assertThat(words).doesNotContain("split");
        } else {
            assertThat(words).endsWith("; if this is a split (" + split + "), declare it with --splits");
        }
    }
}
