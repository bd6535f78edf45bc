package dev.breakline.alerts.internal.message;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Severity;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Word of something that is neither a break nor a flash, such as a feed that is down.
 *
 * @param resolves whether it ends the earlier notice of the same id and severity
 */
public record Notice(String id, Severity severity, String headline, String details, boolean resolves) implements Alert {
    @Override
    public Message message(Desk desk) {
        return new Message(
                new Message.Subject("BreaklineNotice", id, severity, Map.of()),
                resolves ? Message.Tone.ALL_CLEAR : Message.Tone.ALARM,
                Printable.of(headline),
                details.lines().map(Printable::of).collect(Collectors.joining("\n")),
                List.of(),
                List.of(),
                null);
    }
}
