package dev.breakline.cli.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
    @Test
    void aThreadThatDiesInAFullHeapEndsTheProcessWithAdvice() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-Xmx16m", "-cp", System.getProperty("java.class.path"), Glutton.class.getName())
                .start();
        try {
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).isEqualTo(1);
            assertThat(new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains("breakline: out of memory", "JAVA_OPTS=-Xmx1g, or eat less");
        } finally {
            process.destroyForcibly();
        }
    }

    /** Waits for ever on a thread that fills the heap to the last byte and keeps it so. */
    static final class Glutton {
        private static Object[] eaten;

        private Glutton() {}

        public static void main(String[] args) throws InterruptedException {
            new HeapWatch(() -> 0, "eat less", warning -> {});
            new Thread(() -> {
                        while (true) {
                            eaten = new Object[] {eaten};
                        }
                    })
                    .start();
            Thread.sleep(Long.MAX_VALUE);
        }
    }
}
