package dev.breakline.ingest.internal.field;

/** The meaning of a column or field that is not part of a tick, but helps to read one. */
public enum Hint {
    /** A word that tells instruments apart together with others: base and quote, call or put, a share's series. */
    SYMBOL_PART,
    /** A number or a date that tells instruments apart: a strike or an expiry. */
    CONTRACT_TERM,
    /** A vendor's own code or name for the instrument. */
    INSTRUMENT_CODE,
    VENUE,
    TRADE_ID,
    /** An id that may be a trade's, a row's or an instrument's. */
    SOME_ID,
    /** A size that by its name is one trade's, and so no running total. */
    TRADE_SIZE,
    /** A close that allows for splits and dividends. */
    ADJUSTED_CLOSE,
    ZONE,
    /** A flag that is set on a trade that was taken back. */
    CANCELLED,
    /** A code or word whose values may mark such trades. */
    CORRECTION
}
