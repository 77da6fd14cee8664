package io.wearout.streams.measure;

import static java.util.Objects.requireNonNull;

import io.wearout.avro.BenchEvent;
import io.wearout.avro.CycleResult;
import io.wearout.avro.EndOfLife;
import io.wearout.avro.Rejection;
import io.wearout.avro.Removal;
import io.wearout.avro.TransientResult;
import io.wearout.schemas.Keys;
import io.wearout.schemas.Topic;
import io.wearout.schemas.Topics;
import io.wearout.schemas.registry.AvroSerde;
import io.wearout.streams.AtCommit;
import io.wearout.streams.StateStores;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;

/** bench-events → cycles, end-of-life, removals, devices and rejected. */
public final class MeasureTopology {
    /** A task starts its processors in order on one thread, so the first can hand its store to the second. */
    private static final ThreadLocal<DeviceStore> HAND_OVER = new ThreadLocal<>();

    private MeasureTopology() {}

    /** Takes the number of partitions of bench-events, to tell a record that is in the wrong one. */
    public static Topology build(Topics topics, int partitions) {
        AvroSerde<BenchEvent> events = topics.serde(Topic.BENCH_EVENTS);
        Function<FixedKeyProcessorContext<?, ?>, DeviceStore> open = context -> {
            HAND_OVER.set(new DeviceStore(context.getStateStore(DeviceStore.NAME), events));
            return HAND_OVER.get();
        };
        Function<FixedKeyProcessorContext<?, ?>, DeviceStore> take = context -> {
            DeviceStore store = requireNonNull(HAND_OVER.get());
            HAND_OVER.remove();
            return store;
        };

        StreamsBuilder builder =
                new StreamsBuilder().addStateStore(StateStores.named(DeviceStore.NAME, Serdes.ByteArray()));
        KStream<String, Object> outputs = builder.stream(
                        topics.name(Topic.BENCH_EVENTS), Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .processValues(() -> new EventProcessor(events, partitions, open), Named.as("apply"), DeviceStore.NAME);

        publish(only(outputs, CycleResult.class), Topic.CYCLES, topics);
        publish(only(outputs, TransientResult.class), Topic.TRANSIENTS, topics);
        publish(only(outputs, EndOfLife.class), Topic.END_OF_LIFE, topics);
        publish(only(outputs, Removal.class), Topic.REMOVALS, topics);
        publish(
                only(outputs, Rejection.class).selectKey((key, rejection) -> Keys.of(rejection)),
                Topic.REJECTED,
                topics);
        publish(
                AtCommit.keysOf(only(outputs, EventProcessor.Changed.class), "changed")
                        .processValues(() -> new SnapshotProcessor(take), Named.as("save"), DeviceStore.NAME),
                Topic.DEVICES,
                topics);
        return builder.build();
    }

    private static <V> KStream<String, V> only(KStream<String, Object> outputs, Class<V> type) {
        return outputs.filter((key, value) -> type.isInstance(value)).mapValues(value -> type.cast(value));
    }

    private static <V extends SpecificRecord> void publish(KStream<String, V> records, Topic<V> topic, Topics topics) {
        records.to(topics.name(topic), Produced.with(Serdes.String(), topics.serde(topic)));
    }
}
