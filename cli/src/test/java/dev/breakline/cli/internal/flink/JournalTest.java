package dev.breakline.cli.internal.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    private final Random random = new Random(1);
    private Path file;
    private Journal journal;

    @BeforeEach
    void open(@TempDir Path folder) {
        file = folder.resolve("journal");
        journal = new Journal(file);
    }

    @Test
    void aCheckpointTakesTheRoomOfWhatChangedEvenIfTheRestHasShifted() throws IOException {
        byte[] first = noise(3_000_000);
        byte[] second = noise(first.length);
        System.arraycopy(first, 0, second, 1_001, first.length - 1_001);
        journal.add(first);
        long whole = Files.size(file);

        journal.add(second);

        assertThat(Files.size(file) - whole).isLessThan(10_000);
        assertThat(Journal.newest(file)).isEqualTo(second);
    }

    @Test
    void itStartsOverAndSoStaysSmall() throws IOException {
        byte[] last = {};
        for (int entry = 0; entry < Journal.MOST_ENTRIES + 2; entry++) {
            last = noise(100);
            journal.add(last);
        }
        assertThat(Files.size(file)).isLessThan(500);
        assertThat(Journal.newest(file)).isEqualTo(last);
    }

    @Test
    void whereverAPowerCutTearsTheLastEntryTheOneBeforeStandsAndTheNextRunGoesOn() throws IOException {
        byte[] standing = noise(200);
        journal.add(noise(200));
        journal.add(standing);
        int sound = (int) Files.size(file);
        journal.add(noise(200));
        byte[] all = Files.readAllBytes(file);

        for (int kept = sound; kept < all.length; kept++) {
            byte[] cut = Arrays.copyOf(all, kept);
            assertThat(Journal.newest(Files.write(file, cut))).isEqualTo(standing);
            assertThat(Journal.newest(Files.write(file, Arrays.copyOf(cut, all.length))))
                    .isEqualTo(standing);
        }
        byte[] next = noise(200);
        new Journal(file).add(next);
        assertThat(Journal.newest(file)).isEqualTo(next);
    }

    @Test
    void damageBeforeTheLastEntryIsNotTakenForATear() throws IOException {
        journal.add(noise(200));
        journal.add(noise(200));
        int inSecond = (int) Files.size(file) - 50;
        journal.add(noise(200));
        byte[] all = Files.readAllBytes(file);
        all[inSecond]++;
        Files.write(file, all);

        assertThatIOException().isThrownBy(() -> Journal.newest(file)).withMessageContaining("cannot be read");
    }

    private byte[] noise(int size) {
        var bytes = new byte[size];
        random.nextBytes(bytes);
        return bytes;
    }
}
