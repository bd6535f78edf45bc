package dev.breakline.alerts.internal.gather;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.event.Post;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a route's receiver wants, and can do.
 *
 * @param takesRecords whether it is a program, which gets every record once
 * @param isChat whether people read its messages in the order in which they came
 * @param hearsBreaks whether a break is news to it, and not just the verdict on a flash
 * @param canRewrite whether a message with this receipt, or with none, can be rewritten
 */
public record Audience(
        boolean takesRecords, boolean isChat, boolean hearsBreaks, Predicate<Post.@Nullable Receipt> canRewrite) {

    /** Gives a verdict the severity of its flash. A break keeps its own, if the receiver wants breaks. */
    Event grade(Event verdict, Event flash) {
        return verdict.kind() == EventKind.BREAKS && hearsBreaks ? verdict : verdict.with(flash.severity());
    }
}
