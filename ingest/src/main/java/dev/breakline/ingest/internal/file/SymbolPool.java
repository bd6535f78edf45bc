package dev.breakline.ingest.internal.file;

import org.jspecify.annotations.Nullable;

/** Interns recent symbols, so that later look-ups find the hash cached and the strings identical. */
final class SymbolPool {
    private static final int SLOTS = 1 << 13;

    private final @Nullable String[] recent = new String[SLOTS];

    String of(String symbol) {
        // Fibonacci hashing, as tickers that differ in one letter have hashes close together.
        int slot = (symbol.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(SLOTS - 1);
        String known = recent[slot];
        if (known != null && known.equals(symbol)) {
            return known;
        }
        recent[slot] = symbol;
        return symbol;
    }
}
