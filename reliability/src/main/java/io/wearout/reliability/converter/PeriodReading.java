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
 * @param crestC the mean estimate at the top tenth of the current. Drift is judged on it, since it exists however far wear
 *     has thrown the estimate; null where the thermometer cannot read those currents
 */
public record PeriodReading(
        double peakA,
        double peakV,
        double fixedV,
        double heatSinkC,
        @Nullable Double tjMaxC,
        @Nullable Double tjMinC,
        @Nullable Double crestC) {

    /**
     * It holds no current, so that no Zth is derived from it: worn wires raise the estimate of Tj so much that they would
     * pass for worn solder.
     */
    public Measurement measurement() {
        return measurement(null);
    }

    /** With the Zth that follows from a rise over the heat sink that can be trusted. It leaves out duty and switching losses. */
    public Measurement measurement(@Nullable Double riseK) {
        return new Measurement(
                peakV, null, tjMaxC, tjMinC, heatSinkC, riseK == null ? null : riseK / (peakV * peakA), null, fixedV);
    }
}
