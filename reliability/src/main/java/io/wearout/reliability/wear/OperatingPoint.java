package io.wearout.reliability.wear;

import io.wearout.reliability.stress.StressSchedule;
import org.jspecify.annotations.Nullable;

/**
 * A stress at which a precursor has a baseline of its own. Interleaved stress comes back to its operating points, so
 * wear is not lost in a new baseline at every change.
 *
 * @param nominal the plan's step, moved to cycle 0
 * @param currentA the measured load current, where the precursor depends on it
 * @param plateC a slow mean of the plate's temperature
 */
record OperatingPoint(
        StressSchedule.Step nominal,
        @Nullable Double currentA,
        @Nullable Double plateC,
        Baseline baseline) {
    /** A current source holds about ±1 %; more than this is a change of stress. */
    private static final double CURRENT_BAND = 0.02;

    private static final double COOLING_K = 2;
    /** The weight of a cycle in the plate's mean, so that a lasting change is the new normal after some 100 cycles. */
    private static final double PLATE_WEIGHT = 0.01;

    boolean matches(StressSchedule.Step step, @Nullable Double measuredA) {
        return nominal.equals(step)
                && (currentA == null || measuredA == null || Math.abs(measuredA / currentA - 1) <= CURRENT_BAND);
    }

    /** Whether the plate has dipped, as it does for a while when a neighbour is switched off (Thesis 3.3.3). */
    boolean isCooling(@Nullable Double measuredC) {
        return plateC != null && measuredC != null && measuredC < plateC - COOLING_K;
    }

    /** Takes a cycle's current and plate temperature. While the stress settles, they replace the earlier ones. */
    OperatingPoint next(
            @Nullable Double measuredA, @Nullable Double measuredC, boolean settling, Baseline newBaseline) {
        Double plate = plateC;
        if (measuredC != null) {
            plate = plateC == null || settling ? measuredC : plateC + PLATE_WEIGHT * (measuredC - plateC);
        }
        return new OperatingPoint(
                nominal,
                currentA == null || (settling && measuredA != null) ? measuredA : currentA,
                plate,
                newBaseline);
    }
}
