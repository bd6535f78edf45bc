package dev.breakline.core.internal.common;

/** Bounds on input, far above real use, so that a broken file or message cannot exhaust the heap. */
public final class InputLimits {
    /** The bytes of one line or message. */
    public static final int RECORD_BYTES = 1 << 20;

    public static final int SYMBOL_CHARS = 256;

    /** The names, values and brackets of one message. */
    public static final int TOKENS = 250_000;

    /** In a file, where one JSON document can hold a whole table, these two stand for the limits on a message. */
    public static final int DOCUMENT_BYTES = 16 << 20;

    public static final int DOCUMENT_TOKENS = 4_000_000;

    public static final int NESTING = 64;
    public static final int COLUMNS = 16_384;

    /** The characters of one number or time. */
    public static final int VALUE_CHARS = 400;

    /** Bounds the memory of whatever a reader keeps for each symbol. */
    public static final int SYMBOLS_FOLLOWED = 200_000;

    private InputLimits() {}
}
