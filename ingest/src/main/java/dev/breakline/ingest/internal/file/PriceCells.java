package dev.breakline.ingest.internal.file;

import dev.breakline.ingest.internal.field.OrderRecords;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.layout.Instrument;
import dev.breakline.ingest.internal.tick.Fault;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one instrument's cells in each row into a tick, a missing price or a fault. */
final class PriceCells {
    private final Instrument instrument;
    private final DecimalMark mark;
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
    private String lastBid = "";
    private String lastAsk = "";

    PriceCells(Instrument instrument, DecimalMark mark, boolean orderRecords, boolean sidesCarryOver) {
        this.instrument = instrument;
        this.mark = mark;
        this.orderRecords = orderRecords;
        this.sidesCarryOver = sidesCarryOver;
        this.price = instrument.index(Role.PRICE);
        this.bid = instrument.index(Role.BID);
        this.ask = instrument.index(Role.ASK);
        this.size = instrument.index(Role.SIZE);
        this.open = instrument.index(Role.OPEN);
        this.high = instrument.index(Role.HIGH);
        this.low = instrument.index(Role.LOW);
        // Some exchanges write each sale with a minus; a rare minus is a fault.
        Column sizes = instrument.columns().get(Role.SIZE);
        long negatives = sizes == null
                ? 0
                : Arrays.stream(sizes.numbers()).filter(value -> value < 0).count();
        this.signedSizes = sizes != null
                && negatives >= 3
                && 5 * negatives >= sizes.cells().size();
    }

    Instrument instrument() {
        return instrument;
    }

    boolean hasSignedSizes() {
        return signedSizes;
    }

    /** Gives the tally what the row holds, and returns the fault if it cannot be read. */
    @Nullable
    Fault read(Row row, String symbol, long time, FileTally tally) {
        double value = price >= 0 ? number(row.cell(price)) : middle(row);
        if (Double.isNaN(value)) {
            Fault fault = priceFault(row, symbol);
            if (fault == null) {
                tally.missing(1);
            }
            return fault;
        }
        double quantity = size(row.cell(size));
        if (!(quantity >= 0)) {
            return Fault.unreadable(Role.SIZE, row.cell(size), symbol);
        }
        double first = number(row.cell(open));
        double highest = number(row.cell(high));
        double lowest = number(row.cell(low));
        // Old bars often have only a close, and zeros for the rest.
        if (Double.isNaN(first + highest + lowest) || (highest == 0 && lowest == 0 && value != 0)) {
            tally.tick(symbol, time, value, quantity, Double.NaN, Double.NaN, Double.NaN, row.line());
        } else {
            tally.tick(symbol, time, value, quantity, first, highest, lowest, row.line());
        }
        return null;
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
        return signedSizes ? Math.abs(quantity) : quantity;
    }

    private double number(String cell) {
        return Numbers.parse(priceText(cell), mark);
    }

    private String priceText(String cell) {
        return orderRecords ? OrderRecords.decimalPrice(cell) : cell;
    }
}
