package dev.breakline.core.internal.common;

import java.util.Locale;

/** Counts in words. */
public final class Plural {
    private Plural() {}

    /** "1 tick" or "1,200 ticks". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
