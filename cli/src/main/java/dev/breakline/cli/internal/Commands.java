package dev.breakline.cli.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.cli.internal.alert.AlertCommand;
import dev.breakline.cli.internal.alert.MuteCommand;
import dev.breakline.cli.internal.demo.DemoCommand;
import dev.breakline.cli.internal.engine.RunCommand;
import dev.breakline.cli.internal.feed.FeedCommand;
import dev.breakline.cli.internal.fit.FitCommand;
import dev.breakline.cli.internal.kafka.BrokerCommand;
import dev.breakline.cli.internal.kafka.TailCommand;
import dev.breakline.cli.internal.monitor.MonitorCommand;
import dev.breakline.cli.internal.process.HeapWatch;
import dev.breakline.cli.internal.process.Logs;
import dev.breakline.cli.internal.read.ReadCommand;
import dev.breakline.cli.internal.reload.Invocation;
import dev.breakline.cli.internal.replay.ReplayCommand;
import dev.breakline.cli.internal.watch.WatchCommand;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.job.internal.config.JobOptions;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs the command and turns any failure into one line and an exit status. */
@Command(
        name = "breakline",
        description = "Structural breaks, trend segments and forecasts from market ticks.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
public final class Commands {
    static final List<Class<?>> ALL = List.of(
            DemoCommand.class,
            WatchCommand.class,
            RunCommand.class,
            ReplayCommand.class,
            BrokerCommand.class,
            FeedCommand.class,
            TailCommand.class,
            MonitorCommand.class,
            AlertCommand.class,
            MuteCommand.class,
            ReadCommand.class,
            FitCommand.class);

    /** What picocli adds when it cannot convert a value, which says nothing more to a user. */
    private static final Pattern QUOTED_EXCEPTION = Pattern.compile(" \\(java\\.[\\w.]+Exception\\b.*\\)$");

    private Commands() {}

    /** Returns the exit status: 0 done, 1 failed, 2 wrong usage or unreadable input. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        if (args.length > 0 && args[0].equals("replay")) {
            Logs.prepare();
        }
        int status = parser(needed(args))
                .setOut(out)
                .setErr(err)
                .setExecutionStrategy(Commands::run)
                .setParameterExceptionHandler((wrong, ignored) -> misuse(wrong, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> failure(failure, err))
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    static CommandLine parser(List<Class<?>> commands) {
        var parser = new CommandLine(new Commands());
        // Given only the class, picocli would not apply its model transformer.
        commands.forEach(command -> parser.addSubcommand(new CommandLine(command)));
        return JobOptions.withConventions(parser);
    }

    // Only the named command is built, since building all would slow each start. All are needed to check the keys of a
    // --config file.
    private static List<Class<?>> needed(String[] args) {
        if (args.length == 1 && List.of("--version", "-V").contains(args[0])) {
            return List.of();
        }
        List<Class<?>> named = ALL.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        return named.isEmpty() || Arrays.stream(args).anyMatch(arg -> arg.startsWith("--config")) ? ALL : named;
    }

    private static int run(ParseResult parsed) {
        parsed.asCommandLineList().forEach(Commands::refuseUrls);
        try {
            String[] args = parsed.originalArgs().toArray(String[]::new);
            if (last(parsed).commandSpec().userObject() instanceof Invocation.Aware command) {
                command.invokedBy(new Invocation(() -> parseAgain(args), flags(last(parsed))));
            }
            return new RunLast().execute(ConfigFile.merge(parsed));
        } catch (UsageException | OutOfMemoryError e) {
            throw new ExecutionException(parsed.commandSpec().commandLine(), "", e);
        }
    }

    private static Object parseAgain(String... args) {
        return last(ConfigFile.merge(parser(needed(args)).parseArgs(args)))
                .commandSpec()
                .userObject();
    }

    private static ParseResult last(ParseResult parsed) {
        return parsed.hasSubcommand() ? last(parsed.subcommand()) : parsed;
    }

    // The entries of a map, such as the markets, are added to the file's and override none.
    private static Set<String> flags(ParseResult command) {
        return Stream.concat(
                        command.matchedOptions().stream()
                                .filter(option -> option.type() != Map.class)
                                .map(option -> option.longestName().substring(2)),
                        command.matchedPositionals().stream().map(source -> "sources"))
                .collect(Collectors.toSet());
    }

    // A URL would otherwise be taken for a file, and printed, with its secret, in the message that the file is missing.
    private static void refuseUrls(CommandLine command) {
        if (command.getParseResult().matchedPositionals().stream()
                .flatMap(parameter -> parameter.originalStringValues().stream())
                .anyMatch(argument -> argument.matches("(?is)https?://.*"))) {
            throw new ParameterException(
                    command, "a URL is no input: download a file first, and put a webhook's after --webhook");
        }
    }

    private static int misuse(ParameterException wrong, PrintWriter err) {
        String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
        String cause = QUOTED_EXCEPTION.matcher(Causes.firstLine(wrong)).replaceFirst("");
        // Removes URLs from picocli's message: it quotes any argument that it does not understand, and a webhook's URL
        // is a secret.
        String shown = cause.replaceFirst(wrong instanceof UnmatchedArgumentException ? "/.*" : "(?<=:)//.*", "/...'");
        err.println("breakline: " + Printable.of(shown) + " (see '" + command + " --help')");
        return ExitCode.USAGE;
    }

    private static int failure(Exception failure, PrintWriter err) {
        boolean misuse = failure instanceof UsageException || failure instanceof FitException;
        if (!misuse) {
            LoggerFactory.getLogger(Commands.class).error("The command failed", failure);
        }
        String cause = Causes.describe(failure);
        err.println("breakline: " + Printable.of(HeapWatch.ranOut(cause) ? HeapWatch.shortage() : cause));
        return misuse ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "breakline "
                        + Objects.toString(Commands.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
