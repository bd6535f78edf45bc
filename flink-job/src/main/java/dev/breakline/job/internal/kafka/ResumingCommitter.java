package dev.breakline.job.internal.kafka;

import java.io.IOException;
import java.util.Collection;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connector's committer, except that it passes over a saved transaction which the broker has forgotten. A broker
 * forgets only finished ones, after {@code transactional.id.expiration.ms}; the connector would fail on it at every
 * restore (FLINK-39072).
 */
record ResumingCommitter(Committer<KafkaCommittable> kafka) implements Committer<KafkaCommittable> {
    private static final Logger LOG = LoggerFactory.getLogger(ResumingCommitter.class);

    @Override
    public void commit(Collection<CommitRequest<KafkaCommittable>> requests) throws IOException, InterruptedException {
        kafka.commit(requests.stream()
                .map(request -> request.getCommittable().getProducer().isPresent() ? request : new Saved(request))
                .toList());
    }

    @Override
    public void close() throws Exception {
        kafka.close();
    }

    /** A transaction from a checkpoint or savepoint, whose producer is gone. */
    private record Saved(CommitRequest<KafkaCommittable> request) implements CommitRequest<KafkaCommittable> {
        @Override
        public void signalFailedWithUnknownReason(Throwable failure) {
            if (ExceptionUtils.findThrowable(failure, InvalidPidMappingException.class)
                    .isPresent()) {
                LOG.info("Kafka has forgotten {}, which is as expected after a long stop", getCommittable());
                request.signalFailedWithKnownReason(failure);
            } else {
                request.signalFailedWithUnknownReason(failure);
            }
        }

        @Override
        public KafkaCommittable getCommittable() {
            return request.getCommittable();
        }

        @Override
        public int getNumberOfRetries() {
            return request.getNumberOfRetries();
        }

        @Override
        public void signalFailedWithKnownReason(Throwable failure) {
            request.signalFailedWithKnownReason(failure);
        }

        @Override
        public void retryLater() {
            request.retryLater();
        }

        @Override
        public void updateAndRetryLater(KafkaCommittable committable) {
            request.updateAndRetryLater(committable);
        }

        @Override
        public void signalAlreadyCommitted() {
            request.signalAlreadyCommitted();
        }
    }
}
