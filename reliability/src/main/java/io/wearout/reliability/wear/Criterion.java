package io.wearout.reliability.wear;

import io.wearout.reliability.Labelled;
import java.util.Locale;

/** What ends a life. Each points to its own failure mechanism, so each has its own fits. */
public enum Criterion implements Labelled {
    /** The on-state voltage: bond wires. */
    VCE_ON,
    /** The thermal impedance: solder. */
    ZTH;

    public static Criterion of(String label) {
        return Labelled.parse(Criterion.class, "criterion", label);
    }

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
