package dev.breakline.job.internal.config;

import static dev.breakline.analytics.forecast.GroupForecaster.MAX_MEMBERS;

import dev.breakline.ingest.internal.common.Durations;
import dev.breakline.ingest.internal.common.Instants;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.common.SymbolPattern;
import dev.breakline.ingest.internal.common.UsageException;
import dev.breakline.job.internal.config.JobSettings.Group;
import dev.breakline.job.internal.config.JobSettings.Rule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    @Option(
            names = "--group",
            paramLabel = "NAME=SYMBOL,...",
            description = "Symbols to forecast together with the varma model.")
    private Map<String, String> groups = new LinkedHashMap<>();

    @Option(
            names = "--alert-from",
            paramLabel = "TIME",
            converter = Instants.class,
            description = "Learn from all ticks, but raise only the breaks detected after this time.")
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

    public boolean namesBar() {
        return symbols.namesBar();
    }

    public JobSettings settings() {
        if (cachedSymbols < 1) {
            throw new UsageException("--cached-symbols must be at least 1");
        }
        var settings = new JobSettings(
                symbols.settings(),
                overrides(),
                groupsByMember(),
                Map.of(),
                maxFuture,
                clockSkew,
                expireAfter,
                alertFrom == null ? Long.MIN_VALUE : Micros.of(alertFrom),
                cachedSymbols);
        checkGroups(settings);
        return settings;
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

    private Map<String, Group> groupsByMember() {
        Map<String, Group> byMember = new HashMap<>();
        groups.forEach((name, listed) -> {
            var group = new Group(name, List.of(listed.split("\\s*,\\s*")));
            if (group.members().size() < 2 || group.members().size() > MAX_MEMBERS) {
                throw new UsageException("the group " + name + " must have 2 to " + MAX_MEMBERS + " symbols");
            }
            for (String member : group.members()) {
                if (byMember.put(member, group) != null) {
                    throw new UsageException(member + " is named twice in the groups");
                }
            }
        });
        return Map.copyOf(byMember);
    }

    private static void checkGroups(JobSettings settings) {
        if (settings.groups().isEmpty() && settings.defaults().model() == Model.VARMA) {
            throw new UsageException("--model varma needs the symbols to forecast together: --group NAME=SYMBOL,...");
        }
        settings.groups().forEach((member, group) -> {
            String first = group.members().get(0);
            if (!settings.of(member)
                    .bars()
                    .grid()
                    .equals(settings.of(first).bars().grid())) {
                throw new UsageException("the group " + group.name() + " mixes bar widths, zones or sessions: " + first
                        + " and " + member);
            }
        });
    }
}
