package dev.breakline.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.chart.RecentCloses;
import dev.breakline.alerts.internal.message.Desk;
import dev.breakline.alerts.internal.message.Notice;
import dev.breakline.alerts.internal.webhook.Webhook;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.support.SampleResults;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.lang3.ObjectUtils;
import picocli.CommandLine;

/** All of a sender but Kafka, on a clock that moves only when something waits. */
final class SenderRig {
    final List<Duration> waits = new ArrayList<>();
    final StringWriter said = new StringWriter();
    final List<SpecificRecord> owed = new ArrayList<>();
    final Queue<Notice> notices = new ArrayDeque<>();
    final RecentCloses closes = new RecentCloses(true);
    final Triage triage;
    final Courier courier;
    Instant now = SampleResults.time(0).plusSeconds(2);
    int stopAtWait = Integer.MAX_VALUE;

    private final Agenda agenda;

    /** The arguments are options of {@code alert}. */
    SenderRig(Path refused, String... arguments) {
        AlertOptions options = CommandLine.populateCommand(new AlertOptions(), arguments);
        Webhook webhook = options.target.webhook(Map.of());
        var console = new PrintWriter(said);
        var stories = new Stories(options.flashAge.most());
        var desk = new Desk(DisplayZone.UTC, closes, () -> now);
        var bursts = new Bursts(options.burstSymbols, options.burstWindow, options.burstWait);
        triage = new Triage(options.filter, (symbol, time) -> true, stories, desk.wall(), console);
        agenda = new Agenda(bursts, stories, webhook, notices, desk.wall());
        courier = new Courier(
                webhook, desk, new RefusedFile(refused), options.giveUpAfter, this::pause, console, console);
    }

    SenderRig read(SpecificRecord... events) {
        for (SpecificRecord event : events) {
            if (triage.admit(event)) {
                owed.add(event);
                agenda.add(event);
            }
        }
        return this;
    }

    /** Sends what may go without any wait. */
    void sendDue() throws InterruptedException {
        while (courier.rest().isZero() && agenda.untilDue().equals(Optional.of(Duration.ZERO))) {
            Errand errand = agenda.next();
            if (errand != null) {
                agenda.done(errand, courier.settle(errand).orElseThrow());
            }
            owed.removeAll(agenda.takeSettled());
        }
    }

    void sendAll() throws InterruptedException {
        while (agenda.untilDue().isPresent()) {
            now = now.plus(ObjectUtils.max(agenda.untilDue().orElseThrow(), courier.rest()));
            sendDue();
        }
        assertThat(owed).as("events that were never settled").isEmpty();
    }

    private boolean pause(Duration wait) {
        now = now.plus(wait);
        waits.add(wait);
        return waits.size() >= stopAtWait;
    }
}
