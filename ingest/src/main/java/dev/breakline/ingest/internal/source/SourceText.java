package dev.breakline.ingest.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A source as text, with ways to look at it before any line is taken. */
public final class SourceText {
    private static final int SAMPLE_LINES = 1000;
    private static final int SAMPLE_CHARS = 400_000;
    private static final int FEWEST_SAMPLE_LINES = 5;
    private static final Duration SAMPLE_PATIENCE = Duration.ofMillis(200);
    private static final Duration SEARCH_PATIENCE = Duration.ofSeconds(3);
    private static final Duration POLL = Duration.ofMillis(2);
    private static final Pattern LIKE_DATA = Pattern.compile("\\d{4}|\\d[.,:]\\d|^\\d+$|^\\s*[{\\[]");

    private final Source source;
    private final TextEncoding encoding;
    private final LineScanner scanner;
    private final LineStream lines;

    /** Opens the text, in the {@code stated} encoding unless the file marks its own. */
    public SourceText(Source source, @Nullable Charset stated) throws IOException {
        this.source = source;
        this.encoding = new TextEncoding(source.head(), stated);
        this.scanner = new LineScanner(source, source.stream(), encoding);
        this.lines = new LineStream(scanner::next);
    }

    public Source source() {
        return source;
    }

    public TextEncoding encoding() {
        return encoding;
    }

    public LineStream lines() {
        return lines;
    }

    /**
     * The first lines, after {@code skipped} and any blank ones are dropped. Of a live source they are those up to the
     * first data, and any that follow at once.
     */
    public List<Line> sample(int skipped) {
        for (Line line = lines.peek(0);
                line != null && (line.number() <= skipped || (line.text().isBlank() && !line.cut()));
                line = lines.peek(0)) {
            lines.next();
        }
        return firstLines();
    }

    private List<Line> firstLines() {
        List<Line> sample = new ArrayList<>();
        long chars = 0;
        long deadline = 0;
        boolean seenData = false;
        while (sample.size() < SAMPLE_LINES && (chars < SAMPLE_CHARS || sample.size() < FEWEST_SAMPLE_LINES)) {
            Line line = !seenData || comesBy(sample.size(), deadline) ? lines.peek(sample.size()) : null;
            if (line == null) {
                break;
            }
            sample.add(line);
            chars += line.text().length();
            if (!seenData && LIKE_DATA.matcher(line.text()).find()) {
                seenData = true;
                deadline = System.nanoTime() + SAMPLE_PATIENCE.toNanos();
            }
        }
        return sample;
    }

    /** Shows {@code search} the whole of a file from its start, or as much of a pipe as comes soon and can be held. */
    public void lookAhead(Consumer<LineStream> search) {
        Source.Opener again = source.again();
        if (again == null || (lines.peek(Integer.MAX_VALUE / 2) == null && !lines.isFull())) {
            long deadline = System.nanoTime() + SEARCH_PATIENCE.toNanos();
            int[] seen = {0};
            search.accept(new LineStream(() -> comesBy(seen[0], deadline) ? lines.peek(seen[0]++) : null));
            return;
        }
        try (InputStream stream = again.open()) {
            search.accept(new LineStream(new LineScanner(source, stream, encoding)::next));
        } catch (IOException e) {
            throw Sources.failure(source.name(), e);
        }
    }

    private boolean comesBy(int skipped, long deadline) {
        while (source.live() && !lines.holds(skipped) && !scanner.isReady()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return true;
    }
}
