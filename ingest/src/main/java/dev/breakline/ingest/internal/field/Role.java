package dev.breakline.ingest.internal.field;

import java.util.Locale;

/** What a column or field holds. */
public enum Role {
    SYMBOL,
    /** A whole time, or the time of day where there is also a {@link #DATE}. */
    TIME,
    DATE,
    PRICE,
    SIZE,
    BID,
    ASK,
    OPEN,
    HIGH,
    LOW,
    /** The price of a bar. */
    CLOSE;

    /** The role as messages and options spell it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
