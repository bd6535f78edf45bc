package example;

import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;

/** Settings for a Flink inside this process. */
final class Local {
    private Local() {}

    static Configuration configuration() {
        return new Configuration()
                .set(CoreOptions.DEFAULT_PARALLELISM, 1) // with more, print() numbers its lines
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
                .set(TaskManagerOptions.BIND_HOST, "127.0.0.1");
    }
}
