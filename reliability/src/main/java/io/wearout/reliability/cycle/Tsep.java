package io.wearout.reliability.cycle;

import io.wearout.reliability.Labelled;
import io.wearout.reliability.Require;

/**
 * How the voltage at the sense current becomes Tj,max.
 *
 * @param delayS samples earlier than this after turn-off are switching noise
 * @param fitFromS the start of the window of the √t fit, from turn-off
 * @param offsetK what the {@link Correction#OFFSET} correction adds
 */
public record Tsep(
        Calibration calibration, double delayS, Correction correction, double fitFromS, double fitToS, double offsetK) {
    public static final double DEFAULT_FIT_FROM_S = 0.0001;
    public static final double DEFAULT_FIT_TO_S = 0.001;

    /** What to do about the cooling between turn-off and the first usable sample. */
    public enum Correction implements Labelled {
        NONE("none"),
        /** Fit T against √t and take t = 0: sound for SiC, approximate for silicon IGBTs (Lutz). */
        SQRT_T("sqrt-t"),
        OFFSET("offset");

        private final String label;

        Correction(String label) {
            this.label = label;
        }

        public static Correction of(String label) {
            return Labelled.parse(Correction.class, "correction", label);
        }

        @Override
        public String label() {
            return label;
        }
    }

    public Tsep {
        Require.notNegative("delay_s", delayS);
        Require.notNegative("the start of fit_window_s", fitFromS);
        Require.between("offset_k", offsetK, -50, 50);
        if (Require.finite("the end of fit_window_s", fitToS) <= fitFromS) {
            throw new IllegalArgumentException("fit_window_s must end after it starts");
        }
        if (correction == Correction.SQRT_T && fitToS <= delayS) {
            throw new IllegalArgumentException("fit_window_s must end after delay_s");
        }
        if (correction != Correction.OFFSET && offsetK != 0) {
            throw new IllegalArgumentException("offset_k needs correction: offset");
        }
    }
}
