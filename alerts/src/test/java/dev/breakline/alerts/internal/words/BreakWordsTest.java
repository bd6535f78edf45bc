package dev.breakline.alerts.internal.words;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.support.SampleResults;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import java.time.Duration;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreakWordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            JUMP       | 49.18      | 49.77      | jumped 1.2% from 49.18 to 49.77
            JUMP       | 1.20098    | 1.0356     | dropped 14% from 1.20098 to 1.03560
            JUMP       | 64210.5    | 65000      | jumped 1.2% from 64,210.50 to 65,000.00
            JUMP       | 18.31      | -36.98     | dropped from 18.31 to -36.98
            JUMP       | -5         | -4         | jumped from -5 to -4
            JUMP       | 0          | 0.25       | jumped from 0.00 to 0.25
            JUMP       | 0.25       | 0.5        | jumped 100% from 0.25 to 0.50
            JUMP       | 12.14      | 4.76       | dropped 61% from 12.14 to 4.76
            JUMP       | 100        | 0.00001    | dropped 10,000,000-fold from 100.00000 to 0.00001
            JUMP       | 0.00000812 | 0.00000901 | jumped 11% from 0.00000812 to 0.00000901
            JUMP       | 1e-30      | 1.5e-30    | jumped 50% from 1e-30 to 1.5e-30
            JUMP       | -1.7e308   | 1.7e308    | jumped from -1.7e+308 to 1.7e+308
            JUMP       | 1000000000 | 1000000003 | jumped from 1,000,000,000 to 1,000,000,003
            SPIKE      | 100.1      | 90.1       | spiked down 10% from 100.10 to 90.10 and came back
            LEVEL      | 1.0001     | 0.9712     | moved to a lower level, from 1.0001 to 0.9712
            DRIFT      | 0          | 0.0312     | began to rise by 0.031 a bar
            DRIFT      | 0.02       | -0.03      | turned down, from +0.02 to -0.03 a bar
            DRIFT      | -0.02      | -0.05      | is falling faster, from -0.02 to -0.05 a bar
            DRIFT      | 0.05       | 0.02       | is rising more slowly, from +0.05 to +0.02 a bar
            DRIFT      | 0.05       | -0.001     | levelled off after rising 0.05 a bar
            VOLATILITY | 0.02       | 0.046      | became 2.3 times as volatile: a typical move went from 0.02 to 0.046
            VOLATILITY | 0          | 0.046      | became more volatile: a typical move went from 0 to 0.046
            VOLATILITY | 1234       | 310        | calmed down: a typical move went from 1,200 to 310
            """)
    void saysWhatHappened(Kind kind, double before, double after, String words) {
        Break found = SampleResults.found("AIG", kind, 0, before, after);
        found.setPrice(0.01);
        assertThat(BreakWords.predicate(found, Duration.ZERO)).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DRIFT      | 0    | 3.2  | P1D   | began to rise by 0.4% a day
            DRIFT      | 0    | -555 | PT1H  | began to fall by 50% an hour
            DRIFT      | 1.6  | -2.4 | PT10S | turned down, from +0.2% to -0.3% every 10 seconds
            DRIFT      | 0    | 3.2  | PT90M | began to rise by 0.4% every 90 minutes
            DRIFT      | 0    | 3.2  | P7D   | began to rise by 0.4% a week
            DRIFT      | 0    | 3.2  | P31D  | began to rise by 0.4% a month
            DRIFT      | 0    | 3.2  | PT0.5S| began to rise by 0.4% a bar
            VOLATILITY | 8    | 24   | P1D   | became 3 times as volatile: a typical move went from 1% to 3%
            """)
    void aPriceMovesInPercent(Kind kind, double before, double after, Duration bar, String words) {
        Break found = SampleResults.found("AIG", kind, 0, before, after);
        found.setPrice(800);
        assertThat(BreakWords.predicate(found, bar)).isEqualTo(words);
    }

    @Property(seed = "8", tries = 500)
    void differentPricesNeverReadAlike(@ForAll double price, @ForAll byte places) {
        double moved = price * (1 - Math.pow(10, -Math.floorMod(places, 15)));
        Assume.that(moved != price);
        String[] words = Figures.fromTo(price, moved).split(" ");
        assertThat(words[1]).isNotEqualTo(words[3]);
    }

    @Test
    void aLineCannotSteerTheTerminal() {
        var wording = new Wording(DisplayZone.UTC, symbol -> BarSpan.UNKNOWN);
        assertThat(wording.line(SampleResults.found("A\u001b[2J\n\u202eé", Kind.JUMP, 6, 10, 11)))
                .isEqualTo("2024-03-04 09:01:00 UTC  WARNING   A\\u001b[2J\\u000a\\u202eé jumped 10% from 10 to 11");
    }
}
