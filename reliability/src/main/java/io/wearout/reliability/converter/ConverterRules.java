package io.wearout.reliability.converter;

import io.wearout.reliability.Require;

/**
 * How wear is watched on a converter bench.
 *
 * @param fixedCurrentA where Vce,on is read to be judged
 * @param stepPct the sudden rise of that voltage that marks a cracked wire
 * @param driftPct the change in the estimate's rise over the heat sink that asks for a new calibration
 */
public record ConverterRules(double fixedCurrentA, double stepPct, double driftPct) {
    /** Choi gives no figure. This is below the 15 mV between the paper's first two recalibrations, of some 2 V. */
    public static final double DEFAULT_STEP_PCT = 0.5;

    /** Choi asks for a level within the end-of-life criterion of 20 % in thermal impedance. */
    public static final double DEFAULT_DRIFT_PCT = 10;

    public ConverterRules {
        Require.positive("fixed_current_a", fixedCurrentA);
        Require.positive("step_pct", stepPct);
        Require.positive("drift_pct", driftPct);
    }
}
