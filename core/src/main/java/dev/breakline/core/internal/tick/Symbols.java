package dev.breakline.core.internal.tick;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.common.Printable;
import java.text.Normalizer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tidies symbols, so that one instrument is one key however its name was padded or composed. */
public final class Symbols {
    private static final char FULL_WIDTH_SHIFT = '！' - '!';

    private Symbols() {}

    /** The symbol without padding, with composed accents, and with full-width letters as ordinary ones. */
    public static String tidy(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                var tidy = new StringBuilder();
                Normalizer.normalize(text, Normalizer.Form.NFC).chars().forEach(c -> tidy.append(narrow((char) c)));
                return tidy.toString().trim();
            }
        }
        return text.trim();
    }

    /** One symbol from its parts, such as an option's underlying, expiry and strike. */
    public static String join(Stream<String> parts) {
        return parts.map(Symbols::tidy).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
    }

    /** Why a tidy symbol cannot be used, or null if it can. */
    public static @Nullable String flaw(String symbol) {
        if (symbol.isBlank()) {
            return "the symbol is empty";
        }
        if (symbol.length() > InputLimits.SYMBOL_CHARS) {
            return "the symbol is longer than the limit of " + InputLimits.SYMBOL_CHARS + " characters";
        }
        for (int i = 0; i < symbol.length(); i++) {
            if (Character.isISOControl(symbol.charAt(i))) {
                return "the symbol " + Printable.quote(symbol) + " holds a control character";
            }
        }
        return null;
    }

    private static char narrow(char c) {
        if (Character.isSpaceChar(c)) {
            return ' ';
        }
        return c >= '！' && c <= '～' ? (char) (c - FULL_WIDTH_SHIFT) : c;
    }
}
