package dev.breakline.ingest.internal.value;

/** The order of the parts of a date such as 01/02/03. */
public enum DateOrder {
    DMY,
    MDY,
    YMD,
    /** Not known: a date that could be day-first or month-first is unreadable. */
    AUTO
}
