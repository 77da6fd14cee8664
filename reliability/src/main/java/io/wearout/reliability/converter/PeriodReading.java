package io.wearout.reliability.converter;

import io.wearout.reliability.cycle.Measurement;
import org.jspecify.annotations.Nullable;

/**
 * What one output period says about a chip.
 *
 * @param peakV Vce,on at the peak current
 * @param fixedV Vce,on at the fixed current
 * @param tjMaxC null where the hottest moment was not seen
 * @param tjMinC null where the start of conduction was not seen
 */
public record PeriodReading(
        double peakA,
        double peakV,
        double fixedV,
        double heatSinkC,
        @Nullable Double tjMaxC,
        @Nullable Double tjMinC) {

    /**
     * It holds no current, so that no Zth is derived from it: the switching losses are unknown, and worn wires raise the
     * estimate of Tj so much that they would pass for worn solder.
     */
    public Measurement measurement() {
        return new Measurement(peakV, null, tjMaxC, tjMinC, heatSinkC, null, null, fixedV);
    }
}
