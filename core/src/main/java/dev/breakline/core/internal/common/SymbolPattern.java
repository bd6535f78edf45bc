package dev.breakline.core.internal.common;

import java.io.Serializable;
import org.apache.commons.io.FilenameUtils;

/** A symbol with wildcards: {@code *} stands for any text and {@code ?} for one character. */
public record SymbolPattern(String glob) implements Serializable {
    public boolean matches(String symbol) {
        return FilenameUtils.wildcardMatch(symbol, glob);
    }
}
