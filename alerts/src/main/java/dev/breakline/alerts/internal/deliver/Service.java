package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.breakline.alerts.internal.event.Post.Receipt;
import dev.breakline.alerts.internal.words.message.Message;
import java.net.http.HttpHeaders;
import org.jspecify.annotations.Nullable;

/** How one kind of receiver is spoken to. */
interface Service {
    JsonNodeFactory NODES = JsonNodeFactory.instance;

    Call post(Message message);

    /** Rewrites a message, if its format {@linkplain WebhookFormat#canRewrite can}. */
    default Call revise(Message message, @Nullable Receipt receipt) {
        return post(message);
    }

    default String userAgent() {
        return "Breakline";
    }

    /** Corrects an answer by what the service says beyond HTTP's status. */
    default Response interpret(Response response, JsonNode body, HttpHeaders headers) {
        return response;
    }
}
