package dev.breakline.cli.internal.engine;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code breakline run}. */
@Command(
        name = "run",
        description = {
            "Runs the live job, from Kafka to Kafka.",
            "It resumes from the newest state in its folder, and Ctrl-C stops it with a savepoint."
        })
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final RunOptions options = new RunOptions();

    @Override
    public Integer call() throws Exception {
        options.host(Tuning.THROUGHPUT, spec.commandLine().getErr(), engine -> engine.runJob(job -> {}));
        return ExitCode.OK;
    }
}
