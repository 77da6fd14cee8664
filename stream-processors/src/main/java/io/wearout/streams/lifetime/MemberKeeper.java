package io.wearout.streams.lifetime;

import io.wearout.avro.DeviceSnapshot;
import io.wearout.streams.HandOver;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;

/** Keeps the latest snapshot of each device, and passes one on as a sign that its device type has changed. */
final class MemberKeeper implements FixedKeyProcessor<String, DeviceSnapshot, DeviceSnapshot> {
    private final HandOver<Members> handOver;
    private FixedKeyProcessorContext<String, DeviceSnapshot> context;
    private Members members;

    MemberKeeper(HandOver<Members> handOver) {
        this.handOver = handOver;
    }

    @Override
    public void init(FixedKeyProcessorContext<String, DeviceSnapshot> context) {
        this.context = context;
        members = handOver.give(new Members(context.getStateStore(Members.STORE)));
    }

    @Override
    public void process(FixedKeyRecord<String, DeviceSnapshot> record) {
        if (members.put(record.key(), record.value())) {
            context.forward(record);
        }
    }
}
