package dev.breakline.cli.internal.replay;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.cli.internal.export.TableFormat;
import dev.breakline.cli.internal.history.PastTicks;
import dev.breakline.cli.internal.history.PastTicks.Input;
import dev.breakline.cli.internal.history.Progress;
import dev.breakline.cli.internal.history.StreamedFile;
import dev.breakline.cli.internal.history.TickHistory;
import dev.breakline.cli.internal.process.Logs;
import dev.breakline.core.internal.common.Instants;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.exchange.ExchangeOptions;
import dev.breakline.ingest.internal.exchange.Origins;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.config.Baskets;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.config.SettingsText;
import dev.breakline.topics.internal.KafkaOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.apache.logging.log4j.Level;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code breakline replay}. */
@Command(
        name = "replay",
        description = {
            "Runs the same job over history, from files, exchanges or a topic.",
            "It writes the results as JSON lines, with summary.json and report.html."
        })
public final class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "SOURCE",
            description =
                    "Files, folders, or - for standard input, in any order; or instruments such as"
                            + " coinbase:BTC-USD, whose candles are downloaded from --from on. Default: the sources in --config.")
    private List<String> sources = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the results.")
    private Path out;

    @Option(
            names = "--out-format",
            paramLabel = "FORMAT",
            description = "csv or parquet adds the results as tables. Default: jsonl alone.")
    private TableFormat outFormat = TableFormat.JSONL;

    @Option(
            names = "--topic",
            paramLabel = "TOPIC",
            split = ",",
            description = "Replay topics in place of files. The live job's offsets and output stay untouched.")
    private List<String> topics = new ArrayList<>();

    @Option(names = "--from", paramLabel = "TIME", converter = Instants.class, description = "Leave out earlier ticks.")
    private @Nullable Instant from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            converter = Instants.class,
            description = "Leave out ticks from this time on.")
    private @Nullable Instant to;

    @Option(names = "--parallelism", paramLabel = "TASKS", description = "Default: ${DEFAULT-VALUE}.")
    private int parallelism = 1;

    @Mixin
    private final JobOptions job = new JobOptions();

    @Mixin
    private final ReadOptions reading = new ReadOptions();

    @Mixin
    private final ExchangeOptions exchanges = new ExchangeOptions();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private final DisplayZone display = new DisplayZone();

    @Override
    public Integer call() throws Exception {
        long startedAt = System.nanoTime();
        if (topics.isEmpty()) {
            sources = job.config().sourcesOr(sources);
        }
        if (sources.isEmpty() == topics.isEmpty()) {
            throw new UsageException("replay takes either files or --topic");
        }
        JobSettings settings = job.settings();
        LongPredicate wanted = timeRange();
        refuseToOverwriteInput();
        // Results are made beside their place, so that a failure leaves those of an earlier replay whole.
        Path draft = draftFolder();
        var onCtrlC = new Thread(() -> FileUtils.deleteDirectoryQuietly(draft.toFile()));
        Runtime.getRuntime().addShutdownHook(onCtrlC);
        try {
            Logs.writeTo(out, Level.ERROR);
            Summary summary = replay(settings, wanted, draft);
            try (Stream<Path> made = Files.list(draft)) {
                for (Path file : made.filter(Files::isRegularFile).toList()) {
                    Files.move(file, out.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
                }
            }
            double seconds = (System.nanoTime() - startedAt) / 1e9;
            spec.commandLine().getOut().println("The report is " + out.resolve("report.html"));
            notes().printf(Locale.ROOT, "Took %.1f s: %,.0f ticks a second.%n", seconds, summary.ticks() / seconds);
        } finally {
            FileUtils.deleteDirectory(draft.toFile());
            Runtime.getRuntime().removeShutdownHook(onCtrlC);
        }
        return ExitCode.OK;
    }

    private Summary replay(JobSettings given, LongPredicate wanted, Path draft) throws Exception {
        Path scratch = Files.createDirectory(draft.resolve("scratch"));
        List<Path> files = Origins.of(sources).files();
        var progress = new Progress(notes());
        var replay = new Replay(parallelism, scratch, progress);
        try (replay;
                progress) {
            if (sources.size() == 1 && files.size() == 1 && StreamedFile.suits(files.get(0))) {
                try (var results = new ResultFiles(draft, outFormat);
                        var file = new StreamedFile(files.get(0), reading, !job.namesBar(), wanted, results::write)) {
                    return play(replay, file, given, results, progress);
                } catch (StreamedFile.NeedsSorting e) {
                    progress.show("Reading again, to sort");
                }
            }
            try (var results = new ResultFiles(draft, outFormat);
                    var history = new TickHistory(scratch, wanted, results::write, progress)) {
                read(history, given);
                return play(replay, history, given, results, progress);
            }
        } catch (Exception | OutOfMemoryError e) {
            replay.explain(e);
            throw e;
        }
    }

    private Summary play(Replay replay, PastTicks history, JobSettings given, ResultFiles results, Progress progress)
            throws Exception {
        JobSettings settings = job.namesBar() ? given : given.withRowWidths(history.rowWidths());
        long outsideSession = replay.run(history, settings, results);
        List<Input> inputs = history.inputs();
        replay.beginToClose();
        progress.close();
        ResultCounts tally = results.tally();
        review(settings.baskets(), tally);
        Summary summary = Summary.of(inputs, SettingsText.of(settings), tally, outsideSession);
        results.finish(summary, display.zone());
        inputs.forEach(input -> input.notes().forEach(note -> notes().println(Printable.of(note))));
        summary.print(
                spec.commandLine().getOut(), tally.rarestLines(display.zone()), tally.strongestLines(display.zone()));
        return summary;
    }

    /** A live job can only reject the ticks of a symbol that clashes with its options; a replay refuses the options. */
    private void review(Baskets baskets, ResultCounts tally) {
        for (String symbol : tally.refusedSymbols) {
            String objection = baskets.objection(symbol);
            if (objection != null) {
                throw new UsageException(Printable.of(objection));
            }
        }
        for (Basket basket : baskets.all()) {
            if (basket.isSeries() && !tally.hasBars(basket.name())) {
                notes().println(Printable.of(
                        "There are no bars of %s: check that %s are spelt as in the data and have bars of the same times."
                                .formatted(basket, String.join(", ", basket.members()))));
            }
        }
    }

    private void read(TickHistory history, JobSettings settings) throws InterruptedException {
        Origins origins = Origins.of(sources);
        if (!origins.listings().isEmpty()) {
            if (from == null) {
                throw new UsageException("to replay an instrument, say with --from how far back to download");
            }
            history.download(
                    origins.listings(),
                    exchanges,
                    settings,
                    Micros.of(from),
                    to == null ? Long.MAX_VALUE : Micros.of(to));
        }
        if (!origins.files().isEmpty()) {
            history.readFiles(origins.files(), reading);
        }
        if (!topics.isEmpty()) {
            history.readTopics(kafka.connection(), topics);
        }
    }

    // A file of prices may well be called bars.csv.
    private void refuseToOverwriteInput() throws IOException {
        for (Path table : outFormat.files(out)) {
            for (Path input : Origins.of(sources).files()) {
                if (Files.exists(table)
                        && Files.exists(input)
                        && table.toRealPath().startsWith(input.toRealPath())) {
                    throw new UsageException(table + " is an input, which a result would replace; give another --out");
                }
            }
        }
    }

    private LongPredicate timeRange() {
        long first = from == null ? Long.MIN_VALUE : Micros.of(from);
        long last = to == null ? Long.MAX_VALUE : Micros.of(to) - 1;
        if (first > last) {
            throw new UsageException("--from must be before --to");
        }
        return time -> time >= first && time <= last;
    }

    private Path draftFolder() {
        try {
            return Files.createTempDirectory(Files.createDirectories(out), ".replay-");
        } catch (IOException e) {
            throw new UsageException("cannot write to the folder " + out + ": " + e, e);
        }
    }

    private PrintWriter notes() {
        return spec.commandLine().getErr();
    }
}
