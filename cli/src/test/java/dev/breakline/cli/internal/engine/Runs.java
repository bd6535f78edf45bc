package dev.breakline.cli.internal.engine;

import static org.awaitility.Awaitility.await;

import dev.breakline.cli.Product;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.topics.internal.Connection;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.Consumer;
import org.apache.flink.configuration.Configuration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Starts the live job in this process, with ten-second bars and quick checkpoints unless told otherwise. */
@Command
final class Runs {
    @Mixin
    private final JobOptions job = new JobOptions();

    @Mixin
    private final LiveOptions live = new LiveOptions();

    private Runs() {}

    static LiveRun start(StateFolder state, Connection connection, String... options) throws Exception {
        return start(state, connection, live -> {}, options);
    }

    static LiveRun start(StateFolder state, Connection connection, Consumer<LiveOptions> beforeStart, String... options)
            throws Exception {
        var parsed = new Runs();
        String[] all = ("--bar=10s --checkpoint-every=500ms " + String.join(" ", options))
                .strip()
                .split(" ");
        ConfigFile.merge(
                JobOptions.parser(parsed).setOverwrittenOptionsAllowed(true).parseArgs(all));
        beforeStart.accept(parsed.live);
        var notes = new PrintWriter(Writer.nullWriter());
        return new LiveRun(state, connection, parsed.job.settings(), parsed.live, new Configuration(), notes);
    }

    /** Waits until a checkpoint that began after this call has completed. */
    static void awaitCheckpoint(LiveRun run) throws Exception {
        long before = run.check().checkpoints();
        await().atMost(Product.PATIENCE)
                .pollInSameThread()
                .until(() -> run.check().checkpoints() > before + 1);
    }
}
