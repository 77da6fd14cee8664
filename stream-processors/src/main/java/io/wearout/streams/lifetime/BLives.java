package io.wearout.streams.lifetime;

import io.wearout.avro.Bounded;
import io.wearout.reliability.weibull.Estimate;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The B lives that every record holds. */
final class BLives {
    static final double B10 = 0.10;
    static final double B25 = 0.25;
    static final double B50 = 0.50;
    static final double B75 = 0.75;

    /** The two-sided level of the bounds on maximum-likelihood fits, and so on Miner's rule. */
    static final double CONFIDENCE = 0.95;

    private BLives() {}

    /** In the order B10, B25, B50, B75. */
    static <T> List<T> each(DoubleFunction<T> atProbability) {
        return Stream.of(B10, B25, B50, B75).map(atProbability::apply).toList();
    }

    static @Nullable Bounded bounded(@Nullable Estimate estimate) {
        return estimate == null ? null : new Bounded(estimate.value(), estimate.lower(), estimate.upper());
    }
}
