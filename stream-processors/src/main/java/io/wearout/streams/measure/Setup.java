package io.wearout.streams.measure;

import static java.util.Objects.requireNonNull;

import io.wearout.avro.BenchEvent;
import io.wearout.avro.DeviceSetup;
import io.wearout.reliability.cycle.Tsep;
import io.wearout.reliability.stress.Strategy;
import io.wearout.reliability.wear.Conditions;
import io.wearout.schemas.DeviceKey;
import io.wearout.streams.RulModels;
import io.wearout.streams.Setups;
import org.jspecify.annotations.Nullable;

/** A set-up event, read and checked. */
record Setup(
        BenchEvent event,
        DeviceSetup values,
        Conditions conditions,
        @Nullable Tsep tsep,
        @Nullable ConverterChip converter) {
    static Setup of(BenchEvent event) {
        DeviceSetup values = requireNonNull(event.getSetup());
        if (values.getDeviceType().isBlank()) {
            throw new IllegalArgumentException("the set-up has no device_type");
        }
        Conditions conditions =
                new Conditions(Setups.rules(values), Setups.schedule(values), Strategy.of(values.getStrategy()));
        // Unused here, but the later topologies must be able to rely on them.
        Setups.model(values);
        RulModels.of(values);
        Setups.alerts(values);
        // Cohorts go by the strategy's spelling.
        values.setStrategy(conditions.strategy().label());
        return new Setup(event, values, conditions, Setups.tsep(values), ConverterChip.of(values));
    }

    DeviceKey key() {
        return DeviceKey.of(event);
    }
}
