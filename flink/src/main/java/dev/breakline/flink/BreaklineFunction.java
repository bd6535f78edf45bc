package dev.breakline.flink;

import dev.breakline.flink.internal.Accessors;
import dev.breakline.flink.internal.Options;
import dev.breakline.flink.internal.PriceColumns;
import dev.breakline.flink.internal.ResultRows;
import dev.breakline.flink.internal.TableWatch;
import dev.breakline.flink.internal.TableWatch.State;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ProcessTableFunction;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.StaticArgument;
import org.apache.flink.table.types.inference.StaticArgumentTrait;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.types.ColumnList;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * {@link Breakline} for SQL. Only Flink calls its methods.
 *
 * <pre>{@code
 * CREATE FUNCTION breakline AS 'dev.breakline.flink.BreaklineFunction';
 *
 * SELECT f.break.* FROM breakline(
 *     prices => TABLE bars PARTITION BY symbol,
 *     fields => DESCRIPTOR(ts, price, volume),
 *     options => '--bar 1h') AS f
 * WHERE f.break IS NOT NULL;
 * }</pre>
 *
 * <p>Each row has the symbol and one of {@code break}, {@code move}, {@code turn}, {@code segment}, {@code forecast}
 * and {@code reject}. A late row comes out as a reject.
 */
public final class BreaklineFunction extends ProcessTableFunction<Row> {
    private static final long serialVersionUID = 1L;
    private static final String PRICES = "prices";

    @SuppressWarnings("NullAway.Init") // set in open
    private transient TableWatch watch;

    private transient @Nullable Accessors<Row> columns;

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return TypeInference.newBuilder()
                .staticArguments(
                        StaticArgument.table(
                                PRICES, Row.class, false, EnumSet.of(StaticArgumentTrait.SET_SEMANTIC_TABLE)),
                        StaticArgument.scalar("fields", DataTypes.DESCRIPTOR(), false),
                        StaticArgument.scalar("options", DataTypes.STRING(), true))
                .stateTypeStrategies(State.layout())
                .outputTypeStrategy(BreaklineFunction::check)
                .build();
    }

    @Override
    public void open(FunctionContext context) {
        watch = new TableWatch(context.getMetricGroup().addGroup("breakline"), this::collect);
    }

    /** Takes a row of the table. */
    public void eval(
            Context context,
            Row header,
            MapView<Long, byte[]> open,
            MapView<String, byte[]> histories,
            Row row,
            ColumnList fields,
            @Nullable String options)
            throws Exception {
        if (columns == null) {
            columns = PriceColumns.of(context.tableSemanticsFor(PRICES), fields);
        }
        var state = new State(header, open, histories);
        watch.add(row, columns, Objects.requireNonNullElse(options, ""), state, context.timeContext(Long.class));
    }

    /** Hears that the watermark has passed a bar, or the symbol's expiry, which is the timer with a name. */
    public void onTimer(
            OnTimerContext context, Row header, MapView<Long, byte[]> open, MapView<String, byte[]> histories)
            throws Exception {
        var state = new State(header, open, histories);
        if (context.currentTimer() == null) {
            watch.closePassed(state, context.timeContext(Long.class));
        } else {
            watch.expire(state, context.timeContext(Long.class));
        }
    }

    // A wrong call fails when it is planned, not on its first row.
    private static Optional<DataType> check(CallContext call) {
        call.getTableSemantics(0).ifPresent(table -> {
            if (table.timeColumn() >= 0) {
                throw call.newValidationError("leave on_time out: with it, Flink drops late rows unseen");
            }
            call.getArgumentValue(1, ColumnList.class).ifPresent(fields -> PriceColumns.of(table, fields));
        });
        call.getArgumentValue(2, String.class).ifPresent(Options::parseLine);
        return Optional.of(ResultRows.type());
    }
}
