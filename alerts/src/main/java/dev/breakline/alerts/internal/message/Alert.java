package dev.breakline.alerts.internal.message;

import java.time.Instant;
import java.util.List;

/** Something to tell people in one message. */
public interface Alert {
    /** Worded afresh for each attempt, so that it can say how late it is. */
    Message message(Desk desk);

    /** Smaller alerts that together say the same; none if it cannot be divided. */
    default List<Alert> halves() {
        return List.of();
    }

    /** Whether it is better not sent any more. */
    default boolean isOverdue(Instant now) {
        return false;
    }
}
