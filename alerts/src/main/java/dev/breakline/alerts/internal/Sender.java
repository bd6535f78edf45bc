package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.chart.BarFollower;
import dev.breakline.alerts.internal.chart.RecentCloses;
import dev.breakline.alerts.internal.chart.SketchImage;
import dev.breakline.alerts.internal.message.BreakAlert;
import dev.breakline.alerts.internal.message.Desk;
import dev.breakline.alerts.internal.message.Notice;
import dev.breakline.alerts.internal.silence.BarSilence;
import dev.breakline.alerts.internal.silence.FeedOutages;
import dev.breakline.alerts.internal.webhook.Answer;
import dev.breakline.alerts.internal.webhook.Webhook;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.schemas.Bar;
import dev.breakline.topics.internal.Attributions;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.feeds.FeedBoard;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.common.errors.FencedInstanceIdException;

/** Tells one webhook of a job's events. */
public final class Sender {
    private static final Duration BARS_PATIENCE = Duration.ofSeconds(5);
    private static final Duration LOOK_EVERY = Duration.ofMillis(500);

    private final AlertOptions options;
    private final Webhook webhook;
    private final Desk desk;
    private final PrintWriter out;
    private final PrintWriter notes;
    private final ZoneId zone;
    private final Queue<Notice> notices = new ConcurrentLinkedQueue<>();
    private final CountDownLatch started = new CountDownLatch(1);

    /**
     * What the command adds to the options.
     *
     * @param exitAtEnd whether to return after the events that were there at the start
     */
    public record Scope(boolean flashesByDefault, boolean exitAtEnd) {}

    /** Checks the webhook's options, and touches neither it nor Kafka. Headlines that were delivered go to out. */
    public Sender(AlertOptions options, ZoneId zone, PrintWriter out, PrintWriter notes) {
        this.options = options;
        this.zone = zone;
        this.out = out;
        this.notes = notes;
        if (options.silenceAfter.isZero()) {
            throw new UsageException("--silence-after must be above 0");
        }
        webhook = options.target.webhook(System.getenv());
        String obstacle = webhook.showsPictures() && !options.noCharts ? SketchImage.obstacle() : null;
        if (obstacle != null) {
            notes.println("Going on without charts, since this Java cannot draw: " + obstacle);
        }
        boolean charts = webhook.isChat() && !options.noCharts && obstacle == null;
        desk = new Desk(zone, new RecentCloses(charts), InstantSource.system());
    }

    /** Posts a made-up break, once, and returns what the receiver said. */
    public String sendTest() throws InterruptedException {
        var event = new MadeUpEvent(Instant.now());
        event.bars().forEach(desk.closes()::add);
        Answer answer = webhook.post(new BreakAlert(List.of(event.jump())).message(desk));
        if (answer.verdict() != Answer.Verdict.DELIVERED) {
            throw new FailureException(answer.words());
        }
        return answer.words();
    }

    /** Waits until {@link #run}, on another thread, has ended or will miss no event from now on. */
    public void awaitStart() throws InterruptedException {
        started.await();
    }

    /** Sends until asked to stop. */
    public void run(Connection connection, Scope scope, Courier.Pause stop) throws InterruptedException {
        try {
            send(connection, scope, stop);
        } catch (FencedInstanceIdException e) {
            throw new FailureException(
                    "another alert took over as the sender '" + options.sender + "'; give each its own --sender", e);
        } finally {
            started.countDown();
        }
    }

    private void send(Connection connection, Scope scope, Courier.Pause stop) throws InterruptedException {
        var bursts = new Bursts(options.burstSymbols, options.burstWindow, options.burstWait);
        var refused = new RefusedFile(options.refusedFile);
        refused.requireWritable();
        boolean flashes = Objects.requireNonNullElse(options.flashes, scope.flashesByDefault());
        List<ResultKind> kinds = flashes ? List.of(ResultKind.FLASHES, ResultKind.BREAKS) : List.of(ResultKind.BREAKS);
        var quarantine = new Quarantine(refused, options.setAsideUnreadable, notes);
        var stories = new Stories(options.flashAge.most());
        var silence = new BarSilence(options.silenceAfter, connection.topic(ResultKind.BARS), zone, Instant.now());
        try (var queue = new EventQueue(connection, group(connection), kinds, quarantine);
                var parts = new Attributions(connection);
                var bars = new BarFollower(connection, bar -> hear(bar, silence), notes);
                var feeds = FeedBoard.follow(connection, new Problems(notes::println));
                var lookout = new Workers()) {
            var triage = new Triage(
                    options.filter,
                    (symbol, time) -> feeds.originOf(symbol, time) == FeedBoard.Origin.LIVE,
                    stories,
                    desk.wall(),
                    notes);
            queue.join(options.fromBeginning, triage::recall);
            started.countDown();
            if (flashes) {
                webhook.rehearse(stories.alertOf(List.of(new MadeUpEvent(Instant.now()).flash()))
                        .message(desk));
            }
            bars.awaitFilled(BARS_PATIENCE);
            feeds.catchUp(Duration.ofMinutes(1));
            if (!scope.exitAtEnd()) {
                var outages = new FeedOutages(feeds, options.filter::wantsSymbol, zone);
                lookout.start("silence", () -> listenForSilence(outages, silence));
            }
            String what = flashes ? "breaks and flashes" : "breaks";
            notes.println("Sending the " + what + " of " + connection + " to " + webhook + ". Ctrl-C stops it.");
            var informed = new Desk(new Wording(zone, desk.closes()::span, parts::of), desk.closes(), desk.wall());
            var courier = new Courier(webhook, informed, refused, options.giveUpAfter, stop, out, notes);
            var agenda = new Agenda(bursts, stories, webhook, notices, desk.wall());
            new Relay(queue, triage, agenda, courier, stop).run(scope.exitAtEnd());
        }
    }

    private void listenForSilence(FeedOutages outages, BarSilence silence) throws InterruptedException {
        while (true) {
            notices.addAll(outages.look(Instant.now()));
            silence.look(Instant.now()).ifPresent(notices::add);
            Thread.sleep(LOOK_EVERY.toMillis());
        }
    }

    private void hear(Bar bar, BarSilence silence) {
        silence.hearBar(Instant.now());
        if (options.filter.wantsSymbol(bar.getSymbol())) {
            desk.closes().add(bar);
        }
    }

    private String group(Connection connection) {
        if (!options.sender.matches("[A-Za-z0-9._-]{1,100}")) {
            throw new UsageException("--sender may hold only letters, digits, '.', '_' and '-'");
        }
        return connection.prefix() + ".alert." + options.sender;
    }
}
