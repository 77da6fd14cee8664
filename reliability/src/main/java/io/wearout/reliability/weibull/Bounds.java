package io.wearout.reliability.weibull;

import io.wearout.reliability.Labelled;
import java.util.Locale;

/** The kinds of confidence bounds on a maximum-likelihood fit. */
public enum Bounds implements Labelled {
    /** Normal on the log scale, from the observed information. */
    FISHER,
    /** Where the profile likelihood has fallen by half the χ² quantile. */
    LIKELIHOOD;

    public static Bounds of(String label) {
        return Labelled.parse(Bounds.class, "bounds", label);
    }

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
