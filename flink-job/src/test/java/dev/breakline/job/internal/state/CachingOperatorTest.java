package dev.breakline.job.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.job.internal.Harness;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobOptions;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CachingOperatorTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 100})
    void aKeyThatIsIdleOrOnlyLookedAtIsNotSavedAgain(int cached) throws Exception {
        var operator = new NotingOperator(cached);
        try (var job = new Harness<>(operator, key -> key, StringSerializer.INSTANCE, null)) {
            for (String key : List.of("A", "B", "C")) {
                job.processElement(key, 0);
            }
            job.save();
            job.processElement("B?", 1);
            job.processElement("C", 1);
            job.save();
            job.save();
            assertThat(operator.saves).containsExactly("A", "B", "C", "C");
        }
    }

    /** Changes the key that it is sent, or with a question mark only looks at it. */
    private static final class NotingOperator extends CachingOperator<String, KeyState, String> {
        private static final long serialVersionUID = 1L;

        final List<String> saves = new ArrayList<>();

        NotingOperator(int cached) {
            super("noting", JobOptions.parse("--cached-symbols=" + cached));
        }

        @Override
        protected void process(String key, long clock) throws Exception {
            if (key.endsWith("?")) {
                peek(key.replace("?", ""));
            } else {
                stateOf(key, clock, KeyState.NO_DEADLINE);
            }
        }

        @Override
        protected KeyState restore(String key, SnapshotReader in) {
            return create(key);
        }

        @Override
        protected KeyState create(String key) {
            return new KeyState() {
                @Override
                public void save(SnapshotWriter out) {
                    saves.add(key);
                }

                @Override
                public BarRule rule() {
                    return settings.defaults().bars();
                }
            };
        }
    }
}
