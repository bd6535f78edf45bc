package dev.breakline.ingest.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Damages every example at random: the reader may refuse the result, but not crash or break its promises. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 8);
    private static final List<String> SPLINTERS = List.of(
            ",",
            ";",
            "\t",
            "\"",
            "\n",
            "\r",
            " ",
            ".",
            "-",
            ":",
            "{",
            "}",
            "[",
            "]",
            "\\",
            "\0",
            "e999",
            "99999999999999999999",
            "null",
            "é",
            "٣",
            "=",
            "#",
            "");

    @Test
    void survivesDamagedFiles() throws IOException {
        var random = new Random(6);
        int delivered = 0;
        for (ExamplesTest.Example example : ExamplesTest.examples()) {
            for (int round = 0; round < ROUNDS; round++) {
                byte[] bytes = damaged(example.file(), random);
                var sink = new Collected();
                try {
                    new TickReader(new ReadOptions(), sink.ticks::add, sink.rejects::add, round % 2 == 0)
                            .read(new Source("f", new ByteArrayInputStream(bytes), null, false), "f");
                } catch (UsageException refusal) {
                    assertThat(refusal.getMessage()).startsWith("f: ").hasLineCount(1);
                } catch (RuntimeException crash) {
                    throw new AssertionError(new String(bytes, StandardCharsets.UTF_8), crash);
                }
                for (Tick tick : sink.ticks) {
                    assertThat(Symbols.flaw(tick.symbol())).isNull();
                    assertThat(tick.price()).isFinite();
                    assertThat(tick.size()).isFinite();
                }
                delivered += sink.ticks.size();
            }
        }
        assertThat(delivered).isGreaterThan(ROUNDS * 20);
    }

    private static byte[] damaged(String file, Random random) {
        var text = new StringBuilder(file.repeat(1 + random.nextInt(2)));
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(
                    at,
                    at + random.nextInt(random.nextBoolean() ? 2 : 25),
                    SPLINTERS.get(random.nextInt(SPLINTERS.size())));
        }
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        if (bytes.length > 0 && random.nextInt(5) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return bytes;
    }
}
