package io.wearout.reliability.wear;

import io.wearout.reliability.Labelled;
import io.wearout.reliability.cycle.Measurement;
import java.util.Locale;

/** The voltage that the Vce criterion is applied to. A later constant is the better evidence of bond-wire wear. */
public enum JudgedVoltage implements Labelled {
    VCE_ON,
    VCE_ON_CORRECTED,
    VCE_REF,
    VCE_REF_CORRECTED;

    private final String label = name().toLowerCase(Locale.ROOT);

    static JudgedVoltage bestIn(Measurement measurement, EndOfLifeRules rules) {
        boolean corrected = rules.vceCorrectionMvPerK() != 0 && measurement.tjMaxC() != null;
        if (measurement.vceRefV() != null) {
            return corrected ? VCE_REF_CORRECTED : VCE_REF;
        }
        return corrected ? VCE_ON_CORRECTED : VCE_ON;
    }

    public boolean atLoadCurrent() {
        return this == VCE_ON || this == VCE_ON_CORRECTED;
    }

    public boolean corrected() {
        return this == VCE_ON_CORRECTED || this == VCE_REF_CORRECTED;
    }

    @Override
    public String label() {
        return label;
    }
}
