package io.wearout.reliability.weibull;

import io.wearout.reliability.Numbers;
import io.wearout.reliability.Require;
import java.util.Optional;

/** F(N) = 1 − exp(−(N / scale)^shape). */
public record Weibull(double shape, double scale) {
    public Weibull {
        Require.positive("shape", shape);
        Require.positive("scale", scale);
    }

    /** ln(−ln(1 − F)): the axis on which the distribution is a straight line against ln N. */
    public static double ordinate(double probability) {
        return StrictMath.log(-StrictMath.log1p(-fraction("probability", probability)));
    }

    /** The cycles by which this fraction has failed: B10 for 0.1. */
    public double bLife(double probability) {
        return StrictMath.exp(StrictMath.log(scale) + ordinate(probability) / shape);
    }

    /** The fraction that has failed by these cycles. */
    public double probability(double cycles) {
        return -StrictMath.expm1(-StrictMath.pow(Require.notNegative("cycles", cycles) / scale, shape));
    }

    /** Empty if the lives from B0.1 to B99.9 do not all fit a double with room to spare. */
    static Optional<Weibull> ifRepresentable(double shape, double logScale) {
        return shape > 0 && Double.isFinite(shape) && Math.abs(logScale) - ordinate(0.001) / shape < 600
                ? Optional.of(new Weibull(shape, StrictMath.exp(logScale)))
                : Optional.empty();
    }

    static double fraction(String name, double value) {
        if (Require.finite(name, value) <= 0 || value >= 1) {
            throw new IllegalArgumentException(name + " must be above 0 and below 1, but is " + Numbers.plain(value));
        }
        return value;
    }
}
