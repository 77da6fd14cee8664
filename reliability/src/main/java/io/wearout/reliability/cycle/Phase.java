package io.wearout.reliability.cycle;

import io.wearout.reliability.Labelled;
import java.util.Locale;

/** A part of a cycle. A bench records the cooling either as one phase, or as a fast and a slow one. */
public enum Phase implements Labelled {
    ON,
    OFF,
    OFF1,
    OFF2;

    private final String label = name().toLowerCase(Locale.ROOT);

    public static Phase of(String label) {
        return Labelled.parse(Phase.class, "phase", label);
    }

    @Override
    public String label() {
        return label;
    }
}
