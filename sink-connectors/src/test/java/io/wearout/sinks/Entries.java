package io.wearout.sinks;

import io.wearout.avro.Alert;
import io.wearout.schemas.Topic;
import io.wearout.schemas.Topics;
import io.wearout.sinks.convert.ConnectData;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.generic.IndexedRecord;
import org.apache.kafka.common.TopicPartition;

/** Records as a task would hand them to its store. */
public final class Entries {
    private Entries() {}

    public static Entry of(Topic<?> topic, int partition, long offset, String key, IndexedRecord value) {
        return new Entry(
                partition(topic, partition),
                offset,
                key,
                value == null ? null : ConnectData.struct(ConnectData.schema(value.getSchema()), value));
    }

    public static TopicPartition partition(Topic<?> topic, int partition) {
        return new TopicPartition(Topics.DEFAULT_PREFIX + topic.baseName(), partition);
    }

    public static Alert.Builder alert(String device) {
        return Alert.newBuilder()
                .setId("b/t/" + device + "/end-near")
                .setBench("b")
                .setTest("t")
                .setDevice(device)
                .setCycle(900L)
                .setSeverity("critical")
                .setRule("end-near")
                .setReason("the end is near")
                .setLive(true);
    }

    public static List<Entry> alerts(long firstOffset, Alert.Builder... alerts) {
        return IntStream.range(0, alerts.length)
                .mapToObj(i -> of(Topic.ALERTS, 0, firstOffset + i, alerts[i].getId(), alerts[i].build()))
                .toList();
    }
}
