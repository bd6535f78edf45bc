package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.RecordJson;
import dev.breakline.topics.internal.ResultKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The results in a replay's folder that bear on its messages, in the order in which they came to be known. */
public final class ReplayResults {

    private static final List<ResultKind> FACTS = List.of(ResultKind.SCALES, ResultKind.ATTRIBUTIONS);

    /** Enough to tell how wide a symbol's bars are. */
    private static final int FIRST_BARS = 4;

    private static final Pattern SYMBOL = Pattern.compile("\"symbol\":\"(?:[^\"\\\\]|\\\\.)*+\"");

    /** A record, and when it came to be known. */
    public record Result(SpecificRecord record, Instant at, boolean isEvent) {}

    private ReplayResults() {}

    /** Of those of one moment, the facts come first. */
    public static List<Result> read(Path folder) {
        if (!Files.isRegularFile(file(folder, ResultKind.BREAKS))) {
            throw new UsageException(folder + " is not the --out folder of a replay: it has no breaks.jsonl");
        }
        List<Result> results = new ArrayList<>();
        for (ResultKind kind : FACTS) {
            forEachLine(folder, kind, line -> results.add(result(kind, line, false)));
        }
        for (EventKind kind : EventKind.values()) {
            forEachLine(folder, kind.result(), line -> results.add(result(kind.result(), line, true)));
        }
        Set<String> drifting = new HashSet<>();
        for (Result result : results) {
            if (result.record instanceof Break found && found.getKind() == Kind.DRIFT) {
                drifting.add(found.getSymbol());
            }
        }
        results.addAll(0, bars(folder, drifting));
        results.sort(Comparator.comparing(Result::at));
        return results;
    }

    // Parsing every bar would take most of a preview's time, and only the words for a drift need closes.
    private static List<Result> bars(Path folder, Set<String> drifting) {
        List<Result> bars = new ArrayList<>();
        Map<String, Integer> toRead = new HashMap<>();
        Map<String, String> lastLines = new HashMap<>();
        forEachLine(folder, ResultKind.BARS, line -> {
            Matcher symbol = SYMBOL.matcher(line);
            String name = symbol.find() ? symbol.group() : "";
            if (toRead.merge(name, FIRST_BARS, (left, first) -> left - 1) > 0) {
                Result bar = result(ResultKind.BARS, line, false);
                bars.add(bar);
                if (drifting.contains(ResultKind.symbolOf(bar.record))) {
                    toRead.put(name, FIRST_BARS);
                }
            } else {
                lastLines.put(name, line);
            }
        });
        lastLines.values().forEach(line -> bars.add(result(ResultKind.BARS, line, false)));
        return bars;
    }

    private static Result result(ResultKind kind, String line, boolean isEvent) {
        SpecificRecord record = RecordJson.read(line, kind.type());
        return new Result(record, record instanceof Bar bar ? bar.getEnd() : ResultKind.timeOf(record), isEvent);
    }

    // A replay of an earlier release has no file for the newer kinds.
    private static void forEachLine(Path folder, ResultKind kind, Consumer<String> reader) {
        Path file = file(folder, kind);
        try (Stream<String> lines = Files.exists(file) ? Files.lines(file) : Stream.empty()) {
            lines.filter(line -> !line.isBlank()).forEach(reader);
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new UsageException("cannot read " + file + ": " + Causes.describe(e), e);
        }
    }

    private static Path file(Path folder, ResultKind kind) {
        return folder.resolve(kind + ".jsonl");
    }
}
