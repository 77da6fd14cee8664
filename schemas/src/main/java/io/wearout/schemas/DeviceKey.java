package io.wearout.schemas;

import io.wearout.avro.BenchEvent;
import java.util.Comparator;

/** A device's identity. As a record key it is {@code bench/test/device}. */
public record DeviceKey(String bench, String test, String device) implements Comparable<DeviceKey> {
    private static final Comparator<DeviceKey> ORDER = Comparator.comparing(DeviceKey::bench)
            .thenComparing(DeviceKey::test)
            .thenComparing(DeviceKey::device);

    public static DeviceKey of(BenchEvent event) {
        return new DeviceKey(event.getBench(), event.getTest(), event.getDevice());
    }

    /** An event of this device, still without its payload. */
    public BenchEvent newEvent() {
        BenchEvent event = new BenchEvent();
        event.setBench(bench);
        event.setTest(test);
        event.setDevice(device);
        return event;
    }

    @Override
    public int compareTo(DeviceKey other) {
        return ORDER.compare(this, other);
    }

    /** The record key. */
    @Override
    public String toString() {
        return Keys.join(bench, test, device);
    }
}
