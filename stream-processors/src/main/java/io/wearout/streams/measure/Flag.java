package io.wearout.streams.measure;

import io.wearout.reliability.Labelled;
import java.util.Locale;

/** Something about a cycle that its reader should know. A device whose cycles had one carries its caution. */
enum Flag implements Labelled {
    OUTSIDE_CALIBRATION("Some temperatures lie far outside the calibrated range."),
    ZTH_FROM_TJ_MIN("Zth refers to Tj,min, because the case temperature was not logged."),
    SHORT_OFF("Some cycles have off samples for less than half of t_off_s, so their Tj,min may be too high."),
    REDUCED("Some cycles were averaged down to fit a record; their measured values are not affected."),
    CURRENT_STEP(
            "The load current changed by more than 2 % where the plan has no step; a new baseline was taken there."),
    PLATE_COOLING("The plate cooled for a while; those cycles counted as neither wear nor recovery.");

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final String caution;

    Flag(String caution) {
        this.caution = caution;
    }

    @Override
    public String label() {
        return label;
    }

    String caution() {
        return caution;
    }
}
