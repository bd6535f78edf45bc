package dev.breakline.cli.internal.replay;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.cli.internal.history.PastTicks.Input;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.MoveSeverity;
import dev.breakline.schemas.RejectReason;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a replay read and found. Its components are the fields of {@code summary.json}. */
record Summary(
        List<Input> inputs,
        Map<String, String> settings,
        long ticks,
        long bars,
        int symbols,
        long moves,
        long breaks,
        long turns,
        long segments,
        long forecasts,
        long rejects,
        long outsideSession,
        Map<RejectReason, Long> rejectsByReason,
        Map<MoveSeverity, Long> movesBySeverity,
        Map<Kind, Long> breaksByKind,
        List<String> neverWarmedUp,
        @Nullable String first,
        @Nullable String last) {
    private static final int MOST_NAMED = 10;

    static Summary of(List<Input> inputs, Map<String, String> settings, ResultCounts tally, long outsideSession) {
        long rejects = sum(tally.rejectsByReason);
        return new Summary(
                inputs,
                settings,
                tally.ticksInBars + tally.ticksRejected + outsideSession,
                tally.bars,
                tally.symbols(),
                sum(tally.movesBySeverity),
                sum(tally.breaksByKind),
                tally.turns,
                tally.segments,
                tally.forecasts,
                rejects,
                outsideSession,
                tally.rejectsByReason,
                tally.movesBySeverity,
                tally.breaksByKind,
                tally.neverWarmedUp(),
                Objects.toString(tally.first, null),
                Objects.toString(tally.last, null));
    }

    void write(Path file) throws IOException {
        new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(file.toFile(), this);
    }

    void print(PrintWriter out, List<String> rarest, List<String> strongest) {
        out.printf(
                "%s of %s made %s (%s); %s%s.%n",
                count(ticks, "tick"),
                count(symbols, "symbol"),
                count(bars, "bar"),
                settings.get("bar"),
                count(rejects, "reject"),
                parts(rejectsByReason));
        if (outsideSession > 0) {
            out.println("Left out, being outside the session: " + count(outsideSession, "tick") + ".");
        }
        if (!neverWarmedUp.isEmpty()) {
            int others = neverWarmedUp.size() - MOST_NAMED;
            out.printf(
                    "Never left the warm-up of %d bars, so could raise no break: %s%s.%n",
                    BreakDetector.WARM_UP_BARS,
                    neverWarmedUp.stream().limit(MOST_NAMED).map(Printable::of).collect(Collectors.joining(", ")),
                    others > 0 ? " and " + others + " more in summary.json" : "");
        }
        out.println(count(moves, "move") + parts(movesBySeverity) + (rarest.isEmpty() ? "." : ". The rarest:"));
        rarest.forEach(line -> out.println("  " + line));
        out.println(count(breaks, "break") + parts(breaksByKind) + (strongest.isEmpty() ? "." : ". The strongest:"));
        strongest.forEach(line -> out.println("  " + line));
        out.println(count(turns, "turn") + " of trend or reversion.");
    }

    private static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private static String parts(Map<?, Long> counts) {
        return counts.isEmpty()
                ? ""
                : counts.entrySet().stream()
                        .map(part -> String.format(Locale.ROOT, "%,d %s", part.getValue(), part.getKey()))
                        .collect(Collectors.joining(", ", " (", ")"));
    }

    private static long sum(Map<?, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
