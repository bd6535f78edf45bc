package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.value.DecimalMark;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what separates a table's columns: whatever leaves the most of its text in numbers and times. */
final class Delimiters {
    // On a tie the earlier wins, since a comma or a space can also be part of a number.
    private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',', Rows.NO_DELIMITER, ' ');
    private static final Map<Character, String> NAMES = Map.of(
            '\t', "tab", ';', "semicolon", '|', "bar", ',', "comma", ' ', "space", Rows.NO_DELIMITER, ReadOptions.NONE);
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\t]*");
    private static final int LINES_JUDGED = 40;

    private Delimiters() {}

    static char find(Source source, List<Line> sample, ReadOptions options, CellKind.Classifier judge) {
        if (options.delimiter != null) {
            return stated(options.delimiter);
        }
        Matcher declared =
                DECLARED.matcher(sample.isEmpty() ? "" : sample.get(0).text());
        if (declared.matches()) {
            return declared.group(1).charAt(0);
        }
        List<String> lines =
                sample.stream().map(Line::text).filter(text -> !text.isBlank()).toList();
        List<String> last = lines.subList(Math.max(0, lines.size() - LINES_JUDGED), lines.size());
        char best = Rows.NO_DELIMITER;
        long bestScore = 0;
        for (char candidate : CANDIDATES) {
            boolean occurs =
                    candidate == Rows.NO_DELIMITER || last.stream().anyMatch(line -> line.indexOf(candidate) >= 0);
            long score = occurs ? score(last, candidate, judge) : 0;
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best == ',' && isOneColumn(source, lines, options, judge) ? Rows.NO_DELIMITER : best;
    }

    static String describe(char delimiter) {
        return delimiter == Rows.NO_DELIMITER
                ? "one column"
                : NAMES.getOrDefault(delimiter, "'" + delimiter + "'") + "-separated";
    }

    private static char stated(String word) {
        for (Map.Entry<Character, String> known : NAMES.entrySet()) {
            if (known.getValue().equalsIgnoreCase(word.equals("\\t") ? "tab" : word)) {
                return known.getKey();
            }
        }
        if (word.length() != 1) {
            throw new UsageException(
                    "--delimiter must be one character, tab, space or none, not " + Printable.quote(word));
        }
        return word.charAt(0);
    }

    private static long score(List<String> lines, char delimiter, CellKind.Classifier judge) {
        long score = 0;
        int split = 0;
        for (String line : lines) {
            List<String> cells = Objects.requireNonNullElse(Rows.split(line, delimiter), List.of());
            long clean = cells.stream()
                    .filter(cell -> judge.of(cell).isValue())
                    .mapToLong(cell -> cell.length() + 1)
                    .sum();
            score += clean;
            split += clean == 0 ? 0 : cells.size() > 1 ? 1 : -1;
        }
        // A delimiter that most rows lack scores 0. A space scores half, since it also occurs in titles.
        return delimiter == Rows.NO_DELIMITER || split > 0 ? score / (delimiter == ' ' ? 2 : 1) : 0;
    }

    // Lines such as 12,5 are one column with a decimal comma, or two of whole numbers.
    private static boolean isOneColumn(
            Source source, List<String> lines, ReadOptions options, CellKind.Classifier judge) {
        List<String> body = lines.stream()
                .dropWhile(line -> judge.of(line) != CellKind.NUMBER)
                .toList();
        if (body.isEmpty()
                || !body.stream()
                        .allMatch(line -> judge.of(line) == CellKind.NUMBER || judge.of(line) == CellKind.EMPTY)) {
            return false;
        }
        if (body.size() < lines.size()) {
            return !lines.get(lines.size() - body.size() - 1).contains(",");
        }
        if (options.decimalMark != DecimalMark.AUTO || !options.header.isEmpty()) {
            return options.decimalMark == DecimalMark.COMMA || options.header.size() == 1;
        }
        if (judge.isTime(body.get(0).split(",", -1)[0])) {
            return false;
        }
        throw source.unreadable(Printable.quote(body.get(0))
                + " could be one number or two columns: give --delimiter none or --delimiter comma");
    }
}
