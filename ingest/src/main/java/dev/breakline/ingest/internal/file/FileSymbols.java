package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.source.Sources;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/** Chooses the symbol for rows that have none: the file's name, or its folder's for a path such as AAPL/2024-01.csv. */
final class FileSymbols {
    // File names that are no symbol: a date, a part's number, or a word such as "prices".
    private static final Pattern PIECE = Pattern.compile(
            "(?i)(19|20)\\d\\d([-_.]?(0[1-9]|1[0-2])([-_.]?[0-3]\\d([-_T ]?[\\d_:-]+)?)?|[-_]?Q[1-4])?|\\d\\d?|(part|chunk|data)[-_.]?\\d.*|[\\da-f]{32}-\\d+|data|prices?|trades|ticks|quotes|bars|candles|ohlcv?|history|daily|hourly|\\d+(m|min|h|d)|[^=]+=.*");

    private final ReadOptions options;
    /** The path if only one file was given, and otherwise empty. A lone file's name is always its symbol. */
    private final String alone;

    private final boolean numbered;
    private final Map<String, String> told = new HashMap<>();

    /** A file's range of times and prices, which shows whether two files of the same name hold the same instrument. */
    record Span(long earliest, long latest, double lowest, double highest) {
        // Whether the two cover the same days at different prices, and so are different instruments.
        boolean clashes(Span other) {
            long shared = Math.min(latest, other.latest) - Math.max(earliest, other.earliest);
            return shared >= 0
                    && 2 * shared >= Math.min(latest - earliest, other.latest - other.earliest)
                    && (lowest != other.lowest || highest != other.highest)
                    && !holds(other)
                    && !other.holds(this);
        }

        private boolean holds(Span other) {
            return latest - earliest > other.latest - other.earliest
                    && lowest <= other.lowest
                    && highest >= other.highest;
        }
    }

    /** Judges the files of some inputs together; {@code spanOf} reads one, and is asked only where names collide. */
    FileSymbols(List<Path> inputs, ReadOptions options, Function<Path, @Nullable Span> spanOf) {
        List<Path> files =
                inputs.stream().flatMap(input -> Sources.files(input).stream()).toList();
        this.options = options;
        this.alone = files.size() == 1 && files.equals(inputs) ? files.get(0).toString() : "";
        // If some file is named by a numeric ticker, such as 7203.csv, then 2002.csv is a ticker too and not a year.
        this.numbered = files.stream()
                .map(file -> Source.stem(file.toString()))
                .anyMatch(
                        stem -> stem.matches("\\d{4,6}") && !PIECE.matcher(stem).matches());
        if (options.symbol == null) {
            files.stream()
                    .filter(Files::isRegularFile)
                    .collect(Collectors.groupingBy(
                            file -> byPath(file.toString()), Collectors.groupingBy(file -> folder(file.toString()))))
                    .forEach((symbol, folders) -> tellApart(symbol, folders, spanOf));
        }
    }

    String of(Source source) {
        if (options.symbol != null) {
            return Symbols.tidy(options.symbol);
        }
        boolean plain = source.name().equals(alone) || source.live();
        return Symbols.tidy(plain ? source.stem() : told.getOrDefault(source.name(), byPath(source.name())));
    }

    private void tellApart(String symbol, Map<String, List<Path>> folders, Function<Path, @Nullable Span> spanOf) {
        if (folders.size() < 2 || folders.containsKey(symbol)) {
            return;
        }
        List<Span> spans = folders.values().stream()
                .flatMap(files -> Stream.ofNullable(spanOf.apply(files.get(0))))
                .toList();
        if (spans.stream().anyMatch(one -> spans.stream().anyMatch(one::clashes))) {
            folders.forEach((folder, files) -> files.forEach(file -> told.put(file.toString(), folder + " " + symbol)));
        }
    }

    // The value of a partition folder such as symbol=ACME, or else the last name on the path that is not a PIECE.
    private String byPath(String name) {
        String stem = Source.stem(name);
        List<String> folders = folders(name);
        Optional<String> partition = folders.stream()
                .map(folder -> folder.split("=", 2))
                .filter(pair -> pair.length == 2 && namesSymbol(pair[0]))
                .map(pair -> URLDecoder.decode(
                        pair[1].replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8))
                .findFirst();
        boolean piece = PIECE.matcher(stem).matches()
                && !stem.matches(numbered ? "\\d{4,6}|[A-Z]+" : "[A-Z]+")
                && !stem.contains("=");
        return partition.orElse(piece ? folder(name) : stem);
    }

    private static String folder(String name) {
        return folders(name).stream()
                .filter(folder -> !PIECE.matcher(folder).matches() || folder.matches("[A-Z\\d]+=[A-Z]"))
                .map(Source::stem)
                .findFirst()
                .orElse(Source.stem(name));
    }

    private static boolean namesSymbol(String key) {
        Meaning meaning = FieldNames.meaning(key);
        return meaning != null && meaning.role() == Role.SYMBOL;
    }

    // The folders of a path, innermost first.
    private static List<String> folders(String name) {
        List<String> folders = new ArrayList<>();
        String path = FilenameUtils.normalize(new File(name).getAbsoluteFile().getParent(), true);
        Stream.of(Objects.toString(path, "").split("/", -1))
                .filter(folder -> !folder.isEmpty())
                .forEach(folder -> folders.add(0, folder));
        return folders;
    }
}
