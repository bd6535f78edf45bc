package dev.breakline.job.internal.config;

import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Instants;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.SymbolPattern;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.core.internal.grid.TradingDays;
import dev.breakline.job.internal.config.Basket.Purpose;
import dev.breakline.job.internal.config.JobSettings.Rule;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that decide the job's results: the same for demo, run, replay and a cluster. */
public final class JobOptions {

    @Mixin
    private final ConfigFile config = new ConfigFile();

    @Mixin
    private final SymbolOptions symbols = new SymbolOptions();

    @Mixin
    private final BasketOptions baskets = new BasketOptions();

    @Option(
            names = "--splits",
            paramLabel = "FILE",
            description =
                    "A table of symbol,date,ratio (new shares for one old), for prices that are not adjusted. These"
                            + " splits raise no break, and bars stay as traded.")
    private @Nullable Path splits;

    @Option(
            names = "--alert-from",
            paramLabel = "TIME",
            converter = Instants.class,
            description = "Learn from all ticks, but raise only the moves, breaks and turns detected after this time.")
    private @Nullable Instant alertFrom;

    @Option(
            names = "--max-future",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Reject a tick dated further than this ahead of the clock. Default: 1h.")
    private Duration maxFuture = Duration.ofHours(1);

    @Option(
            names = "--clock-skew",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "How far ahead of the clock a tick may be dated and still close bars. Default: 2s.")
    private Duration clockSkew = Duration.ofSeconds(2);

    @Option(
            names = "--expire-after",
            paramLabel = "DURATION",
            converter = Durations.class,
            description = "Forget a symbol that is silent for this long, and for at least 100 bars. Default: 100d.")
    private Duration expireAfter = Duration.ofDays(100);

    @Option(
            names = "--cached-symbols",
            paramLabel = "COUNT",
            description =
                    "The symbols whose models each parallel task keeps ready in memory. Default: ${DEFAULT-VALUE}.")
    private int cachedSymbols = 20_000;

    /** Reads options as a command line would; for tests and benchmarks. */
    public static JobSettings parse(String... args) {
        var options = new JobOptions();
        ConfigFile.merge(parser(options).parseArgs(args));
        return options.settings();
    }

    /** A parser with the conventions of every Breakline command. */
    public static CommandLine parser(Object command) {
        return withConventions(new CommandLine(command));
    }

    /** Applies them to a parser and the subcommands that it has by now. */
    public static CommandLine withConventions(CommandLine parser) {
        return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    public ConfigFile config() {
        return config;
    }

    public Optional<Path> splitsFile() {
        return Optional.ofNullable(splits);
    }

    public boolean namesBar() {
        return symbols.namesBar();
    }

    /** Adds a market, unless the user has named any. */
    public void suggestMarket(String name, List<String> members) {
        baskets.suggestMarket(name, members);
    }

    /** Sets the rate of moves, unless the user has. */
    public void suggestMovesEvery(Duration every) {
        symbols.suggestMovesEvery(every);
    }

    public JobSettings settings() {
        if (cachedSymbols < 1) {
            throw new UsageException("--cached-symbols must be at least 1");
        }
        var settings = new JobSettings(
                symbols.settings(),
                overrides(),
                baskets.baskets(),
                Map.of(),
                Map.of(),
                maxFuture,
                clockSkew,
                expireAfter,
                alertFrom == null ? Long.MIN_VALUE : Micros.of(alertFrom),
                cachedSymbols);
        checkBaskets(settings);
        return splits == null
                ? settings
                : settings.with(SplitsFile.read(splits, symbol -> zoneOf(symbol, settings)), Map.of());
    }

    private List<Rule> overrides() {
        List<Rule> rules = new ArrayList<>();
        config.symbolArguments().forEach((glob, arguments) -> {
            SymbolOptions overridden = symbols.clone();
            try {
                parser(overridden).parseArgs(arguments.toArray(String[]::new));
                rules.add(new Rule(new SymbolPattern(glob), overridden.settings(), overridden.namesBar()));
            } catch (ParameterException | UsageException e) {
                throw new UsageException("in the configuration of '" + glob + "': " + e.getMessage(), e);
            }
        });
        return List.copyOf(rules);
    }

    private static ZoneId zoneOf(String symbol, JobSettings settings) {
        TradingDays days = settings.of(symbol).bars().grid().days();
        return days == null ? ZoneOffset.UTC : days.zone();
    }

    private static void checkBaskets(JobSettings settings) {
        if (settings.defaults().model() == Model.VARMA
                && settings.baskets().all().stream().noneMatch(basket -> basket.purpose() == Purpose.GROUP)) {
            throw new UsageException("--model varma needs the symbols to forecast together: --group NAME=SYMBOL,...");
        }
        for (Basket basket : settings.baskets().all()) {
            BarGrid grid = settings.barsOf(basket).grid();
            // The patterns under "symbols" are tried as if they were symbols: if the basket holds "BTC*", it holds what
            // that matches.
            Stream<String> configured = settings.overrides().stream()
                    .map(rule -> rule.pattern().glob())
                    .filter(glob -> settings.baskets().holding(glob).contains(basket));
            Stream.concat(basket.members().stream(), configured)
                    .filter(member -> !settings.of(member).bars().grid().equals(grid))
                    .findFirst()
                    .ifPresent(member -> {
                        throw new UsageException("%s mixes bar widths, zones or sessions: %s and %s"
                                .formatted(basket, basket.members().get(0), member));
                    });
        }
    }
}
