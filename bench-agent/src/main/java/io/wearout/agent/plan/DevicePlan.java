package io.wearout.agent.plan;

import io.wearout.reliability.cycle.Tsep;
import io.wearout.reliability.stress.Strategy;
import io.wearout.reliability.stress.StressSchedule;
import io.wearout.reliability.wear.EndOfLifeRules;
import org.jspecify.annotations.Nullable;

/**
 * The plan's values for one device.
 *
 * @param tsep null where the plan has none, which will do for summary logs
 */
public record DevicePlan(
        String deviceType,
        Strategy strategy,
        StressSchedule stress,
        @Nullable Tsep tsep,
        EndOfLifeRules endOfLife) {}
