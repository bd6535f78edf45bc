package dev.breakline.cli.internal.engine;

import dev.breakline.cli.internal.flink.RunningJob;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.JobSettings;
import java.time.Duration;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;

/** The live job of a process, whose settings can change by a savepoint and a restart while all else goes on. */
public final class HostedJob implements AutoCloseable {

    private static final Duration LOOK_EVERY = Duration.ofMillis(250);

    /** How often a steady job is asked how it is. Flink copies its whole graph to answer. */
    private static final Duration ASK_EVERY = Duration.ofSeconds(5);

    private final Engine engine;
    private JobSettings settings;
    private @Nullable JobSettings previous;
    private LiveRun run;
    private long askedAt;

    HostedJob(Engine engine) throws Exception {
        this.engine = engine;
        settings = engine.settings();
        run = start(settings);
    }

    public JobSettings settings() {
        return settings;
    }

    /**
     * Restarts with other settings, and returns once they have given a checkpoint.
     *
     * @throws UsageException if the job cannot run with them; it then runs with those that it had
     */
    public void restartWith(JobSettings wanted) throws Exception {
        stop();
        run.close();
        previous = settings;
        settings = wanted;
        try {
            run = start(wanted);
            boolean settled = false;
            while (!settled) {
                settled = engine.stop().await(LOOK_EVERY) || status().checkpoints() > 0;
            }
        } catch (UsageException | FailureException refused) {
            goBack(refused);
            throw new UsageException(Causes.describe(refused), refused);
        }
    }

    // Saved state is read when its symbol is next needed, so it may refuse new settings long after the restart.
    void check() throws Exception {
        try {
            if (!run.isSteady() || System.nanoTime() - askedAt >= ASK_EVERY.toNanos()) {
                askedAt = System.nanoTime();
                status();
            }
        } catch (UsageException refused) {
            goBack(refused);
            engine.problems()
                    .report("configuration", "The job is back to its earlier settings: " + Causes.describe(refused));
        }
    }

    void stop() throws Exception {
        run.stop();
        engine.syncTicks();
    }

    @Override
    public void close() throws Exception {
        run.close();
    }

    private RunningJob.Status status() throws Exception {
        RunningJob.Status status = run.check();
        engine.metrics().checked(status);
        return status;
    }

    private void goBack(RuntimeException cause) throws Exception {
        if (previous == null) {
            throw cause;
        }
        run.close();
        settings = previous;
        previous = null;
        run = start(settings);
    }

    private LiveRun start(JobSettings with) throws Exception {
        Configuration extras = engine.tuning().flink(engine.lazyTicks());
        extras.addAll(engine.metrics().flinkSettings());
        return new LiveRun(engine.state(), engine.connection(), with, engine.live(), extras, engine.notes());
    }
}
