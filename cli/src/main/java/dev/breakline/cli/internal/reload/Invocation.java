package dev.breakline.cli.internal.reload;

import java.util.Set;
import java.util.function.Supplier;

/**
 * A command line, which can be parsed again with whatever its configuration file now holds.
 *
 * @param parseAgain returns a new object of the command's class
 * @param flags the keys that were given as flags, and so override the file's
 */
public record Invocation(Supplier<Object> parseAgain, Set<String> flags) {

    /** A command that wants to know its own. */
    public interface Aware {
        void invokedBy(Invocation invocation);
    }
}
