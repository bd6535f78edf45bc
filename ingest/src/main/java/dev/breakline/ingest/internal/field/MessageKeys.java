package dev.breakline.ingest.internal.field;

import java.util.Set;
import java.util.regex.Pattern;

/** What the key of a JSON object's field says of the values under it, when it is no field's name. */
public final class MessageKeys {
    private static final Pattern SYMBOL = Pattern.compile("[A-Z^][A-Z\\d./:=_-]+");
    private static final Set<String> PRICE_LISTS = Set.of("", "prices", "data", "values");

    private MessageKeys() {}

    public static boolean isSymbol(String key) {
        return SYMBOL.matcher(key).matches() && FieldNames.meaning(key) == null;
    }

    /** Whether pairs of a time and a number under it are prices. */
    public static boolean listsPrices(String key) {
        return PRICE_LISTS.contains(key);
    }
}
