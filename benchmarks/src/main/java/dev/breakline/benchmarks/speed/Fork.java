package dev.breakline.benchmarks.speed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.FutureTask;

/** A main class in a JVM of its own, with the product's flags and any flags that this JVM was given. */
final class Fork implements AutoCloseable {
    static final int USUAL_GIGABYTES = 2;

    private final Process process;
    private final BufferedReader output;

    Fork(Class<?> main, Object... args) throws IOException {
        this(USUAL_GIGABYTES, main, args);
    }

    Fork(int heapGigabytes, Class<?> main, Object... args) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx" + heapGigabytes + "g");
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        output = process.inputReader(StandardCharsets.UTF_8);
    }

    /** Runs a class to its end, and returns the seconds from start to exit. */
    static double seconds(Class<?> main, Object... args) throws IOException, InterruptedException {
        long started = System.nanoTime();
        try (var fork = new Fork(main, args)) {
            fork.output.transferTo(Writer.nullWriter());
            if (fork.process.waitFor() != 0) {
                throw new IllegalStateException(main.getName() + " failed");
            }
            return (System.nanoTime() - started) / 1e9;
        }
    }

    /** Sends a line to its standard input, and returns the next line that it prints. */
    String ask(String question) throws IOException {
        process.outputWriter(StandardCharsets.UTF_8)
                .append(question)
                .append('\n')
                .flush();
        return Objects.requireNonNull(output.readLine(), "the forked JVM ended without an answer");
    }

    /** For a process that nobody asks, which would stop when its pipe is full. */
    void ignoreOutput() {
        var drain = new Thread(new FutureTask<>(() -> output.transferTo(Writer.nullWriter())));
        drain.setDaemon(true);
        drain.start();
    }

    void signal(String name) throws IOException, InterruptedException {
        var kill = new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid());
        if (kill.inheritIO().start().waitFor() != 0) {
            throw new IOException("cannot send the signal " + name + " to the forked JVM: " + process);
        }
    }

    @Override
    public void close() throws InterruptedException {
        process.destroyForcibly();
        process.waitFor();
    }
}
