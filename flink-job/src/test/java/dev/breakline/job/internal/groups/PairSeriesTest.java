package dev.breakline.job.internal.groups;

import static dev.breakline.job.internal.groups.Stocks.BARS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Reject;
import org.junit.jupiter.api.Test;

class PairSeriesTest {
    @Test
    void itHasABarOnlyWhereBothLegsHaveSoAStaleLegMakesNoBreak() throws Exception {
        Stocks stocks = new Stocks(2).move("AB", 205, 1.05).halt('B', 200, 210);
        Pipeline job = Pipeline.of(stocks.ticks(), "--ratio=AB=A,B", "--spread=GAP=A,B,0.5");
        assertThat(job.all(Break.class, "A")).isNotEmpty();
        assertThat(job.all(Break.class, "AB")).isEmpty();
        assertThat(job.all(Bar.class, "AB")).hasSize(BARS - 10);
        assertThat(job.all(Bar.class, "AB").get(200))
                .extracting(Bar::getOpen, Bar::getClose)
                .containsExactly(
                        stocks.close('A', 199) / stocks.close('B', 199),
                        stocks.close('A', 210) / stocks.close('B', 210));
        assertThat(job.all(Bar.class, "GAP").get(7).getClose())
                .isEqualTo(stocks.close('A', 7) - 0.5 * stocks.close('B', 7));
    }

    @Test
    void aRatioOverZeroIsAReject() throws Exception {
        Pipeline job =
                Pipeline.of(new Stocks(2).move("B", 3, 5, 0).move("A", 4, 5, 0).ticks(0, 10), "--ratio=AB=A,B");
        assertThat(job.all(Bar.class, "AB")).hasSize(8);
        assertThat(job.all(Reject.class, "AB"))
                .hasSize(2)
                .allMatch(reject -> reject.getDetail().contains("divide by zero"));
    }

    @Test
    void itMayBeDroppedButNotRedefinedUnderItsName() throws Exception {
        try (var job = new Pipeline("--spread=GAP=A,B")) {
            job.play(new Stocks(2).ticks(0, 3)).restart("--ratio=AB=A,B");
            assertThatThrownBy(() -> job.restart("--spread=GAP=A,B,2"))
                    .rootCause()
                    .hasMessageContaining("the spread GAP has the members [A, B] and the weight 1");
        }
    }
}
