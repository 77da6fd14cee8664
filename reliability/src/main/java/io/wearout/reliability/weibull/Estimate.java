package io.wearout.reliability.weibull;

import io.wearout.reliability.Require;
import org.jspecify.annotations.Nullable;

/** A finite value with its bounds. A bound is null where the data set none. */
public record Estimate(
        double value, @Nullable Double lower, @Nullable Double upper) {
    public Estimate {
        Require.finite("an estimate", value);
        lower = lower != null && Double.isFinite(lower) ? lower : null;
        upper = upper != null && Double.isFinite(upper) ? upper : null;
    }

    public static Estimate unbounded(double value) {
        return new Estimate(value, null, null);
    }

    /** A life with bounds at these distances from its logarithm. A bound that a double cannot hold is left out. */
    static Estimate around(double life, double logBelow, double logAbove) {
        double lower = life * StrictMath.exp(-logBelow);
        return new Estimate(life, lower >= Double.MIN_NORMAL ? lower : null, life * StrictMath.exp(logAbove));
    }
}
