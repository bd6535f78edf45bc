package dev.breakline.job.internal.config;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Instants;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Symbols;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import picocli.CommandLine.TypeConversionException;

/**
 * Reads {@code --splits}. It does not use the general file reader, which guesses at columns and is not in the cluster's
 * jar.
 */
final class SplitsFile {
    private static final List<String> COLUMNS = List.of("symbol", "date", "ratio");
    private static final String NUMBER = "(\\d{1,9}(?:\\.\\d+)?)";
    private static final Pattern RATIO = Pattern.compile(NUMBER + "(?: ?(?::|/|-?for-?) ?" + NUMBER + ")?");

    private final Function<String, ZoneId> zones;
    private final Map<String, Map<Long, Split>> bySymbol = new HashMap<>();
    private List<String> columns = COLUMNS;

    private SplitsFile(Function<String, ZoneId> zones) {
        this.zones = zones;
    }

    /** Returns each symbol's splits, oldest first. A date begins at midnight in the symbol's zone. */
    static Map<String, List<Split>> read(Path file, Function<String, ZoneId> zones) {
        var table = new SplitsFile(zones);
        List<String> lines = linesOf(file);
        for (int line = 0; line < lines.size(); line++) {
            try {
                table.add(lines.get(line).replace("\uFEFF", ""));
            } catch (UsageException | TypeConversionException e) {
                throw new UsageException(file + ", line " + (line + 1) + ": " + Printable.of(Causes.describe(e)), e);
            }
        }
        Map<String, List<Split>> splits = new HashMap<>();
        table.bySymbol.forEach((symbol, byTime) -> splits.put(symbol, List.copyOf(byTime.values())));
        return Map.copyOf(splits);
    }

    private static List<String> linesOf(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            String why = Files.exists(file) ? "it must be a text file in UTF-8" : "there is no such file";
            throw new UsageException("cannot read the splits in " + file + ": " + why, e);
        }
    }

    private void add(String line) {
        List<String> cells = StringTokenizer.getCSVInstance(line)
                .setDelimiterMatcher(StringMatcherFactory.INSTANCE.charSetMatcher(",;\t"))
                .getTokenList();
        if (line.startsWith("#") || cells.stream().allMatch(String::isBlank)) {
            return;
        }
        List<String> names =
                cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        if (names.containsAll(COLUMNS)) {
            columns = names;
            return;
        }
        if (cells.size() != columns.size()) {
            throw new UsageException("a split is written symbol,date,ratio, as in AAPL,2020-08-31,4");
        }
        String symbol = Symbols.tidy(cells.get(columns.indexOf("symbol")));
        var split =
                new Split(time(cells.get(columns.indexOf("date")), symbol), ratio(cells.get(columns.indexOf("ratio"))));
        if (bySymbol.computeIfAbsent(symbol, first -> new TreeMap<>()).put(split.time(), split) != null) {
            throw new UsageException(symbol + " has two splits on this date; give their product as one");
        }
    }

    private long time(String text, String symbol) {
        Instant time = new Instants().convert(text);
        boolean dateAlone = !text.contains(":");
        return Micros.of(
                dateAlone
                        ? LocalDate.ofInstant(time, ZoneOffset.UTC)
                                .atStartOfDay(zones.apply(symbol))
                                .toInstant()
                        : time);
    }

    private static double ratio(String text) {
        Matcher shares = RATIO.matcher(text);
        double ratio = shares.matches()
                ? Double.parseDouble(shares.group(1))
                        / (shares.group(2) == null ? 1 : Double.parseDouble(shares.group(2)))
                : 0;
        if (!(ratio >= 1e-6 && ratio <= 1e6)) {
            throw new UsageException(
                    "the ratio '" + text + "' is not a number of new shares for one old, such as 2, 0.1 or 3:2");
        }
        return ratio;
    }
}
