package io.wearout.schemas;

import io.wearout.schemas.registry.RegistryException;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Works through what a consumer has fetched. */
public final class Fetched {
    private Fetched() {}

    /** If the registry is away, the consumer is set back to the records that were not handled, and the error is thrown. */
    public static <K, V> void forEach(
            KafkaConsumer<K, V> consumer, ConsumerRecords<K, V> records, Consumer<ConsumerRecord<K, V>> action) {
        RegistryException away = null;
        for (TopicPartition partition : records.partitions()) {
            for (ConsumerRecord<K, V> record : records.records(partition)) {
                if (away == null) {
                    try {
                        action.accept(record);
                    } catch (RegistryException e) {
                        away = e;
                    }
                }
                if (away != null) {
                    consumer.seek(partition, record.offset());
                    break;
                }
            }
        }
        if (away != null) {
            throw away;
        }
    }
}
