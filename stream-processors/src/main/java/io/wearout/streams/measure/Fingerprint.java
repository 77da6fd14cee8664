package io.wearout.streams.measure;

import io.wearout.avro.ConverterCycle;
import io.wearout.avro.CycleSummary;
import io.wearout.avro.PhaseSamples;
import io.wearout.avro.RawCycle;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A checksum of what a cycle's record says about the device. Its origin and its timestamp are left out. */
final class Fingerprint {
    private final CRC32C checksum = new CRC32C();
    private final ByteBuffer number = ByteBuffer.allocate(Double.BYTES);

    private Fingerprint() {}

    static int of(RawCycle cycle) {
        Fingerprint print = new Fingerprint().add((double) cycle.getCycle(), cycle.getCaseC(), cycle.getVceRefV());
        for (PhaseSamples phase : cycle.getPhases()) {
            print.add(phase.getStartS(), phase.getStepS());
            print.checksum.update(phase.getOffsetsS().duplicate());
            print.checksum.update(phase.getVoltageV().duplicate());
            print.checksum.update(phase.getCurrentA().duplicate());
        }
        return print.value();
    }

    static int of(CycleSummary cycle) {
        return new Fingerprint()
                .add(
                        (double) cycle.getCycle(),
                        cycle.getVceOnV(),
                        cycle.getTjMaxC(),
                        cycle.getTjMinC(),
                        cycle.getCurrentA(),
                        cycle.getCaseC(),
                        cycle.getZthKPerW(),
                        cycle.getTOnS(),
                        cycle.getVceRefV())
                .value();
    }

    static int of(ConverterCycle cycle) {
        Fingerprint print = new Fingerprint().add((double) cycle.getCycle(), cycle.getHeatSinkC());
        print.checksum.update(cycle.getCurrentA().duplicate());
        print.checksum.update(cycle.getVceOnV().duplicate());
        return print.value();
    }

    private Fingerprint add(@Nullable Double... values) {
        for (Double value : values) {
            checksum.update(
                    number.putDouble(0, value == null ? Double.NaN : value).array());
        }
        return this;
    }

    private int value() {
        return (int) checksum.getValue();
    }
}
