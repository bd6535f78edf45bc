package dev.breakline.cli.internal.engine;

import static dev.breakline.cli.Scenario.BARS;
import static dev.breakline.cli.Scenario.ticks;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.flink.JournalStorage;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.topics.internal.Connection;
import java.nio.file.Path;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.runtime.state.CheckpointStorageFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalIT {
    private static final int BARS_A_RUN = 100;

    @TempDir
    Path folder;

    /** As if the state were too large for memory. */
    public static final class Cramped implements CheckpointStorageFactory<JournalStorage> {
        @Override
        public JournalStorage createFromConfig(ReadableConfig job, ClassLoader classes) {
            return new JournalStorage(
                    new JournalStorage.Factory().createFromConfig(job, classes).folder(), 2_000, null);
        }
    }

    @Test
    void runsWithoutSavepointsResumeFromJournalsAndFoldersAlike() throws Exception {
        String journal = JournalStorage.Factory.class.getName();
        String[] storages = {"filesystem", journal, Cramped.class.getName(), journal};
        try (var broker = EmbeddedBroker.start(0, folder.resolve("kafka"))) {
            Connection connection = Connection.to(broker.address());
            for (int turn = 0; turn < storages.length; turn++) {
                int until = turn == storages.length - 1 ? BARS : (turn + 1) * BARS_A_RUN;
                String storage = CheckpointingOptions.CHECKPOINT_STORAGE.key() + "=" + storages[turn];
                try (var state = new StateFolder(folder.resolve("state"))) {
                    try (var run = Runs.start(state, connection, "--flink-property=" + storage)) {
                        Scenario.send(connection, ticks(turn * BARS_A_RUN, until));
                        Scenario.awaitBar(connection, until - 10);
                        Runs.awaitCheckpoint(run);
                    }
                    Path newest = state.configure(new Configuration()).orElseThrow();
                    assertThat(newest.endsWith("journal")).isEqualTo(storages[turn].equals(journal));
                }
            }
            Scenario.awaitSame(connection, Scenario.replay(folder, ticks(0, BARS)), BARS - 2);
        }
    }
}
