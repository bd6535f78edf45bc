package dev.breakline.cli.internal.alert;

import dev.breakline.alerts.internal.AlertOptions;
import dev.breakline.alerts.internal.Sender;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.topics.internal.KafkaOptions;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code breakline alert}. */
@Command(
        name = "alert",
        description = {
            "Sends breaks and flashes to Telegram, Discord, Slack, Alertmanager or any webhook.",
            "It keeps its place in Kafka, and moves it only past what is delivered or set aside."
        })
public final class AlertCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final AlertOptions options = new AlertOptions();

    @Mixin
    private final DisplayZone display = new DisplayZone();

    @Option(names = "--send-test", description = "Send one made-up break and exit. Needs no Kafka.")
    private boolean sendTest;

    @Option(names = "--exit-at-end", description = "Exit after the breaks that were committed at the start.")
    private boolean exitAtEnd;

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Override
    public Integer call() throws Exception {
        PrintWriter out = spec.commandLine().getOut();
        var sender = new Sender(options, display.zone(), out, spec.commandLine().getErr());
        if (sendTest) {
            out.println(sender.sendTest());
            return ExitCode.OK;
        }
        try (var stop = new StopSignal()) {
            sender.run(kafka.connection(), new Sender.Scope(false, exitAtEnd), stop::await);
        }
        return ExitCode.OK;
    }
}
