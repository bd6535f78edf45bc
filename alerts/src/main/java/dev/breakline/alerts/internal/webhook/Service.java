package dev.breakline.alerts.internal.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.breakline.alerts.internal.message.Message;
import java.net.http.HttpHeaders;
import org.jspecify.annotations.Nullable;

/** How one kind of receiver is spoken to. */
interface Service {
    JsonNodeFactory NODES = JsonNodeFactory.instance;

    Call post(Message message);

    /** Whether a message that was posted can be rewritten. A receipt is lost in a restart. */
    default boolean canRevise(@Nullable Receipt receipt) {
        return false;
    }

    /** Rewrites a message, if {@link #canRevise}. */
    default Call revise(Message message, @Nullable Receipt receipt) {
        return post(message);
    }

    /** Corrects an answer by what the service says beyond HTTP's status. */
    default Answer interpret(Answer answer, JsonNode body, HttpHeaders headers) {
        return answer;
    }
}
