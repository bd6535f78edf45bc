package dev.breakline.cli.internal.feed;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.FeedOutlet;
import dev.breakline.ingest.internal.exchange.ExchangeOptions;
import dev.breakline.ingest.internal.exchange.FeedSettings;
import dev.breakline.ingest.internal.exchange.LiveFeed;
import dev.breakline.ingest.internal.exchange.Origins;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.format.Format;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how ticks are fetched, read and sent. */
public final class FeedOptions {
    /** The help for a command's sources. */
    public static final String SOURCES =
            "Instruments such as coinbase:BTC-USD, binance:ETHUSDT and kraken:SOL/USD; files or"
                    + " folders; or - for standard input. Default: the sources in --config.";

    @Option(
            names = "--history",
            paramLabel = "BARS",
            description =
                    "How far back a new instrument starts, if its venue has that much. Default: ${DEFAULT-VALUE}.")
    private int history = 3_000;

    @Mixin
    private final ExchangeOptions exchanges = new ExchangeOptions();

    @Option(
            names = "--speed",
            paramLabel = "TIMES",
            description = "Keep the pace of a file's ticks, this many times as fast. Default: full speed.")
    private @Nullable Double speed;

    @Mixin
    private final ReadOptions reading = new ReadOptions();

    /** Sorts the sources, and refuses what can be seen to be wrong before anything starts. */
    public Origins check(List<String> sources, Connection connection) {
        if (sources.isEmpty()) {
            throw new UsageException("name a SOURCE such as coinbase:BTC-USD, or list sources in the --config file");
        }
        if (speed != null && !(speed > 0)) {
            throw new UsageException("--speed must be above 0");
        }
        if (history < 0) {
            throw new UsageException("--history must not be negative");
        }
        if (connection.input().schema() != null && connection.input().encoding().format() == Format.AVRO_BARE) {
            throw new UsageException(
                    "feed writes Breakline's own schema, which bare Avro cannot tell from --tick-schema");
        }
        return Origins.of(sources);
    }

    FileFeed fileFeed(Connection connection, PrintWriter notes) {
        return new FileFeed(connection, reading, speed, notes);
    }

    LiveFeed liveFeed(FeedOutlet outlet) {
        return new LiveFeed(exchanges, outlet);
    }

    FeedSettings settings(String feeder, JobSettings job, Consumer<String> notes) {
        return new FeedSettings(
                feeder,
                history,
                symbol -> job.of(symbol).bars().grid(),
                symbol -> job.of(symbol).bars().lateness(),
                job.baskets()::seriesMadeOf,
                notes);
    }
}
