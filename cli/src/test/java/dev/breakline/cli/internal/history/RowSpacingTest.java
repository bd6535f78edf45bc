package dev.breakline.cli.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.core.internal.tick.Arrival.Tick;
import java.time.LocalDate;
import java.time.Period;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowSpacingTest {
    @ParameterizedTest
    @CsvSource({"P1D, 1d", "P4W, 4w", "P30D, 30d", "P1M, 1mo", "P3M, 3mo", "P1Y, 12mo"})
    void tellsCalendarMonthsFromEvenSteps(Period step, String width) {
        var spacing = new RowSpacing();
        LocalDate.of(2020, 1, 1)
                .datesUntil(LocalDate.of(2030, 1, 1), step)
                .forEach(day ->
                        spacing.add(Tick.trade("A", day.toEpochDay() * BarWidth.DAY, 1, 1, "a.csv", 0, 0), true));
        assertThat(spacing.widths().get("A")).hasToString(width);
    }
}
