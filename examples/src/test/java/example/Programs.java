package example;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Runs Breakline's command, and others, as a user would. */
final class Programs {
    private Programs() {}

    static ProcessBuilder breakline(Object... arguments) {
        ProcessBuilder command = command(arguments);
        command.command().add(0, "../breakline");
        command.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        return command;
    }

    static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(
                new ArrayList<>(Stream.of(words).map(String::valueOf).toList()));
    }

    /** Returns the lines of standard output. */
    static List<String> run(ProcessBuilder command) throws IOException, InterruptedException {
        Path errors = Files.createTempFile("example", ".log");
        try {
            Process process = command.redirectError(errors.toFile()).start();
            List<String> lines = process.inputReader().lines().toList();
            assertThat(process.waitFor())
                    .withFailMessage(Files.readString(errors))
                    .isZero();
            return lines;
        } finally {
            Files.delete(errors);
        }
    }

    static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Writes three ticks an hour of walks that jump now and then, one symbol after another. */
    static Path writeTicks(Path folder) throws IOException {
        var random = new Random(7);
        List<String> lines = new ArrayList<>(List.of("symbol,time,price,size"));
        for (String symbol : List.of("AAA", "BBB", "CCC")) {
            double price = 100;
            for (int tick = 0; tick < 2_400; tick++) {
                price *= Math.exp(0.002 * random.nextGaussian() + (random.nextInt(400) == 0 ? 0.08 : 0));
                Instant time = Instant.parse("2024-01-01T00:00:00.000250Z").plusSeconds(1_200L * tick);
                lines.add(symbol + "," + time + "," + price + "," + (1 + random.nextInt(9)));
            }
        }
        return Files.write(folder.resolve("ticks.csv"), lines);
    }
}
