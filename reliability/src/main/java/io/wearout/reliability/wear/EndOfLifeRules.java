package io.wearout.reliability.wear;

import io.wearout.reliability.Require;

/**
 * When a life ends. The default thresholds are those of AQG 324.
 *
 * @param vceCorrectionMvPerK if not zero, the voltage is corrected by this much for each kelvin of drift in Tj,max
 */
public record EndOfLifeRules(
        double vceOnRisePct,
        double zthRisePct,
        int settleCycles,
        int baselineCycles,
        int confirmCycles,
        double vceCorrectionMvPerK) {
    public static final EndOfLifeRules DEFAULTS = new EndOfLifeRules(5, 20, 10, 50, 5, 0);

    public EndOfLifeRules {
        Require.positive("vce_on_rise_pct", vceOnRisePct);
        Require.positive("zth_rise_pct", zthRisePct);
        Require.notNegative("settle_cycles", settleCycles);
        // The records of a baseline are part of the device's state until it is complete.
        Require.between("baseline_cycles", baselineCycles, 1, 2000);
        Require.positive("confirm_cycles", confirmCycles);
        Require.between("vce_correction_mv_per_k", vceCorrectionMvPerK, -1000, 1000);
    }

    public double thresholdPct(Criterion criterion) {
        return criterion == Criterion.VCE_ON ? vceOnRisePct : zthRisePct;
    }
}
