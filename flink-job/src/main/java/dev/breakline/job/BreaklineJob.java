package dev.breakline.job;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.topics.internal.KafkaOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main class of the jar for a Flink cluster. It takes the job's options as {@code breakline run} does. */
@Command(name = "breakline-job.jar", sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 110)
public final class BreaklineJob {
    @Option(names = "--help", usageHelp = true, description = "Show this help message and exit.")
    private boolean help;

    @Mixin
    private final JobOptions job = new JobOptions();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private final LiveOptions live = new LiveOptions();

    private BreaklineJob() {}

    /** Submits the job. It throws rather than exits, since it may run inside the JobManager. */
    public static void main(String[] args) throws Exception {
        var options = new BreaklineJob();
        CommandLine parser = JobOptions.parser(options);
        ConfigFile.merge(parser.parseArgs(args));
        if (options.help) {
            parser.usage(System.out);
            return;
        }
        if (!options.kafka.namesServers()) {
            throw new UsageException("a job on a cluster needs --bootstrap-servers");
        }
        var flink = StreamExecutionEnvironment.getExecutionEnvironment(options.live.configuration());
        options.live.build(flink, options.kafka.connection(), options.job.settings());
        flink.execute();
    }
}
