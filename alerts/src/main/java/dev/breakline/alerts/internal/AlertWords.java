package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.words.BreakWords;
import dev.breakline.alerts.internal.words.Figures;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.schemas.Break;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** An alert as a trader reads it: one line that says it all, and a few more for whoever looks closer. */
final class AlertWords {
    private static final int MOST_LISTED = 8;

    private AlertWords() {}

    /** For example "WARNING: AIG jumped 1.2% from 49.18 to 49.77". */
    static String headline(Alert alert) {
        String news = alert.isBurst() ? burst(alert) : sentence(alert.strongest());
        return alert.strongest().getSeverity() + ": " + news;
    }

    static String details(Alert alert) {
        if (!alert.isBurst()) {
            Break found = alert.strongest();
            return "Began " + Figures.time(found.getTime()) + ", detected " + Figures.time(found.getDetectedAt()) + ".";
        }
        var lines = new StringJoiner("\n");
        alert.breaks().stream().limit(MOST_LISTED).forEach(found -> lines.add("• " + sentence(found)));
        if (alert.breaks().size() > MOST_LISTED) {
            lines.add("… and " + (alert.breaks().size() - MOST_LISTED) + " more");
        }
        List<Instant> times =
                alert.breaks().stream().map(Break::getDetectedAt).sorted().toList();
        String first = Figures.time(times.get(0));
        String last = Figures.time(times.get(times.size() - 1));
        return lines + "\nDetected " + (first.equals(last) ? first : first + " to " + last) + ".";
    }

    private static String sentence(Break found) {
        return Printable.of(BreakWords.sentence(found));
    }

    private static String burst(Alert alert) {
        Map<String, Set<String>> symbolsByMove = alert.breaks().stream()
                .collect(Collectors.groupingBy(
                        BreakWords::move, TreeMap::new, Collectors.mapping(Break::getSymbol, Collectors.toSet())));
        String moves = symbolsByMove.entrySet().stream()
                .sorted(Comparator.comparingInt(move -> -move.getValue().size()))
                .map(move -> move.getValue().size() + " " + move.getKey())
                .collect(Collectors.joining(", "));
        return alert.symbols() + (alert.symbols() == 1 ? " symbol" : " symbols") + " broke together: " + moves;
    }
}
