package dev.breakline.core.support;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The outside programs that tests talk to. Without its program a test is skipped, but under CI=true it fails. */
public final class Programs {
    private Programs() {}

    /** The first of these names that is on the PATH. */
    public static File require(String... names) {
        Optional<File> found = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
        require(names[0], found.isPresent());
        return found.orElseThrow();
    }

    public static void require(String what, boolean installed) {
        if (installed) {
            return;
        }
        String reason = what + " is not installed";
        if ("true".equals(System.getenv("CI"))) {
            throw new AssertionError(reason);
        }
        // Maven sends System.err to a file.
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8)
                .println("Skipped: " + reason);
        Assumptions.abort(reason);
    }
}
