package io.wearout.streams.prognosis;

import io.wearout.avro.Forecast;
import io.wearout.streams.HandOver;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;

/** Saves a changed device, and forwards its forecast if that has changed too. */
final class ForecastProcessor implements FixedKeyProcessor<String, String, Forecast> {
    private final HandOver<DeviceStore> handOver;
    private FixedKeyProcessorContext<String, Forecast> context;
    private DeviceStore devices;

    ForecastProcessor(HandOver<DeviceStore> handOver) {
        this.handOver = handOver;
    }

    @Override
    public void init(FixedKeyProcessorContext<String, Forecast> newContext) {
        context = newContext;
        devices = handOver.take();
    }

    @Override
    public void process(FixedKeyRecord<String, String> record) {
        DeviceStore.Change change = devices.save(record.key());
        Setup setup = change == null ? null : change.after().setup();
        if (change == null || setup == null) {
            return;
        }
        ForecastBasis basis = ForecastBasis.of(change.after(), setup);
        Setup before = change.before().setup();
        if (before == null || !basis.equals(ForecastBasis.of(change.before(), before))) {
            context.forward(record.withValue(basis.forecast(change.after().log().watch(), setup)));
        }
    }
}
