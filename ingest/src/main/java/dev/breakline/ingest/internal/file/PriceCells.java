package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.OrderRecords;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.layout.Instrument;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.FractionalPrices;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads one instrument's cells in each row into a tick, a missing price or a fault. */
final class PriceCells {
    private static final double ROUNDING = 1e-4;

    private final Instrument instrument;
    private final DecimalMark mark;
    private final int fraction;
    private final boolean orderRecords;
    private final boolean signedSizes;
    private final boolean sidesCarryOver;
    private final int price;
    private final int bid;
    private final int ask;
    private final int size;
    private final int open;
    private final int high;
    private final int low;

    private final @Nullable RunningTotal total;
    private final FileTally tally;
    /** The adjusted close, which is compared with the price. Null once a difference has been reported. */
    private @Nullable Column adjusted;

    private String lastBid = "";
    private String lastAsk = "";

    PriceCells(
            Instrument instrument,
            DecimalMark mark,
            int fraction,
            boolean orderRecords,
            boolean sidesCarryOver,
            FileTally tally) {
        this.tally = tally;
        this.adjusted = instrument.adjusted();
        this.instrument = instrument;
        this.mark = mark;
        this.fraction = fraction;
        this.orderRecords = orderRecords;
        this.sidesCarryOver = sidesCarryOver;
        this.price = instrument.index(Role.PRICE);
        this.bid = instrument.index(Role.BID);
        this.ask = instrument.index(Role.ASK);
        this.size = instrument.index(Role.SIZE);
        this.open = instrument.index(Role.OPEN);
        this.high = instrument.index(Role.HIGH);
        this.low = instrument.index(Role.LOW);
        this.total = instrument.total() == null
                ? null
                : new RunningTotal(instrument.total().index(), mark);
        // Some exchanges write each sale with a minus, and bars of quotes have a volume of -1; any other minus is a
        // fault.
        Column sizes = instrument.columns().get(Role.SIZE);
        double[] sampled = sizes == null ? new double[0] : sizes.numbers();
        long negatives = Arrays.stream(sampled).filter(value -> value < 0).count();
        boolean minusOneIsNoSize = instrument.closes()
                || price < 0
                || (sizes != null && sizes.is(Meaning::isLastSize))
                || Arrays.stream(sampled).allMatch(value -> value == -1);
        this.signedSizes = !(minusOneIsNoSize && Arrays.stream(sampled).allMatch(value -> value >= 0 || value == -1))
                && negatives >= 3
                && 5 * negatives >= sampled.length;
    }

    Instrument instrument() {
        return instrument;
    }

    boolean hasSignedSizes() {
        return signedSizes;
    }

    boolean isAbsent(Row row) {
        return Numbers.isMissing(row.cell(price >= 0 ? price : bid));
    }

    /** The tick in a row; null if its price is missing, or if it has a {@link #fault}. */
    @Nullable
    Tick read(Row row, String symbol, long time, String source) {
        double value = price >= 0 ? number(row.cell(price)) : middle(row);
        double quantity = size(row.cell(size));
        if (Double.isNaN(value) || !(quantity >= 0)) {
            return null;
        }
        if (total != null) {
            quantity = total.size(row, symbol, size < 0 ? Double.NaN : quantity);
        }
        if (adjusted != null && Math.abs(number(row.cell(adjusted.index())) / value - 1) > ROUNDING) {
            tally.finding(
                    adjusted.label()
                            + " differs from the price taken, so a split or a dividend may look like a break (--price-column chooses it)");
            adjusted = null;
        }
        double first = number(row.cell(open));
        double highest = number(row.cell(high));
        double lowest = number(row.cell(low));
        return Double.isNaN(first + highest + lowest)
                ? Tick.trade(symbol, time, value, quantity, source, Tick.FILE, row.line())
                : new Tick(symbol, time, value, quantity, first, highest, lowest, source, Tick.FILE, row.line());
    }

    /** Why a row gave no tick; null if its price is only missing. */
    @Nullable
    Fault fault(Row row, String symbol) {
        boolean priced = !Double.isNaN(price >= 0 ? number(row.cell(price)) : middle(row));
        return priced ? Fault.unreadable(Role.SIZE, row.cell(size), symbol) : priceFault(row, symbol);
    }

    private double middle(Row row) {
        lastBid = sidesCarryOver && row.cell(bid).isEmpty() ? lastBid : row.cell(bid);
        lastAsk = sidesCarryOver && row.cell(ask).isEmpty() ? lastAsk : row.cell(ask);
        return Numbers.middle(number(lastBid), number(lastAsk));
    }

    private @Nullable Fault priceFault(Row row, String symbol) {
        for (Role role : List.of(Role.PRICE, Role.BID, Role.ASK)) {
            String cell = row.cell(instrument.index(role));
            if (!Numbers.isMissing(priceText(cell)) && Double.isNaN(number(cell))) {
                return Fault.unreadable(role, cell, symbol);
            }
        }
        return null;
    }

    private double size(String cell) {
        double quantity = Numbers.parseSize(cell, mark);
        if (Double.isNaN(quantity) && Numbers.isMissing(cell)) {
            return 0;
        }
        if (quantity == -1 && !signedSizes) {
            tally.remark("with a size of -1, taken as none");
            return 0;
        }
        return signedSizes ? Math.abs(quantity) : quantity;
    }

    private double number(String cell) {
        boolean inParts = fraction > 1 && StringUtils.indexOfAny(cell, "'’-") > 0;
        return inParts ? FractionalPrices.parse(cell, fraction) : Numbers.parse(priceText(cell), mark);
    }

    private String priceText(String cell) {
        return orderRecords ? OrderRecords.decimalPrice(cell) : cell;
    }
}
