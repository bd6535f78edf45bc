package dev.breakline.job.internal.groups;

import dev.breakline.job.internal.bars.MemberEvent.Priced;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bars of one time, in order of symbol; at least one. */
record CrossSection(long start, List<Priced> bars) {
    /** Rows of a file that skips days can make one member's bars look wider than the rest. */
    long end() {
        return bars.stream().mapToLong(Priced::end).min().orElseThrow();
    }

    @Nullable
    Priced of(String symbol) {
        return bars.stream()
                .filter(bar -> bar.symbol().equals(symbol))
                .findFirst()
                .orElse(null);
    }
}
