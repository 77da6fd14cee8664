package io.wearout.reliability.rul;

import static java.util.Objects.requireNonNull;

import io.wearout.reliability.stress.StressLevel;
import io.wearout.reliability.stress.StressSchedule;
import io.wearout.reliability.wear.Criterion;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What finished tests taught about one precursor.
 *
 * @param thresholdPct the threshold at which their lives ended
 * @param lives those of the stress levels at which devices failed
 * @param traces failed devices' traces
 */
record Experience(Criterion criterion, double thresholdPct, Map<StressLevel, LifePrior> lives, List<Curve> traces) {
    boolean covers(StressSchedule schedule) {
        return schedule.steps().stream().allMatch(step -> lives.containsKey(step.level()));
    }

    WearClock clock(StressSchedule schedule) {
        return covers(schedule) ? clock(schedule, LifePrior::b50Cycles) : WearClock.of(schedule);
    }

    /** By Miner's rule. Null if the schedule has a level at which no device failed. */
    @Nullable
    LifePrior prior(StressSchedule schedule) {
        if (!covers(schedule)) {
            return null;
        }
        LifePrior first = at(schedule.steps().get(0).level());
        return new LifePrior(
                clock(schedule, LifePrior::b10Cycles).cycle(first.b10Cycles()),
                clock(schedule, LifePrior::b50Cycles).cycle(first.b50Cycles()),
                schedule.steps().stream()
                        .mapToInt(step -> at(step.level()).failures())
                        .min()
                        .orElseThrow());
    }

    private WearClock clock(StressSchedule schedule, ToDoubleFunction<LifePrior> life) {
        return new WearClock(schedule, level -> life.applyAsDouble(at(level)));
    }

    private LifePrior at(StressLevel level) {
        return requireNonNull(lives.get(level));
    }
}
