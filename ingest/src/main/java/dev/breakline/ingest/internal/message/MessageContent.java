package dev.breakline.ingest.internal.message;

import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.schemas.RejectReason;
import java.util.List;

/**
 * What one message held. A batch of trades can hold both ticks and faults.
 *
 * @param missing how many prices the message marks as absent, such as a null or a one-sided quote
 */
public record MessageContent(List<ParsedTick> ticks, List<Fault> faults, int missing) {
    static MessageContent undecodable(String detail) {
        return new MessageContent(List.of(), List.of(new Fault(RejectReason.UNDECODABLE, detail, null)), 0);
    }

    /** Whether the message is about something else: a heartbeat, an acknowledgement, the order book. */
    public boolean isNoTick() {
        return ticks.isEmpty() && faults.isEmpty() && missing == 0;
    }
}
