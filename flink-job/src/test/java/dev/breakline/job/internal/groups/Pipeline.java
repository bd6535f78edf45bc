package dev.breakline.job.internal.groups;

import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.job.internal.Harness;
import dev.breakline.job.internal.bars.BarEvent;
import dev.breakline.job.internal.bars.BarEventSerializer;
import dev.breakline.job.internal.bars.BarOperator;
import dev.breakline.job.internal.bars.MemberEvent;
import dev.breakline.job.internal.bars.MemberEventSerializer;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.models.ModelOperator;
import dev.breakline.job.internal.state.ResultSerializer;
import dev.breakline.topics.internal.ResultKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** The job's operators in Flink's harnesses, joined as in the topology. */
final class Pipeline implements AutoCloseable {
    private final List<SpecificRecord> results = new ArrayList<>();
    private final MemberEventSerializer wire = new MemberEventSerializer();
    private Harness<Arrival, BarEvent> bars;
    private Harness<BarEvent, SpecificRecord> models;
    private Harness<MemberEvent, SpecificRecord> baskets;
    private Harness<MemberEvent, SpecificRecord> members;

    Pipeline(String... options) throws Exception {
        start(JobOptions.parse(options), new OperatorSubtaskState[4]);
    }

    /** Everything that these ticks give, when they come on time. */
    static Pipeline of(List<Tick> ticks, String... options) throws Exception {
        try (var job = new Pipeline(options)) {
            return job.play(ticks).end();
        }
    }

    Pipeline play(List<Tick> ticks) throws Exception {
        long last = Long.MIN_VALUE;
        for (Tick tick : ticks) {
            long clock = tick.time() / 1_000;
            if (clock > last) {
                readThrough(clock - 1);
                last = clock;
            }
            bars.processElement(tick, clock);
        }
        return readThrough(last - 1);
    }

    /** Gives ticks that waited in a topic, so that the feed clock stands still. */
    Pipeline catchUp(List<Tick> ticks) throws Exception {
        for (Tick tick : ticks) {
            bars.processElement(tick, tick.time() / 1_000);
        }
        return readThrough(Long.MIN_VALUE);
    }

    /** Gives an exchange feed's word, and the ticks that it sent before, at a time on the feed clock. */
    Pipeline feed(List<Tick> ticks, FeedStatus status) throws Exception {
        long clock = status.time() / 1_000;
        for (Tick tick : ticks) {
            bars.processElement(tick, clock);
        }
        bars.processElement(status.word(), clock);
        return readThrough(clock);
    }

    Pipeline end() throws Exception {
        return readThrough(Long.MAX_VALUE);
    }

    Pipeline restart(String... options) throws Exception {
        OperatorSubtaskState[] saved = {bars.save(), models.save(), baskets.save(), members.save()};
        close();
        start(JobOptions.parse(options), saved);
        return this;
    }

    Pipeline readThrough(long clock) throws Exception {
        bars.processWatermark(clock);
        for (StreamRecord<BarEvent> event : Pipeline.<BarEvent>drain(bars.getOutput())) {
            models.processElement(event);
        }
        models.processWatermark(clock);
        shuffle(bars.getSideOutput(BarOperator.OPENED_BARS), baskets);
        shuffle(models.getSideOutput(ModelOperator.TO_BASKETS), baskets);
        baskets.processWatermark(clock);
        shuffle(baskets.getSideOutput(BasketOperator.MEMBERS), members);
        members.processWatermark(clock);
        for (var operator : List.of(models, baskets, members)) {
            Pipeline.<SpecificRecord>drain(operator.getOutput()).forEach(sent -> results.add(sent.getValue()));
            Pipeline.<SpecificRecord>drain(operator.getSideOutput(ModelOperator.FLASHES))
                    .forEach(sent -> results.add(sent.getValue()));
        }
        return this;
    }

    <T> List<T> all(Class<T> type) {
        return results.stream().filter(type::isInstance).map(type::cast).toList();
    }

    <T extends SpecificRecord> List<T> all(Class<T> type, String symbol) {
        return all(type).stream()
                .filter(result -> symbol.equals(ResultKind.symbolOf(result)))
                .toList();
    }

    @Override
    public void close() throws Exception {
        for (var operator : List.of(bars, models, baskets, members)) {
            operator.close();
        }
    }

    private void start(JobSettings job, OperatorSubtaskState[] saved) throws Exception {
        bars = new Harness<>(new BarOperator(job), Arrival::symbol, new BarEventSerializer(), saved[0]);
        models = new Harness<>(new ModelOperator(job), BarEvent::symbol, new ResultSerializer(), saved[1]);
        baskets = new Harness<>(new BasketOperator(job), MemberEvent::basket, new ResultSerializer(), saved[2]);
        members = new Harness<>(new MemberOperator(job), MemberEvent::symbol, new ResultSerializer(), saved[3]);
    }

    private void shuffle(Queue<?> sent, Harness<MemberEvent, ?> to) throws Exception {
        for (StreamRecord<MemberEvent> event : Pipeline.<MemberEvent>drain(sent)) {
            var bytes = new DataOutputSerializer(64);
            wire.serialize(event.getValue(), bytes);
            to.processElement(
                    wire.deserialize(new DataInputDeserializer(bytes.getCopyOfBuffer())), event.getTimestamp());
        }
    }

    @SuppressWarnings("unchecked") // a harness keeps its records and watermarks in one queue
    private static <T> List<StreamRecord<T>> drain(Queue<?> sent) {
        List<StreamRecord<T>> records = new ArrayList<>();
        while (sent != null && !sent.isEmpty()) {
            if (sent.poll() instanceof StreamRecord<?> record) {
                records.add((StreamRecord<T>) record);
            }
        }
        return records;
    }
}
