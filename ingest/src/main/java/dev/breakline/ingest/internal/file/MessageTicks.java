package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.message.AvroTree;
import dev.breakline.ingest.internal.message.DecodedMessage;
import dev.breakline.ingest.internal.message.MessageContent;
import dev.breakline.ingest.internal.message.MessageSearch;
import dev.breakline.ingest.internal.message.ParsedTick;
import dev.breakline.ingest.internal.message.TickFields;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.table.time.DateOrderClues;
import dev.breakline.ingest.internal.value.DateOrder;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** Turns a file's messages, JSON or Avro, into ticks. The first are held back until their review. */
final class MessageTicks {
    /** So many messages are reviewed, unless a pipe has sent fewer. */
    static final int SAMPLED = 1000;

    private record HeldMessage(DecodedMessage decoded, long line, Object payload) {}

    private final FileReading file;
    private final FileTally tally;

    private final Predicate<String> garbled;
    private final long lastSampled;
    private final TickSieve sieve;
    private final List<HeldMessage> held = new ArrayList<>();
    private MessageSearch search;
    private boolean sampling = true;
    private @Nullable MessageReview review;
    private boolean started;
    private long unnamed;

    MessageTicks(FileReading file, MessageSearch search, Predicate<String> garbled, long lastSampled) {
        this.file = file;
        this.tally = file.tally();
        this.search = search;
        this.garbled = garbled;
        this.lastSampled = lastSampled;
        this.sieve = new TickSieve(file, Long.MAX_VALUE);
    }

    /** Reads an Avro container, whose records are numbered as lines are. */
    static void readAvro(FileReading file) {
        String format = "the Avro container";
        Source source = file.source();
        file.tally().note("format", "an Avro container");
        var ticks = new MessageTicks(file, new MessageSearch(file.options().messageRules(), false), symbol -> false, 1);
        DataFileStream<GenericRecord> records =
                source.decoded(format, () -> new DataFileStream<>(source.stream(), new GenericDatumReader<>()));
        for (long number = 1; source.decoded(format, records::hasNext); number++) {
            GenericRecord record = source.decoded(format, records::next);
            ticks.add(AvroTree.of(record), number, record);
        }
        // Avro reports a truncated block as the end of the file, but only once: asked again, it claims more records.
        if (source.decoded(format, records::hasNext)) {
            throw source.unreadable(format + " is cut short");
        }
        ticks.close();
    }

    void add(DecodedMessage decoded, long line, Object payload) {
        ReadOptions options = file.options();
        if (!options.where.isEmpty() || !options.header.isEmpty() || options.date != null) {
            throw file.source().unreadable("it holds messages, and --where, --header and --date are for tables");
        }
        if (!sampling) {
            read(new HeldMessage(decoded, line, payload));
            return;
        }
        held.add(new HeldMessage(decoded, line, payload));
        if (held.size() == SAMPLED || (file.source().live() && line >= lastSampled)) {
            endSample();
        }
    }

    void close() {
        if (sampling) {
            endSample();
        }
        sieve.close();
        if (unnamed > 0 && file.options().symbol == null) {
            tally.note("symbol", file.describeSymbol() + ", for " + Plural.count(unnamed, "tick"));
        }
    }

    private void endSample() {
        sampling = false;
        if (file.options().dateOrder == DateOrder.AUTO && file.options().timeFormat == null) {
            var clues = new DateOrderClues();
            search.timesIn(held.stream().map(HeldMessage::decoded)).forEach(clues::add);
            search = search.inOrder(clues.order(file.source()));
        }
        List<ParsedTick> ticks = new ArrayList<>();
        List<TickFields> origins = new ArrayList<>();
        for (int i = 0; i < held.size() && ticks.size() < SAMPLED; i++) {
            ticks.addAll(
                    search.read(held.get(i).decoded, file.symbol(), origins).ticks());
        }
        int count = Math.min(ticks.size(), SAMPLED);
        review = MessageReview.of(file, ticks.subList(0, count), origins.subList(0, count));
        held.forEach(this::read);
        held.clear();
        sieve.passed(Long.MAX_VALUE);
    }

    private void read(HeldMessage message) {
        List<TickFields> origins = review == null ? null : new ArrayList<>();
        MessageContent outcome = search.read(message.decoded, file.symbol(), origins);
        if (outcome.isNoTick()) {
            tally.skip();
        }
        tally.missing(outcome.missing());
        for (int i = 0; i < outcome.ticks().size(); i++) {
            ParsedTick parsed = outcome.ticks().get(i);
            ParsedTick.Identity trade = parsed.trade();
            var read = new Tick(
                    parsed.symbol(),
                    parsed.time(),
                    parsed.price(),
                    trade == null ? parsed.size() : trade.size(),
                    parsed.open(),
                    parsed.high(),
                    parsed.low(),
                    file.source().name(),
                    Tick.FILE,
                    message.line);
            Tick tick = review == null || origins == null ? read : review.revise(read, parsed, origins.get(i));
            if (tick != null) {
                deliver(tick, trade == null || tick.isBar() ? null : TradeId.of(trade.id(), trade.certain()));
            }
        }
        outcome.faults().forEach(fault -> tally.reject(fault, message.line, message.payload.toString()));
    }

    private void deliver(Tick tick, @Nullable TradeId id) {
        if (garbled.test(tick.symbol())) {
            throw FileTally.garbled(file.source(), tick.position());
        }
        unnamed += tick.symbol().equals(file.symbol()) ? 1 : 0;
        if (!started) {
            started = true;
            tally.note(
                    "first",
                    "line " + tick.position() + " is " + Printable.quote(tick.symbol()) + " at "
                            + Micros.toInstant(tick.time()) + ", price " + Numbers.spell(tick.price()));
        }
        sieve.add(tick, id, tick.isBar());
    }
}
