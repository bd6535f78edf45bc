package dev.breakline.job.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.Ticks;
import dev.breakline.job.internal.bars.TickCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasketOptionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --market=US=A,B --market=EU=B,C      | B is in the market US and in the market EU
            --market=ALL=* --market=US=*.US      | *.US is in the market ALL and in the market US
            --market=A=A,B                       | A is both a symbol in the market A and the name of the market A
            --market=US=* --ratio=REL=A,US       | US is both a symbol in the ratio REL and the name of the market US
            --spread=X=A,B --ratio=X=A,B         | the spread X and the ratio X need different names
            --market=US=A                        | at least two symbols
            --market=US=A,,B                     | the symbol is empty
            --ratio=X=A,B,2                      | two different symbols
            --spread=X=A,A                       | two different symbols
            --spread=X=A,B,NaN                   | must be a number
            --group=g=A,A                        | A is named twice
            """)
    void whatCannotWorkIsRefusedWithTheReason(String options, String reason) {
        assertThatThrownBy(() -> JobOptions.parse(options.split(" ")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aClashThatOnlyATickCanShowRejectsThatTick() {
        var check = new TickCheck(JobOptions.parse("--market=US=*.US", "--market=BANKS=BANK*"));
        assertThat(check.map(Ticks.at("OIL.US", 0, 1))).isInstanceOf(Tick.class);
        assertThat(((Refused) check.map(Ticks.at("BANK.US", 0, 1))).reject().getDetail())
                .contains("the market US and in the market BANKS");
        assertThat(((Refused) check.map(Ticks.at("US", 0, 1))).reject().getDetail())
                .contains("give the market US another name");
    }

    @Test
    void aSeriesHasItsMembersBarsAndOptionsOfItsOwn() throws IOException {
        JobSettings job = configured("""
                market: {COINS: ['X*', 'XX?']}
                spread: {GAP: [A, B, -2]}
                symbols: {'X*': {bar: 1h}, COINS: {horizon: 3}}
                """);
        assertThat(job.of("COINS").bars().width()).isEqualTo(Duration.ofHours(1).toNanos() / 1_000);
        assertThat(job.of("COINS").horizon()).isEqualTo(3);
        assertThat(job.baskets().named("GAP").weight()).isEqualTo(-2);
        assertThat(job.baskets().holding("XXL")).hasSize(1);
        assertThatThrownBy(() -> configured("{market: {ALL: '*'}, symbols: {'X*': {bar: 1h}}}"))
                .hasMessageContaining("the market ALL mixes bar widths");
    }

    @Test
    void splitsAreReadHoweverTheTableIsLaidOut() throws IOException {
        JobSettings job =
                splits("\uFEFFDate;Ratio;Symbol\r\n1970-01-03;3:2;\"A;B\"\r\n\r\n1970-01-02; 0.1 ;\"A;B\"\r\n");
        long hour = 3_600_000_000L;
        assertThat(job.splitsOf("A;B")).containsExactly(new Split(15 * hour, 0.1), new Split(39 * hour, 1.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,2020-01-02,0     | the ratio '0'
            A,2020-01-02,1,5   | symbol,date,ratio
            A,02/01/2020,2     | is not a time such as
            B,2020-01-01,3     | B has two splits on this date
            """)
    void aBadSplitIsRefusedByItsLine(String line, String reason) {
        assertThatThrownBy(() -> splits("B,2020-01-01,2\n" + line))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("line 2", reason);
    }

    private JobSettings splits(String table) throws IOException {
        return JobOptions.parse("--bar-zone=Asia/Tokyo", "--splits=" + Files.writeString(folder.resolve("s"), table));
    }

    private JobSettings configured(String yaml) throws IOException {
        return JobOptions.parse("--config=" + Files.writeString(folder.resolve("c.yaml"), yaml));
    }
}
