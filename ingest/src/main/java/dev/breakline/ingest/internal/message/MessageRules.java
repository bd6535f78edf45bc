package dev.breakline.ingest.internal.message;

import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.value.DateOrder;
import dev.breakline.ingest.internal.value.DecimalMark;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says outright about messages. Whatever is left unsaid is worked out from each message.
 *
 * @param paths the field of a role, such as {@code data.p}; arrays of objects are passed through without an index,
 *     and a plain value in an array is named by its index from 0
 * @param zone the zone of times that name none; null for UTC
 * @param timeFormat as for {@code TimeParser}
 */
public record MessageRules(
        Map<Role, String> paths,
        @Nullable ZoneId zone,
        DateOrder dateOrder,
        @Nullable String timeFormat,
        DecimalMark decimalMark)
        implements Serializable {
    public MessageRules {
        paths = Map.copyOf(paths);
    }

    public MessageRules inZone(ZoneId stated) {
        return new MessageRules(paths, stated, dateOrder, timeFormat, decimalMark);
    }

    /** Rules that give only the fields of some roles, or of none. */
    public static MessageRules of(Map<Role, String> paths) {
        return new MessageRules(paths, null, DateOrder.AUTO, null, DecimalMark.AUTO);
    }
}
