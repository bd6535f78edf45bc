package dev.breakline.cli.internal.process;

import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;

/** Flink's and Kafka's own logs, which go to a file or nowhere. The job's warnings also go to standard error. */
public final class Logs {
    private Logs() {}

    /** Starts Log4j on another thread, as that takes about as long as reading the command line. */
    public static void prepare() {
        var starting = new Thread(() -> LogManager.getContext(false), "breakline-logs");
        starting.setDaemon(true);
        starting.start();
    }

    /** Logs to {@code breakline.log} in the folder, in at most four files of 20 MB, and returns that file. */
    public static Path writeTo(Path folder, Level level) {
        Path file = folder.resolve("breakline.log");
        var log = ConfigurationBuilderFactory.newConfigurationBuilder()
                .setShutdownHook("disable")
                .setStatusLevel(Level.OFF);
        log.add(log.newAppender("file", "RollingFile")
                .addAttribute("fileName", file.toString())
                .addAttribute("filePattern", file.toString().replace("%", "%%") + ".%i")
                .addAttribute("createOnDemand", true)
                .add(log.newLayout("PatternLayout").addAttribute("pattern", "%d{ISO8601} %-5p [%t] %c{1} %m%n"))
                .addComponent(log.newComponent("SizeBasedTriggeringPolicy").addAttribute("size", "20MB"))
                .addComponent(log.newComponent("DefaultRolloverStrategy").addAttribute("max", 3)));
        // Each Kafka client prints its whole configuration, and more at every transaction.
        log.add(log.newLogger("org.apache.kafka", Level.WARN));
        // These have a line for every checkpoint that says no more than the checkpoint's own.
        log.add(log.newLogger("kafka.coordinator.transaction.TransactionCoordinator", Level.WARN));
        log.add(log.newLogger("org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer", Level.WARN));
        log.add(log.newLogger("org.apache.flink.metrics.MetricGroup", Level.ERROR));
        log.add(log.newAppender("user", "Console")
                .addAttribute("target", "SYSTEM_ERR")
                .add(log.newLayout("PatternLayout").addAttribute("pattern", "%m%n")));
        log.add(log.newLogger("dev.breakline.job", level)
                .add(log.newAppenderRef("user").addAttribute("level", Level.WARN)));
        log.add(log.newRootLogger(level).add(log.newAppenderRef("file")));
        Configurator.reconfigure(log.build(false));
        return file;
    }
}
