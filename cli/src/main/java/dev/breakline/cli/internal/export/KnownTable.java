package dev.breakline.cli.internal.export;

import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnKind;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.Schema.Field;
import org.apache.avro.generic.GenericData;
import org.apache.avro.specific.SpecificRecord;

/**
 * The table {@code known}: a row for each bar, with what had been said of its symbol's trend by the bar's end. The job
 * sends a bar after the segments and turns that it gave, and before those of the symbol's next bar.
 */
public final class KnownTable implements Closeable {
    static final String NAME = "known";

    private static final Schema TEXT = Schema.create(Schema.Type.STRING);
    private static final Schema NUMBER = Schema.create(Schema.Type.DOUBLE);
    private static final Schema TIME = LogicalTypes.timestampMicros().addToSchema(Schema.create(Schema.Type.LONG));

    static final Schema ROW = Schema.createRecord(
            NAME,
            null,
            null,
            false,
            List.of(
                    new Field("symbol", TEXT),
                    new Field("time", TIME),
                    new Field("end", TIME),
                    new Field("close", NUMBER),
                    optional("slope", NUMBER),
                    optional("slopePercent", NUMBER),
                    optional("strength", NUMBER),
                    optional("segmentStart", TIME),
                    optional("turn", TEXT),
                    optional("turnTime", TIME),
                    optional("turnPrice", NUMBER)));

    private final Map<String, GenericData.Record> rows = new HashMap<>();
    private final ResultTables table;
    private final boolean wanted;

    public KnownTable(Path folder, TableFormat format) throws IOException {
        table = new ResultTables(folder, format.shapes(NAME, ROW), format);
        wanted = format != TableFormat.JSONL;
    }

    /** Takes any result, in the job's order. */
    public void write(SpecificRecord result) throws IOException {
        if (!wanted) {
            return;
        }
        if (result instanceof Segment segment) {
            GenericData.Record row = rowOf(segment.getSymbol());
            double growth = Math.log(segment.getEndPrice() / segment.getStartPrice()) / segment.getBars();
            boolean positive = Math.min(segment.getStartPrice(), segment.getEndPrice()) > 0;
            row.put("slope", segment.getSlope());
            row.put("slopePercent", positive ? 100 * Math.expm1(growth) : null);
            row.put("strength", segment.getStrength());
            row.put("segmentStart", segment.getStart());
        } else if (result instanceof Turn turn && turn.getKind() == TurnKind.TREND) {
            GenericData.Record row = rowOf(turn.getSymbol());
            row.put("turn", turn.getDirection().name());
            row.put("turnTime", turn.getTime());
            row.put("turnPrice", turn.getTurnPrice());
        } else if (result instanceof Bar bar) {
            GenericData.Record row = rowOf(bar.getSymbol());
            row.put("symbol", bar.getSymbol());
            row.put("time", bar.getTime());
            row.put("end", bar.getEnd());
            row.put("close", bar.getClose());
            table.write(row);
        }
    }

    private static Field optional(String name, Schema type) {
        return new Field(name, Schema.createUnion(Schema.create(Schema.Type.NULL), type));
    }

    private GenericData.Record rowOf(String symbol) {
        return rows.computeIfAbsent(symbol, unknown -> new GenericData.Record(ROW));
    }

    @Override
    public void close() throws IOException {
        table.close();
    }
}
