package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.common.Printable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** Turns an Avro record of any schema into the tree that the same message would have in JSON. */
public final class AvroTree {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private AvroTree() {}

    /** Decodes a record without throwing. */
    public static DecodedMessage of(GenericRecord record) {
        try {
            return new DecodedMessage(node(record, record.getSchema(), 0), null);
        } catch (AvroRuntimeException | DateTimeException | NumberFormatException e) {
            return DecodedMessage.not(Printable.of(String.valueOf(e.getMessage())));
        }
    }

    private static JsonNode node(@Nullable Object value, Schema schema, int depth) {
        if (depth > InputLimits.NESTING) {
            throw new AvroRuntimeException(
                    "the record is past the limit of " + InputLimits.NESTING + " levels of nesting");
        }
        if (value == null) {
            return NODES.nullNode();
        }
        return switch (schema.getType()) {
            case UNION -> node(value, branch(schema, value), depth);
            case RECORD -> {
                ObjectNode object = NODES.objectNode();
                for (Schema.Field field : schema.getFields()) {
                    object.set(field.name(), node(((GenericRecord) value).get(field.pos()), field.schema(), depth + 1));
                }
                yield object;
            }
            case MAP -> {
                ObjectNode object = NODES.objectNode();
                ((Map<?, ?>) value)
                        .forEach((key, item) ->
                                object.set(key.toString(), node(item, schema.getValueType(), depth + 1)));
                yield object;
            }
            case ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                ((Collection<?>) value).forEach(item -> array.add(node(item, schema.getElementType(), depth + 1)));
                yield array;
            }
            default -> plain(value, schema);
        };
    }

    // A union of null and one type needs no resolving, which could fail on a value that a logical type has converted.
    private static Schema branch(Schema union, Object value) {
        List<Schema> types = union.getTypes();
        if (types.size() == 2 && union.isNullable()) {
            return types.get(types.get(0).isNullable() ? 1 : 0);
        }
        return types.get(GenericData.get().resolveUnion(union, value));
    }

    private static JsonNode plain(Object value, Schema schema) {
        if (value instanceof Long || value instanceof Integer) {
            return whole(((Number) value).longValue(), Objects.toString(schema.getProp("logicalType"), ""));
        }
        if (value instanceof Double || value instanceof Float) {
            // Through its digits, so that the float 1.1 is not 1.100000023841858.
            return NODES.numberNode(
                    value instanceof Double exact ? exact.doubleValue() : Double.parseDouble(value.toString()));
        }
        if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            return decimal(bytes, schema);
        }
        if (value instanceof GenericFixed fixed) {
            return decimal(fixed.bytes(), schema);
        }
        return value instanceof Boolean flag ? NODES.booleanNode(flag) : NODES.textNode(value.toString());
    }

    private static JsonNode decimal(byte[] bytes, Schema schema) {
        if (bytes.length <= InputLimits.VALUE_CHARS
                && LogicalTypes.fromSchemaIgnoreInvalid(schema) instanceof LogicalTypes.Decimal decimal) {
            return NODES.numberNode(new BigDecimal(new BigInteger(bytes), decimal.getScale()));
        }
        return NODES.textNode("(bytes)");
    }

    private static JsonNode whole(long count, String logicalType) {
        if (logicalType.equals("date")) {
            return NODES.textNode(LocalDate.ofEpochDay(count).toString());
        }
        ChronoUnit unit = switch (logicalType.substring(logicalType.lastIndexOf('-') + 1)) {
            case "millis" -> ChronoUnit.MILLIS;
            case "micros" -> ChronoUnit.MICROS;
            case "nanos" -> ChronoUnit.NANOS;
            default -> null;
        };
        if (unit == null) {
            return NODES.numberNode(count);
        }
        Instant time = Instant.EPOCH.plus(count, unit);
        if (logicalType.startsWith("timestamp")) {
            return NODES.textNode(time.toString());
        }
        var local = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
        return NODES.textNode(
                logicalType.startsWith("local")
                        ? local.toString()
                        : local.toLocalTime().toString());
    }
}
