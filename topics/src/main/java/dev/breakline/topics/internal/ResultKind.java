package dev.breakline.topics.internal;

import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Scale;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The kinds of result; each has a topic, and a file in a replay. */
public enum ResultKind {
    BARS(Bar.class),
    BREAKS(Break.class),
    SEGMENTS(Segment.class),
    FORECASTS(Forecast.class),
    REJECTS(Reject.class),
    FLASHES(Flash.class),
    MARKETS(MarketBar.class),
    ATTRIBUTIONS(Attribution.class),
    MOVES(Move.class),
    TURNS(Turn.class),
    SCALES(Scale.class);

    private static final ResultKind[] ALL = values();

    private final Class<? extends SpecificRecord> type;

    ResultKind(Class<? extends SpecificRecord> type) {
        this.type = type;
    }

    public static ResultKind of(SpecificRecord record) {
        for (ResultKind output : ALL) {
            if (output.type.isInstance(record)) {
                return output;
            }
        }
        throw new IllegalArgumentException("Not a result: " + record.getClass());
    }

    /** Every record has a symbol, except some rejects. */
    public static @Nullable String symbolOf(SpecificRecord record) {
        return (String) record.get(record.getSchema().getField("symbol").pos());
    }

    /** When an event was detected; for any other record, its own time. */
    public static Instant timeOf(SpecificRecord record) {
        Schema schema = record.getSchema();
        return Stream.of("detectedAt", "time", "madeAt", "rejectedAt")
                .map(schema::getField)
                .filter(Objects::nonNull)
                .findFirst()
                .map(field -> (Instant) record.get(field.pos()))
                .orElseThrow();
    }

    public Class<? extends SpecificRecord> type() {
        return type;
    }

    /** Whether its topic keeps every record: these are small, and are what users look back at. */
    public boolean isKept() {
        return switch (this) {
            case BREAKS, SEGMENTS, ATTRIBUTIONS, MOVES, TURNS, SCALES -> true;
            case BARS, FORECASTS, REJECTS, FLASHES, MARKETS -> false;
        };
    }

    /** Whether a job runs without it where Kafka's rights, given for an earlier release, leave its topic out. */
    public boolean isOptional() {
        return this == FLASHES || this == MOVES || this == TURNS || this == SCALES;
    }

    /** Whether only a job with a market gives it. */
    public boolean needsMarket() {
        return this == MARKETS || this == ATTRIBUTIONS;
    }

    public Schema schema() {
        return switch (this) {
            case BARS -> Bar.getClassSchema();
            case BREAKS -> Break.getClassSchema();
            case SEGMENTS -> Segment.getClassSchema();
            case FORECASTS -> Forecast.getClassSchema();
            case REJECTS -> Reject.getClassSchema();
            case FLASHES -> Flash.getClassSchema();
            case MARKETS -> MarketBar.getClassSchema();
            case ATTRIBUTIONS -> Attribution.getClassSchema();
            case MOVES -> Move.getClassSchema();
            case TURNS -> Turn.getClassSchema();
            case SCALES -> Scale.getClassSchema();
        };
    }

    /** The name in topics, files and commands. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
