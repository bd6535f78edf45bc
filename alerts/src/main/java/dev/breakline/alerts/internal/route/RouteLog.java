package dev.breakline.alerts.internal.route;

import dev.breakline.alerts.internal.deliver.Delivery;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.core.internal.common.Problems;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/** Tells the person who runs Breakline how one route is doing: on the terminal, on the page and in counts. */
public final class RouteLog implements Delivery.Listener {

    private final String name;
    private final String prefix;
    private final Console console;
    private final LongAdder sent = new LongAdder();
    private final LongAdder held = new LongAdder();
    private final LongAdder failed = new LongAdder();

    /** Where routes report. Each headline that was delivered goes to {@code headlines}. */
    public record Console(Consumer<String> headlines, Consumer<String> notes, Problems problems) {}

    /**
     * Since the process began.
     *
     * @param held events that were kept back for a summary
     * @param failed attempts that did not deliver
     */
    public record Counts(String route, long sent, long held, long failed) {}

    RouteLog(Route route, Console console) {
        this.console = console;
        name = route.name();
        prefix = route.isNamed() ? name + ": " : "";
    }

    @Override
    public void sent(Message message) {
        sent.increment();
        console.problems.clear(problem("webhook"));
        console.headlines.accept(prefix + message.headline());
    }

    @Override
    public void failed(String words, boolean lasting) {
        failed.increment();
        if (lasting) {
            report("webhook", "cannot deliver: " + words);
        } else {
            note(words);
        }
    }

    Counts counts() {
        return new Counts(name, sent.sum(), held.sum(), failed.sum());
    }

    void held() {
        held.increment();
    }

    void note(String words) {
        console.notes.accept(prefix + words);
    }

    /** {@code part} says which of the route's problems this is. */
    void report(String part, String words) {
        console.problems.report(problem(part), "The route '" + name + "' " + words + ".");
    }

    void clear(String part) {
        console.problems.clear(problem(part));
    }

    /** The route is gone, and its problems with it. */
    void clearAll() {
        console.problems.current().stream()
                .map(Problems.Problem::name)
                .filter(problem -> problem.endsWith(problem("")))
                .forEach(console.problems::clear);
    }

    Problems problems() {
        return console.problems;
    }

    private String problem(String part) {
        return part + " of the route " + name;
    }
}
