package dev.breakline.cli.internal.kafka;

import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.schemas.RecordJson;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.ResultReader;
import dev.breakline.topics.internal.Topics;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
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

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    private long unreadable;

    @Override
    public Integer call() throws InterruptedException {
        Connection connection = kafka.connection();
        Topics.requireReachable(connection);
        PrintWriter out = spec.commandLine().getOut();
        try (var reader = new ResultReader(connection, List.of(output), fromBeginning, this::skip)) {
            // checkError flushes, and tells when the reader of a pipe has gone.
            while (!out.checkError() && !(exitAtEnd && reader.caughtUp())) {
                reader.poll(Duration.ofMillis(200))
                        .forEach(record -> out.append(RecordJson.write(record)).append('\n'));
            }
        }
        return unreadable == 0 ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void skip(String why) {
        unreadable++;
        spec.commandLine().getErr().println("breakline: skipped " + why);
    }
}
