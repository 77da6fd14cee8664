package io.wearout.reliability.alert;

import io.wearout.reliability.wear.Criterion;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** All that the rules remember of a device's cycles. It does not grow with the device's age. */
public record DeviceWatch(
        Trace vce, Trace zth, Map<Rule, Latch> latches, StepSearch steps, int stressStep, Set<Rule> flagged) {
    public static final DeviceWatch START = new DeviceWatch(
            Trace.start(Criterion.VCE_ON), Trace.start(Criterion.ZTH), Map.of(), StepSearch.START, 0, Set.of());

    /** Takes a cycle later than all before, and hands over what has begun or ceased to apply with it. */
    public DeviceWatch next(Observation seen, WatchPlan plan, Consumer<Finding> findings) {
        return new Look(this, seen, plan, findings).watch();
    }

    public DeviceWatch withTraces(Trace newVce, Trace newZth) {
        return new DeviceWatch(newVce, newZth, latches, steps, stressStep, flagged);
    }
}
