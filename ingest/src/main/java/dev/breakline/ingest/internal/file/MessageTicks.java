package dev.breakline.ingest.internal.file;

import dev.breakline.ingest.internal.common.InputLimits;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.common.Plural;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.message.AvroTicks;
import dev.breakline.ingest.internal.message.JsonTicks;
import dev.breakline.ingest.internal.message.Outcome;
import dev.breakline.ingest.internal.message.ParsedTick;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.source.SourceText;
import dev.breakline.ingest.internal.tick.Fault;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;

/** Reads files of messages, JSON or Avro, and counts each trade once however many messages tell of it. */
final class MessageTicks {
    private static final int TRADES_REMEMBERED = 10_000;

    private final Source source;
    private final ReadOptions options;
    private final FileTally tally;
    private final String fileSymbol;
    private final Set<TradeKey> recentTrades = new LinkedHashSet<>();

    private long unnamed;

    private record TradeKey(String symbol, String id, double price, double size) {}

    MessageTicks(Source source, ReadOptions options, FileTally tally) {
        if (!options.where.isEmpty() || !options.header.isEmpty() || options.date != null) {
            throw source.unreadable("it holds messages, and --where, --header and --date are for tables");
        }
        this.source = source;
        this.options = options;
        this.tally = tally;
        this.fileSymbol = options.symbolOf(source);
    }

    void readJson(SourceText text) {
        tally.note("format", "JSON");
        var parser = new JsonTicks(options.messageRules());
        new JsonMessages(source, (message, line) -> {
                    Outcome outcome = parser.parse(message.getBytes(StandardCharsets.UTF_8), fileSymbol);
                    for (ParsedTick tick : outcome.ticks()) {
                        if (text.encoding().garbles(tick.symbol())) {
                            throw FileTally.garbled(source, line);
                        }
                    }
                    add(outcome, line, message);
                })
                .read(text.lines());
        noteUnnamed();
    }

    /** Reads an Avro container, whose records are numbered as lines are. */
    void readAvro() {
        tally.note("format", "an Avro container");
        var parser = new AvroTicks(options.messageRules());
        DataFileStream<GenericRecord> records =
                decoded(() -> new DataFileStream<>(source.stream(), new GenericDatumReader<>()));
        for (long number = 1; decoded(records::hasNext); number++) {
            GenericRecord record = decoded(records::next);
            add(parser.parse(record, fileSymbol), number, record);
        }
        // Avro takes a block that is cut short for the end, but then still expects its records.
        if (decoded(records::hasNext)) {
            throw source.unreadable("the Avro container is cut short");
        }
        noteUnnamed();
    }

    // Avro allocates whatever length a damaged file claims, and recurses as deep as its data goes.
    private <T> T decoded(Callable<T> step) {
        try {
            return step.call();
        } catch (OutOfMemoryError | StackOverflowError e) {
            throw source.unreadable(
                    "the Avro container is damaged, or has a block or record too large or deep to read");
        } catch (Exception | NoClassDefFoundError e) {
            throw source.unreadable("the Avro container cannot be read: "
                    + Printable.quote(e.toString().replaceFirst("^([\\w.]+: )+", "")));
        }
    }

    private void add(Outcome outcome, long line, Object payload) {
        if (outcome.isNoTick()) {
            tally.skip();
        }
        tally.missing(outcome.missing());
        for (ParsedTick tick : outcome.ticks()) {
            ParsedTick.Trade trade = tick.trade();
            if (trade != null && !isNew(new TradeKey(tick.symbol(), trade.id(), tick.price(), trade.size()))) {
                tally.skip();
                continue;
            }
            unnamed += tick.symbol().equals(fileSymbol) ? 1 : 0;
            if (!tally.hasTicks()) {
                tally.note(
                        "first",
                        "line " + line + " is " + Printable.quote(tick.symbol()) + " at "
                                + Micros.toInstant(tick.time()) + ", price " + TickCsv.number(tick.price()));
            }
            tally.tick(
                    tick.symbol(),
                    tick.time(),
                    tick.price(),
                    trade == null ? tick.size() : trade.size(),
                    tick.open(),
                    tick.high(),
                    tick.low(),
                    line);
        }
        for (Fault fault : outcome.faults()) {
            tally.reject(fault, line, payload.toString());
        }
    }

    private void noteUnnamed() {
        if (unnamed > 0 && options.symbol == null) {
            tally.note(
                    "symbol",
                    Printable.quote(fileSymbol) + ", the file's name, for " + Plural.count(unnamed, "tick")
                            + " (--symbol gives another)");
        }
    }

    private boolean isNew(TradeKey trade) {
        if (recentTrades.size() > TRADES_REMEMBERED) {
            recentTrades.remove(recentTrades.iterator().next());
        }
        return trade.id().length() > InputLimits.SYMBOL_CHARS
                || trade.id().isEmpty()
                || trade.id().equals("0")
                || recentTrades.add(trade);
    }
}
