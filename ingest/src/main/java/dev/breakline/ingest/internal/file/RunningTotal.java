package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** Gets each row's size from the day's volume so far. */
final class RunningTotal {
    private final int column;
    private final DecimalMark mark;
    private final Map<String, Double> totals = new HashMap<>();

    RunningTotal(int column, DecimalMark mark) {
        this.column = column;
        this.mark = mark;
    }

    /**
     * The row's size. It is 0 if the total did not rise, and otherwise {@code lastSize}, or the rise if that is NaN. A
     * symbol's first row has {@code lastSize} or 0.
     */
    double size(Row row, String symbol, double lastSize) {
        if (totals.size() > InputLimits.SYMBOLS_FOLLOWED) {
            totals.clear();
        }
        double total = Numbers.parseSize(row.cell(column), mark);
        Double before = total >= 0 ? totals.put(symbol, total) : null;
        if (before == null) {
            return Double.isNaN(lastSize) ? 0 : lastSize;
        }
        // A fall to under half is a new day's total. A smaller fall is a correction.
        double rise = total < before / 2
                ? total
                : Math.max(
                        0,
                        BigDecimal.valueOf(total)
                                .subtract(BigDecimal.valueOf(before))
                                .doubleValue());
        return Double.isNaN(lastSize) || rise == 0 ? rise : lastSize;
    }
}
