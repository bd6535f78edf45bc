package dev.breakline.cli.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.common.Problems;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Exit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskWatchTest {
    private final List<String> notes = new ArrayList<>();
    private final Problems problems = new Problems(notes::add);

    @Test
    void itWarnsOnceWhileTheRoomWaversAndSaysWhenThereIsEnough() {
        for (long megabytes : List.of(5_000L, 1_000L, 1_100L, 900L)) {
            DiskWatch.judge(megabytes << 20, 500L << 30, problems);
        }
        assertThat(notes).singleElement().asString().contains("only 1,000 MB left");
        assertThat(problems.current()).singleElement().matches(Problems.Problem::urgent);

        DiskWatch.judge(2L << 30, 500L << 30, problems);
        assertThat(problems.current()).isEmpty();
    }

    @Test
    void aSmallDiskThatIsMostlyFreeIsNoProblem() {
        DiskWatch.judge(300L << 20, 400L << 20, problems);
        DiskWatch.judge(0, 0, problems);

        assertThat(notes).isEmpty();
    }

    @Test
    void kafkaDoesNotEndTheProcessWithoutAWord(@TempDir Path folder) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Halter.class.getName(), folder.toString())
                .start();
        try {
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).isEqualTo(1);
            assertThat(new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains("breakline: the embedded Kafka has failed", folder.toString());
        } finally {
            process.destroyForcibly();
        }
    }

    /** Ends as a broker does that cannot write. */
    static final class Halter {
        private Halter() {}

        public static void main(String[] args) {
            new DiskWatch(Path.of(args[0]), new Problems(System.err::println), System.err::println);
            Exit.halt(1);
        }
    }
}
