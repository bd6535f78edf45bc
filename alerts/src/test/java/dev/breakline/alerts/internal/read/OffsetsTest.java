package dev.breakline.alerts.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.support.SampleResults;
import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class OffsetsTest {

    @Test
    void theyNeverPassAnEventThatIsOwed() {
        var partition = new TopicPartition("flashes", 0);
        var offsets = new Offsets();
        Event first = Event.of(SampleResults.flash("A", 0));
        Event second = Event.of(SampleResults.withdrawn(SampleResults.flash("A", 0)));
        assertThat(List.of(offsets.see(first), offsets.see(second))).containsOnly(true);
        offsets.owe(first, partition, 4);
        offsets.owe(second, partition, 6);
        offsets.readTo(partition, 9);

        offsets.settle(second);
        assertThat(offsets.restartPoints().get(partition).offset()).isEqualTo(4);
        offsets.settle(first);
        assertThat(offsets.restartPoints().get(partition).offset()).isEqualTo(9);
        assertThat(offsets.see(first)).isFalse();
    }
}
