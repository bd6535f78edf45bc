package dev.breakline.alerts.internal.route;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.deliver.PlainJson;
import dev.breakline.alerts.internal.deliver.WebhookFormat;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.alerts.internal.read.Facts;
import dev.breakline.alerts.internal.read.ReplayResults;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.internal.words.message.Composer;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.UsageException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.lang3.ObjectUtils;

/** Runs one route over a replay's results, on event time, and prints what it would have sent. */
public final class Preview {

    private static final Post.Outcome DELIVERED = new Post.Outcome(true, new Post.Receipt(1, false));
    private static final double DAY_SECONDS = 86_400;

    private final Route route;
    private final WebhookFormat format;
    private final Facts facts = new Facts();
    private final Pipeline pipeline;
    private final Composer composer;
    private final PrintWriter out;
    private final Map<LocalDate, Long> byDay = new TreeMap<>();
    private long silent;
    private Instant now;

    private Preview(Route route, Instant start, PrintWriter out) {
        this.route = route;
        this.out = out;
        now = start;
        format = route.options().target.likelyFormat(route.environment());
        pipeline = new Pipeline(route, format, facts, new Pipeline.Listener() {});
        composer = new Composer(facts.wording(route.zone()), event -> null);
    }

    /** Prints each route's messages to {@code out}, and how many a day they are to {@code notes}. */
    public static void print(Path folder, List<Route> routes, PrintWriter out, PrintWriter notes) {
        List<ReplayResults.Result> results = ReplayResults.read(folder);
        if (results.isEmpty()) {
            throw new UsageException("the replay in " + folder + " has no results");
        }
        Instant start = results.get(0).at();
        double days =
                Duration.between(start, results.get(results.size() - 1).at()).toSeconds() / DAY_SECONDS;
        List<String> totals = new ArrayList<>();
        for (Route route : routes) {
            var preview = new Preview(route, start, out);
            results.forEach(preview::accept);
            preview.finish();
            totals.add(preview.total(Math.max(1, days)));
        }
        out.flush();
        totals.forEach(notes::println);
    }

    // A message that is due at the same moment as a result waits for all results of that moment, as it would in a live
    // poll.
    private void accept(ReplayResults.Result result) {
        if (result.at().isAfter(now)) {
            sendWhile(due -> !due.isAfter(result.at()));
            now = result.at();
        }
        if (result.isEvent()) {
            pipeline.accept(Event.of(result.record()), now);
        } else {
            facts.add(result.record());
        }
    }

    private void finish() {
        pipeline.holds().release();
        sendWhile(due -> true);
    }

    private void sendWhile(Predicate<Instant> inTime) {
        for (Optional<Instant> due = pipeline.due(now); due.filter(inTime).isPresent(); due = pipeline.due(now)) {
            now = ObjectUtils.max(now, due.get());
            pipeline.next(now).ifPresent(this::send);
        }
    }

    private void send(Post post) {
        Message message = composer.message(post.alert(), now);
        boolean rewrites = post.alert() instanceof Alert.Revision;
        // Only a chat that can rewrite a message can also send one without a sound.
        boolean sounds = !rewrites && !(format.showsPictures() && message.tone().isQuiet());
        if (sounds) {
            byDay.merge(LocalDate.ofInstant(now, route.zone()), 1L, Long::sum);
        } else {
            silent++;
        }
        out.append(
                        format == WebhookFormat.JSON
                                ? json(message)
                                : line(message, rewrites ? "edit" : sounds ? "" : "quiet"))
                .append('\n');
        post.whenDone().accept(DELIVERED);
    }

    private String json(Message message) {
        ObjectNode json = PlainJson.of(message);
        return (route.isNamed() ? json.put("route", route.name()) : json).toString();
    }

    private String line(Message message, String mark) {
        boolean lists = message.summary() != null && message.events().size() > 1;
        return String.format(
                Locale.ROOT,
                "%s  %s%-5s  %s%s",
                Wording.times(route.zone()).format(now),
                route.isNamed() ? route.name() + "  " : "",
                mark,
                message.signedHeadline(),
                lists ? " " + message.details().replace('\n', ' ') : "");
    }

    private String total(double days) {
        long count = byDay.values().stream().mapToLong(Long::longValue).sum();
        String worst = byDay.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(day -> ", and " + day.getValue() + " on the worst day, " + day.getKey())
                .orElse("");
        return String.format(
                Locale.ROOT,
                "%s (%s): %s in %s. That is a mean of %.2f a day%s.%s",
                route.name(),
                EventKind.spell(route.kinds(format)),
                Plural.count(count, "message"),
                Plural.count(Math.round(days), "day"),
                count / days,
                worst,
                silent == 0 ? "" : String.format(Locale.ROOT, " Edits and quiet messages add %,d.", silent));
    }
}
