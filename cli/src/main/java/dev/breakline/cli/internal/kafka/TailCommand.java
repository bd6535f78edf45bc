package dev.breakline.cli.internal.kafka;

import dev.breakline.core.internal.common.Instants;
import dev.breakline.core.internal.common.SymbolPattern;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.schemas.RecordJson;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.ResultReader;
import dev.breakline.topics.internal.Topics;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code breakline tail}. */
@Command(name = "tail", description = "Prints an output topic's committed records as JSON lines.")
public final class TailCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "TOPIC", description = "One of ${COMPLETION-CANDIDATES}.")
    private ResultKind output;

    @Option(names = "--from-beginning", description = "Start at the oldest record, not at the next one.")
    private boolean fromBeginning;

    @Option(names = "--exit-at-end", description = "Exit after the records that were committed at the start.")
    private boolean exitAtEnd;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            converter = Instants.class,
            description = "Only the records of this event time or later: when an event was detected, or a bar began."
                    + " It reads from the beginning.")
    private @Nullable Instant from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            converter = Instants.class,
            description = "Only those before this time. It reads from the beginning, and if the time is past, it exits"
                    + " at the end.")
    private @Nullable Instant to;

    @Option(
            names = "--symbol",
            paramLabel = "PATTERN",
            description = "Only this symbol's records; * stands for any text. Give it again for more.")
    private List<String> symbols = new ArrayList<>();

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    private long unreadable;

    @Override
    public Integer call() throws InterruptedException {
        if (from != null && to != null && !from.isBefore(to)) {
            throw new UsageException("--from must be before --to");
        }
        boolean looksBack = fromBeginning || from != null || to != null;
        boolean ends = exitAtEnd || (to != null && to.isBefore(Instant.now()));
        Connection connection = kafka.connection();
        Topics.requireReachable(connection);
        PrintWriter out = spec.commandLine().getOut();
        try (var reader = new ResultReader(connection, List.of(output), looksBack, this::skip)) {
            // checkError flushes, and tells when the reader of a pipe has gone.
            while (!out.checkError() && !(ends && reader.caughtUp())) {
                reader.poll(Duration.ofMillis(200)).stream()
                        .filter(this::isWanted)
                        .forEach(record -> out.append(RecordJson.write(record)).append('\n'));
            }
        }
        return unreadable == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private boolean isWanted(SpecificRecord record) {
        String symbol = ResultKind.symbolOf(record);
        Instant time = ResultKind.timeOf(record);
        return (from == null || !time.isBefore(from))
                && (to == null || time.isBefore(to))
                && (symbols.isEmpty()
                        || (symbol != null
                                && symbols.stream().anyMatch(glob -> new SymbolPattern(glob).matches(symbol))));
    }

    private void skip(String why) {
        unreadable++;
        spec.commandLine().getErr().println("breakline: skipped " + why);
    }
}
