package dev.breakline.ingest.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,234.5      | POINT | 1234.5
            1.234,5      | COMMA | 1234.5
            1 234,5 €    | AUTO  | 1234.5
            1'234.5      | AUTO  | 1234.5
            12,34,567.5  | AUTO  | 1234567.5
            -$1.5        | AUTO  | -1.5
            R$ -1,5      | AUTO  | -1.5
            (1.5)        | AUTO  | -1.5
            1.5-         | AUTO  | -1.5
            −1.5         | AUTO  | -1.5
            １２.５       | AUTO  | 12.5
            +.5E+2       | AUTO  | 50
            4.25%        | AUTO  | 4.25
            0,125        | AUTO  | 0.125
            1,234        | AUTO  | NaN
            12,5         | POINT | NaN
            12.5         | COMMA | NaN
            1 2          | AUTO  | NaN
            --1          | AUTO  | NaN
            1e999        | AUTO  | NaN
            Infinity     | AUTO  | NaN
            0x10         | AUTO  | NaN
            12d          | AUTO  | NaN
            .            | AUTO  | NaN
            """)
    void readsOnlyWhatHasOneMeaning(String text, DecimalMark mark, Double expected) {
        assertThat(Double.valueOf(Numbers.parse(text, mark))).isEqualTo(expected);
    }

    @Test
    void agreesWithTheJdkToTheLastBit() {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String decimal = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(22))
                    .toPlainString();
            assertThat(Numbers.parse(decimal, DecimalMark.POINT)).isEqualTo(Double.parseDouble(decimal));
            assertThat(Numbers.parse(decimal.replace('.', ','), DecimalMark.COMMA))
                    .isEqualTo(Double.parseDouble(decimal));
            double any = random.nextGaussian() * Math.pow(10, random.nextInt(600) - 300);
            assertThat(Numbers.parse(Double.toString(any), DecimalMark.AUTO)).isEqualTo(any);
        }
    }
}
