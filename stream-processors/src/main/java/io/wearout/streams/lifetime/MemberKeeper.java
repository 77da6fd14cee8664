package io.wearout.streams.lifetime;

import io.wearout.avro.DeviceSnapshot;
import io.wearout.schemas.Keys;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.apache.kafka.streams.state.KeyValueStore;

/** Keeps the latest snapshot of each device, and passes it on as a sign that its device type has changed. */
final class MemberKeeper implements FixedKeyProcessor<String, DeviceSnapshot, DeviceSnapshot> {
    static final String STORE = "members";

    private FixedKeyProcessorContext<String, DeviceSnapshot> context;
    private KeyValueStore<String, DeviceSnapshot> members;

    @Override
    public void init(FixedKeyProcessorContext<String, DeviceSnapshot> context) {
        this.context = context;
        members = context.getStateStore(STORE);
    }

    @Override
    public void process(FixedKeyRecord<String, DeviceSnapshot> record) {
        DeviceSnapshot snapshot = record.value();
        new TypeStore<>(members, record.key())
                .put(Keys.join(snapshot.getBench(), snapshot.getTest(), snapshot.getDevice()), snapshot);
        context.forward(record);
    }
}
