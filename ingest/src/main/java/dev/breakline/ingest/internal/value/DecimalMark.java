package dev.breakline.ingest.internal.value;

/** The character between a number's whole part and its fraction. */
public enum DecimalMark {
    POINT,
    COMMA,
    /** Not known: a point is decimal, and a number such as 1,234, whose comma could be either, is unreadable. */
    AUTO
}
