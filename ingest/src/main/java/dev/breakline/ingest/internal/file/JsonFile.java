package dev.breakline.ingest.internal.file;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.breakline.ingest.internal.field.MessageKeys;
import dev.breakline.ingest.internal.message.DecodedMessage;
import dev.breakline.ingest.internal.message.JsonDecoder;
import dev.breakline.ingest.internal.message.MessageRules;
import dev.breakline.ingest.internal.message.MessageSearch;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.LineStream;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.source.SourceText;
import dev.breakline.ingest.internal.table.CellGrid;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.DecodedGrid;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.format.JsonTables;
import dev.breakline.ingest.internal.value.Zones;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a file of JSON as what it holds: bare rows, documents with tables in them, or messages. */
final class JsonFile {
    private static final int FEWEST_BARE_ROWS = 3;

    private final FileReading file;
    private final SourceText text;
    private final List<Line> sample;
    private final MessageSearch byNames;
    /** Only a file that starts with a table is searched for more of them. */
    private boolean holdsTables = true;

    JsonFile(FileReading file, SourceText text, List<Line> sample) {
        this.file = file;
        this.text = text;
        this.sample = sample;
        this.byNames = new MessageSearch(file.options().messageRules(), false);
    }

    void read() {
        List<DecodedMessage> first = new ArrayList<>();
        scan(LineStream.of(sample), (message, line) -> first.add(decode(message)) && first.size() == FEWEST_BARE_ROWS);
        SampledTable table =
                holdsBareRows(first) ? new SampledTable(new JsonRows(null), file.options()) : tickers(first);
        if (table != null) {
            TableTicks.read(table, file);
            return;
        }
        long lastSampled = sample.stream()
                .filter(line -> !line.text().isBlank())
                .mapToLong(Line::number)
                .max()
                .orElse(0);
        boolean onlyBook = holdsOnlyTheBook();
        var messages = new MessageTicks(
                file, new MessageSearch(rules(first), onlyBook), text.encoding()::garbles, lastSampled);
        file.tally()
                .note("format", onlyBook ? "JSON with no trade, so the price is the middle of the best quote" : "JSON");
        scan(text.lines(), (message, line) -> {
            DecodedMessage decoded = decode(message);
            holdsTables = holdsTables && readTables(decoded);
            if (!holdsTables) {
                messages.add(decoded, line, message);
            }
            return false;
        });
        messages.close();
    }

    // A first message with no tick may state the zone of those after it.
    private MessageRules rules(List<DecodedMessage> first) {
        MessageRules rules = file.options().messageRules();
        if (rules.zone() != null || first.size() < 2 || ticksByNames(first.get(0)) > 0) {
            return rules;
        }
        return JsonTables.zone(first.get(0).tree())
                .map(Zones::allYear)
                .map(rules::inZone)
                .orElse(rules);
    }

    // Objects with one field per symbol, such as {"date": ..., "AAPL": ..., "MSFT": ...}, are read as a table's rows.
    private @Nullable SampledTable tickers(List<DecodedMessage> first) {
        JsonNode row =
                first.isEmpty() ? MissingNode.getInstance() : first.get(0).tree();
        List<String> names = row.properties().stream().map(Map.Entry::getKey).toList();
        if (names.size() < 3
                || !row.valueStream().allMatch(JsonNode::isValueNode)
                || names.stream().filter(MessageKeys::isSymbol).findAny().isEmpty()) {
            return null;
        }
        var table = new SampledTable(new JsonRows(names), file.options());
        return table.columns.stream().anyMatch(Column::ticker) ? table : null;
    }

    // A column's number counts from 0 in a message and from 1 in a table. So if the user's numbers find a tick in these
    // arrays as messages, they are read as messages.
    private boolean holdsBareRows(List<DecodedMessage> first) {
        boolean rows = first.stream().anyMatch(message -> JsonTables.isBareRow(message.tree()))
                && first.stream().noneMatch(message -> message.tree().isObject());
        return rows
                && (file.options().columns().isEmpty()
                        || first.stream().allMatch(message -> ticksByNames(message) == 0));
    }

    private boolean readTables(DecodedMessage document) {
        List<JsonTables.Found> tables = document.tree().isObject() ? JsonTables.in(document.tree()) : List.of();
        if (tables.isEmpty()) {
            return false;
        }
        int rows = tables.stream().mapToInt(table -> table.rows().size()).sum();
        boolean bare = rows >= FEWEST_BARE_ROWS && tables.stream().anyMatch(table -> table.names() == null);
        int ticks = ticksByNames(document);
        if (ticks > 0 && (!file.options().columns().isEmpty() || (ticks >= rows && !bare))) {
            return false;
        }
        for (JsonTables.Found table : tables) {
            List<Row> cells = IntStream.range(0, table.rows().size())
                    .mapToObj(i -> Row.of(table.rows().get(i), i + 1L))
                    .toList();
            TableTicks.read(
                    new SampledTable(
                            DecodedGrid.of(file.source(), "a table in JSON", table.names(), table.zone(), cells),
                            file.options()),
                    file.named(table.symbol()));
        }
        return true;
    }

    private boolean holdsOnlyTheBook() {
        var byTops = new MessageSearch(file.options().messageRules(), true);
        boolean[] found = {false, false};
        JsonMessages.Receiver judge = (message, line) -> {
            DecodedMessage decoded = decode(message);
            found[0] = ticksByNames(decoded) > 0;
            found[1] = found[1]
                    || !byTops.read(decoded, file.symbol(), null).ticks().isEmpty();
            return found[0];
        };
        scan(LineStream.of(sample), judge);
        if (!found[0] && found[1]) {
            text.lookAhead(lines -> scan(lines, judge));
        }
        return !found[0] && found[1];
    }

    private int ticksByNames(DecodedMessage message) {
        return byNames.read(message, file.symbol(), null).ticks().size();
    }

    private void scan(LineStream lines, JsonMessages.Receiver receiver) {
        new JsonMessages(file.source(), receiver).read(lines);
    }

    private static DecodedMessage decode(String message) {
        return JsonDecoder.OF_FILES.decode(message.getBytes(StandardCharsets.UTF_8));
    }

    /** Arrays of plain values, or objects with some names, one a line or all in one array. They are numbered as lines are. */
    private final class JsonRows implements CellGrid {
        private final @Nullable List<String> names;

        JsonRows(@Nullable List<String> names) {
            this.names = names;
        }

        @Override
        public @Nullable List<String> names() {
            return names;
        }

        @Override
        public Source source() {
            return file.source();
        }

        @Override
        public String describe() {
            return "rows in JSON";
        }

        @Override
        public List<Row> firstRows() {
            List<Row> rows = new ArrayList<>();
            rows(LineStream.of(sample), 1, row -> rows.add(row) && rows.size() == MessageTicks.SAMPLED);
            return rows;
        }

        @Override
        public void read(long firstLine, Predicate<Row> done) {
            rows(text.lines(), firstLine, done);
        }

        @Override
        public void search(long firstLine, Predicate<Row> found) {
            text.lookAhead(lines -> rows(lines, firstLine, found));
        }

        private void rows(LineStream lines, long firstLine, Predicate<Row> done) {
            long[] number = {file.options().skipLines};
            scan(lines, (message, line) -> {
                DecodedMessage row = decode(message);
                return ++number[0] >= firstLine
                        && done.test(
                                row.flaw() == null
                                        ? Row.of(
                                                names == null
                                                        ? JsonTables.cells(row.tree())
                                                        : JsonTables.cells(row.tree(), names),
                                                number[0])
                                        : new Row(List.of(), number[0], message, row.flaw()));
            });
        }
    }
}
