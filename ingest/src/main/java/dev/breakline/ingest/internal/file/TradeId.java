package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.value.Numbers;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The id of a trade.
 *
 * @param certain whether it is named as a trade's; a plain "id" tells trades apart only together with their times
 */
record TradeId(String text, boolean certain) {
    static final long NO_NUMBER = -1;

    private static final int MOST_DIGITS = 18;

    /** Null for what vendors write where there is no id. */
    static @Nullable TradeId of(String text, boolean certain) {
        boolean none = text.equals("0") || text.equals("-1") || Numbers.isMissing(text);
        return none || text.length() > InputLimits.SYMBOL_CHARS ? null : new TradeId(text, certain);
    }

    long number() {
        return text.length() <= MOST_DIGITS && StringUtils.isNumeric(text) ? Long.parseLong(text) : NO_NUMBER;
    }
}
