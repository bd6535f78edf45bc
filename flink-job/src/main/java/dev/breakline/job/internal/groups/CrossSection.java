package dev.breakline.job.internal.groups;

import dev.breakline.job.internal.bars.MemberEvent.Priced;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bars of one time, in order of symbol; at least one. */
record CrossSection(long start, List<Priced> bars) {
    /**
     * The earliest end of the members' bars. If a file skips days, one member's bars can look wider than the others'.
     */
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
