package dev.breakline.ingest.internal.field;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.RejectReason;
import org.jspecify.annotations.Nullable;

/** Why a row or message gave no tick, with its symbol where one could be read. */
public record Fault(
        RejectReason reason, String detail, @Nullable String symbol) {
    /** The fault of a value that is not what its role needs. */
    public static Fault unreadable(Role role, String text, @Nullable String symbol) {
        String value = "the " + role.word() + " " + Printable.quote(text);
        return switch (role) {
            case TIME, DATE ->
                new Fault(RejectReason.BAD_TIME, value + " is not a time in a known format and zone", symbol);
            case SIZE -> new Fault(RejectReason.BAD_SIZE, value + " is not a number of zero or more", symbol);
            default -> new Fault(RejectReason.BAD_PRICE, value + " is not a finite number", symbol);
        };
    }
}
