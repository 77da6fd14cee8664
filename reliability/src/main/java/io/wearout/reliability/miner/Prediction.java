package io.wearout.reliability.miner;

import io.wearout.reliability.stress.StressLevel;
import io.wearout.reliability.weibull.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cycle at which the consumption of one B life reaches 1.
 *
 * @param cycles null if a level with no known life is reached first
 * @param sources the names of the lives of the schedule's levels
 * @param uncoveredLevels the schedule's levels with no known life, reached or not
 */
public record Prediction(@Nullable Estimate cycles, List<String> sources, List<StressLevel> uncoveredLevels) {
    public Prediction {
        sources = List.copyOf(sources);
        uncoveredLevels = List.copyOf(uncoveredLevels);
    }
}
