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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private static final Pattern SYMBOL_AND_TIME = Pattern.compile("\"symbol\":(\".*?\"),\"time\":(\"[^\"]*\")");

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
        Set<String> driftStarts = new HashSet<>();
        for (Result result : results) {
            if (result.record instanceof Break found && found.getKind() == Kind.DRIFT) {
                driftStarts.add('"' + found.getTime().toString() + '"');
            }
        }
        results.addAll(0, bars(folder, driftStarts));
        results.sort(Comparator.comparing(Result::at));
        return results;
    }

    // Parsing every bar would take most of a preview's time. Words need only a symbol's first few, and those where a
    // drift began; its last tells how long the replay was.
    private static List<Result> bars(Path folder, Set<String> driftStarts) {
        Set<String> wanted = new LinkedHashSet<>();
        Map<String, Integer> counts = new HashMap<>();
        Map<String, String> lastLines = new HashMap<>();
        forEachLine(folder, ResultKind.BARS, line -> {
            Matcher fields = SYMBOL_AND_TIME.matcher(line);
            if (!fields.find()) {
                throw new IllegalArgumentException("a line is no bar");
            }
            String previous = lastLines.put(fields.group(1), line);
            if (counts.merge(fields.group(1), 1, Integer::sum) <= FIRST_BARS || driftStarts.contains(fields.group(2))) {
                wanted.add(Objects.requireNonNullElse(previous, line));
                wanted.add(line);
            }
        });
        wanted.addAll(lastLines.values());
        return wanted.stream().map(line -> result(ResultKind.BARS, line, false)).toList();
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
