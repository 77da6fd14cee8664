package io.wearout.reliability.miner;

import io.wearout.reliability.weibull.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fraction of one B life that is used up.
 *
 * @param fraction of the covered cycles alone: null if there are none, and with no upper bound if others are uncovered
 * @param uncoveredCycles cycles at levels with no known life, whose damage is unknown
 * @param sources the names of the lives used, in the order in which their levels were reached
 */
public record Consumption(@Nullable Estimate fraction, long uncoveredCycles, List<String> sources) {
    public Consumption {
        sources = List.copyOf(sources);
    }
}
