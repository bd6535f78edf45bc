package dev.breakline.job.internal.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.breakline.core.internal.common.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code --config}: a YAML file whose keys are the options' names, so that flags and files cannot drift apart. */
public final class ConfigFile {
    private static final String OPTION = "--config";
    private static final String SYMBOLS = "symbols";
    private static final String SOURCES = "sources";
    private static final String ROUTES = "routes";

    @Option(
            names = OPTION,
            paramLabel = "FILE",
            description = "A YAML file of options, without their dashes. Flags override it.")
    private @Nullable Path file;

    private @Nullable JsonNode tree;

    /** Parses again with what the command's file, if it names one, adds to its flags. */
    public static ParseResult merge(ParseResult parsed) {
        List<CommandLine> commands = parsed.asCommandLineList();
        CommandLine command = commands.get(commands.size() - 1);
        ParseResult flags = command.getParseResult();
        if (!flags.hasMatchedOption(OPTION) || flags.isUsageHelpRequested()) {
            return parsed;
        }
        Path file = flags.matchedOption(OPTION).getValue();
        Set<String> known = knownKeys(commands.get(0));
        List<String> added = new ArrayList<>();
        read(file).properties().forEach(entry -> {
            String key = requireKnown(entry.getKey(), known, file);
            OptionSpec option = command.getCommandSpec().findOption("--" + key);
            // One file serves every command, so a key of another command is passed over.
            if (option != null && (option.type() == Map.class || !flags.hasMatchedOption(option))) {
                added.addAll(arguments(key, entry.getValue()));
            }
        });
        List<String> all = new ArrayList<>(parsed.originalArgs());
        all.addAll(commands.size() - 1, added);
        try {
            return commands.get(0).parseArgs(all.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new UsageException(file + ": " + e.getMessage(), e);
        }
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** What the file held when this was first asked; nothing if there is no file. */
    public JsonNode tree() {
        if (tree == null) {
            tree = file == null ? MissingNode.getInstance() : read(file);
        }
        return tree;
    }

    /** The sources on the command line, or else those in the file. */
    public List<String> sourcesOr(List<String> given) {
        JsonNode listed = tree().path(SOURCES);
        List<JsonNode> items = listed.isContainerNode() ? itemsOf(listed).toList() : List.of(listed);
        if (listed.isObject() || items.stream().anyMatch(JsonNode::isContainerNode)) {
            throw new UsageException(file + ": sources must be a list such as [coinbase:BTC-USD, coinbase:ETH-USD]");
        }
        return given.isEmpty()
                ? items.stream()
                        .map(item -> item.asText(""))
                        .filter(source -> !source.isEmpty())
                        .toList()
                : given;
    }

    /** The options under each name of the {@code routes} section, which may be any of these keys. */
    public Map<String, List<String>> routeArguments(Set<String> keys) {
        for (Map.Entry<String, JsonNode> pattern : tree().path(SYMBOLS).properties()) {
            for (String key : keys) {
                if (pattern.getValue().has(key)) {
                    throw new UsageException(
                            "%s: '%s' cannot be set under symbols; put it in a route under routes,".formatted(file, key)
                                    + " with only-symbols: [\"" + pattern.getKey() + "\"]");
                }
            }
        }
        return argumentsUnder(ROUTES, keys);
    }

    /** The options under each pattern of the {@code symbols} section. */
    Map<String, List<String>> symbolArguments() {
        return file == null
                ? Map.of()
                : argumentsUnder(SYMBOLS, keys(CommandSpec.forAnnotatedObject(new SymbolOptions())));
    }

    /** The keys that stand for a command's options. */
    public static Set<String> keys(CommandSpec command) {
        return command.options().stream()
                .map(option -> option.longestName().substring(2))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    // In the file's order, since the first pattern that matches applies.
    private Map<String, List<String>> argumentsUnder(String section, Set<String> known) {
        Map<String, List<String>> byName = new LinkedHashMap<>();
        if (file == null) {
            return byName;
        }
        for (Map.Entry<String, JsonNode> named : section(tree().path(section), section, file)) {
            List<String> arguments = new ArrayList<>();
            for (Map.Entry<String, JsonNode> entry : section(named.getValue(), named.getKey(), file)) {
                arguments.addAll(arguments(requireKnown(entry.getKey(), known, file), entry.getValue()));
            }
            byName.put(named.getKey(), arguments);
        }
        return byName;
    }

    private static JsonNode read(Path file) {
        try {
            JsonNode root = YAMLMapper.builder()
                    .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
                    .enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS)
                    .build()
                    .readTree(file.toFile());
            section(root, "the file", file);
            return root;
        } catch (JsonProcessingException e) {
            // The parser's further lines quote the file, which may hold a secret.
            String cause = e.getOriginalMessage().lines().findFirst().orElse("");
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw new UsageException(file + ", near line " + line + ": not valid YAML: " + cause, e);
        } catch (IOException e) {
            throw new UsageException("cannot read the configuration " + e.getMessage(), e);
        }
    }

    private static Set<Map.Entry<String, JsonNode>> section(JsonNode node, String name, Path file) {
        if (!node.isObject() && !node.isMissingNode() && !node.isNull()) {
            throw new UsageException(file + ": " + name + " must hold lines of 'key: value'");
        }
        return node.properties();
    }

    private static List<String> arguments(String key, JsonNode value) {
        List<String> arguments = new ArrayList<>();
        String option = "--" + key + "=";
        if (value.isObject()) {
            value.properties().forEach(entry -> arguments.add(option + entry.getKey() + "=" + text(entry.getValue())));
        } else if (value.isArray()) {
            value.forEach(item -> arguments.add(option + text(item)));
        } else {
            arguments.add(option + text(value));
        }
        return arguments;
    }

    private static String text(JsonNode value) {
        return value.isArray()
                ? itemsOf(value).map(JsonNode::asText).collect(Collectors.joining(","))
                : value.asText("");
    }

    // Not valueStream(): in a user's own job, Flink's Kafka connector may bring a Jackson that is too old to have it.
    private static Stream<JsonNode> itemsOf(JsonNode list) {
        return StreamSupport.stream(list.spliterator(), false);
    }

    private static Set<String> knownKeys(CommandLine root) {
        Set<String> known = keys(root.getCommandSpec());
        root.getSubcommands().values().forEach(command -> known.addAll(keys(command.getCommandSpec())));
        known.removeAll(Set.of("config", "help", "version"));
        known.addAll(Set.of(SYMBOLS, SOURCES, ROUTES));
        return known;
    }

    private static String requireKnown(String key, Set<String> known, Path file) {
        if (known.contains(key)) {
            return key;
        }
        String nearest = known.stream()
                .min(Comparator.comparing(
                        other -> LevenshteinDistance.getDefaultInstance().apply(key, other)))
                .orElseThrow();
        throw new UsageException(
                file + ": unknown key '" + key + "'; the nearest one allowed there is '" + nearest + "'");
    }
}
