package io.wearout.streams.prognosis;

import static java.util.Objects.requireNonNull;

import io.wearout.avro.CycleResult;
import io.wearout.avro.DeviceSetup;
import io.wearout.avro.RulModelSetup;
import io.wearout.reliability.alert.WatchPlan;
import io.wearout.reliability.stress.Strategy;
import io.wearout.reliability.wear.Conditions;
import io.wearout.schemas.DeviceKey;
import io.wearout.streams.RulModels;
import io.wearout.streams.Setups;
import org.jspecify.annotations.Nullable;

/** The set-up in force, with the cycle's record that brought it. */
record Setup(CycleResult carrier, WatchPlan plan, boolean simulated) {
    static Setup of(CycleResult carrier) {
        DeviceSetup values = requireNonNull(carrier.getSetup());
        Conditions conditions =
                new Conditions(Setups.rules(values), Setups.schedule(values), Strategy.of(values.getStrategy()));
        return new Setup(
                carrier,
                new WatchPlan(Setups.alerts(values), conditions, values.getConverter() != null, RulModels.of(values)),
                values.getSimulated());
    }

    @Nullable
    RulModelSetup rulModel() {
        return requireNonNull(carrier.getSetup()).getRulModel();
    }

    DeviceKey key() {
        return new DeviceKey(carrier.getBench(), carrier.getTest(), carrier.getDevice());
    }
}
