package dev.breakline.cli.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The outcome of another program, with its two outputs as one. */
public record Tool(int status, String output) {
    public static Tool run(Object... words) throws IOException, InterruptedException {
        return run(command(words));
    }

    public static Tool run(ProcessBuilder command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("breakline-tool", ".txt");
        Process process = command.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            return new Tool(process.waitFor(), Files.readString(output));
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    public static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList());
    }

    /** The file that the build names in a system property. A quick build makes none, and the test is skipped. */
    public static Path assumeBuilt(String property) {
        assumeTrue(System.getProperty(property) != null, "a build with -Dquick makes no " + property);
        return Path.of(System.getProperty(property));
    }

    /** Returns the output, once it is sure that the program succeeded. */
    public String succeeded() {
        assertThat(status).as(output).isZero();
        return output;
    }
}
