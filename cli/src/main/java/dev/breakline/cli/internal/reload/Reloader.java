package dev.breakline.cli.internal.reload;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.job.internal.config.ConfigFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** Notices that a command's files were saved, says what changed, and has it applied. A broken file changes nothing. */
public final class Reloader<C extends Reloader.Configured> {

    private static final String PROBLEM = "configuration";

    private final Class<C> type;
    private final Invocation invocation;
    private final Set<String> liveKeys;
    private final Set<String> ownKeys;
    private final PrintWriter notes;
    private C current;
    private List<Path> files;
    private Map<Path, String> applied;
    private Map<Path, String> tried;
    private Map<Path, String> lastSeen;
    private boolean broken;

    /** A command as it was parsed. */
    public interface Configured {

        ConfigFile config();

        /** The other files that its options name, and whose changes count too. */
        List<Path> namedFiles();
    }

    /** Makes a change, or throws and leaves everything as it was. */
    public interface Change<C> {
        void apply(C fresh, Set<String> keys, Set<Path> savedFiles) throws Exception;
    }

    /** The {@code liveKeys} are those that the command can take up while it runs. */
    public Reloader(Class<C> type, CommandSpec command, Invocation invocation, Set<String> liveKeys) {
        this.type = type;
        this.invocation = invocation;
        this.liveKeys = liveKeys;
        ownKeys = ConfigFile.keys(command);
        notes = command.commandLine().getErr();
        current = type.cast(command.userObject());
        files = filesOf(current);
        applied = stamps();
        tried = applied;
        lastSeen = applied;
    }

    /** Call it about once a second. It waits until a file has stopped changing, since an editor writes in steps. */
    public void check(Problems problems, Change<C> change) throws Exception {
        Map<Path, String> seen = stamps();
        boolean due = seen.equals(lastSeen) && !seen.equals(tried);
        lastSeen = seen;
        if (!due) {
            return;
        }
        try {
            reload(change, seen);
            broken = false;
            problems.clear(PROBLEM);
        } catch (RuntimeException e) {
            String words = "The saved configuration is not used, and everything runs as it was: " + Causes.describe(e);
            if (broken) {
                notes.println(Printable.of(words));
            }
            broken = true;
            problems.report(PROBLEM, words);
        }
        // What was saved while the change was being made must still count as new.
        tried = stamps();
        tried.replaceAll(seen::getOrDefault);
        applied = broken ? applied : tried;
    }

    private void reload(Change<C> change, Map<Path, String> seen) throws Exception {
        C fresh = type.cast(invocation.parseAgain().get());
        // Noted before the change is tried: if it fails because a file is missing, creating that file must cause
        // another try.
        files = Stream.concat(filesOf(current).stream(), filesOf(fresh).stream())
                .toList();
        Set<String> keys = new TreeSet<>();
        for (Edit edit : Edit.between(current.config().tree(), fresh.config().tree())) {
            if (liveKeys.contains(edit.key()) && !invocation.flags().contains(edit.key())) {
                keys.add(edit.key());
                notes.println("Configuration: " + edit.words(true));
            } else if (liveKeys.contains(edit.key()) || ownKeys.contains(edit.key())) {
                String why = invocation.flags().contains(edit.key())
                        ? ", but the command line overrides it"
                        : ", which takes effect at the next start";
                notes.println("Configuration: " + edit.words(false) + why);
            }
        }
        Set<Path> saved = new HashSet<>(current.namedFiles());
        saved.removeIf(file -> Objects.equals(seen.get(file), applied.get(file)));
        saved.forEach(file -> notes.println("Configuration: " + Printable.of(file + " was saved")));
        change.apply(fresh, keys, saved);
        current = fresh;
        files = filesOf(fresh);
    }

    private Map<Path, String> stamps() {
        Map<Path, String> stamps = new HashMap<>();
        for (Path file : files) {
            try {
                var attributes = Files.readAttributes(file, BasicFileAttributes.class);
                stamps.put(file, attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey());
            } catch (IOException absent) {
                stamps.put(file, "");
            }
        }
        return stamps;
    }

    private static List<Path> filesOf(Configured command) {
        return Stream.concat(command.config().file().stream(), command.namedFiles().stream())
                .toList();
    }
}
