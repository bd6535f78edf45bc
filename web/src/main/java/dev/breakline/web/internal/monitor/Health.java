package dev.breakline.web.internal.monitor;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.schemas.RejectReason;
import dev.breakline.topics.internal.feeds.FeedBoard;
import dev.breakline.web.internal.monitor.ProgressMeter.Progress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of the stream.
 *
 * @param unreadableResults how many messages in the output topics were no results
 * @param problem why the monitor may be out of date, if it may
 * @param problems what else is wrong in this process, such as a webhook that refuses
 * @param downFeeds the exchanges' feeds that have been down for a minute
 */
record Health(
        @JsonUnwrapped Market.Status status,
        @JsonUnwrapped Progress progress,
        Map<RejectReason, Long> rejectsByReason,
        long unreadableResults,
        @Nullable String problem,
        List<Problems.Problem> problems,
        List<FeedBoard.DownFeed> downFeeds) {}
