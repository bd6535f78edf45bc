package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.RecordJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesIT {
    @Test
    void bothGiveExactlyAReplaysBreaks(@TempDir Path folder) throws Exception {
        Path ticks = Programs.writeTicks(folder);
        Path out = folder.resolve("out");
        Programs.run(Programs.breakline("replay", ticks, "--bar=1h", "--model=none", "--out", out));
        List<Break> replayed = breaks(Files.readAllLines(out.resolve("breaks.jsonl")));

        assertThat(replayed).hasSizeGreaterThan(5);
        for (String example : List.of("datastream", "sql")) {
            assertThat(breaks(Programs.run(Programs.command("./run", example, ticks, "1h"))))
                    .as(example)
                    .containsExactlyInAnyOrderElementsOf(replayed);
        }
    }

    private static List<Break> breaks(List<String> lines) {
        return lines.stream().map(line -> RecordJson.read(line, Break.class)).toList();
    }
}
