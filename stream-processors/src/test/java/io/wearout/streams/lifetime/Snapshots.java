package io.wearout.streams.lifetime;

import io.wearout.avro.DeviceSetup;
import io.wearout.avro.DeviceSnapshot;
import io.wearout.avro.EndOfLife;
import io.wearout.avro.StressStep;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Made-up devices, all at Tj,min 25 °C and t_on 0.625 s. */
final class Snapshots {
    private Snapshots() {}

    static DeviceSetup constant(double deltaTjK) {
        return setup(step(0, deltaTjK));
    }

    static DeviceSetup stepped() {
        return setup(step(0, 140), step(6001, 120));
    }

    static DeviceSetup setup(StressStep... steps) {
        return DeviceSetup.newBuilder()
                .setDeviceType("igbt")
                .setStrategy("constant-delta-tj")
                .setStress(List.of(steps))
                .build();
    }

    static StressStep step(long fromCycle, double deltaTjK) {
        return new StressStep(fromCycle, deltaTjK, 25.0, 0.625, null, null);
    }

    static DeviceSnapshot running(String device, DeviceSetup setup, long cycles) {
        return DeviceSnapshot.newBuilder()
                .setBench("b1")
                .setTest("t")
                .setDevice(device)
                .setSetup(setup)
                .setStatus("running")
                .setCycles(cycles)
                .setLastCycle(cycles)
                .build();
    }

    static DeviceSnapshot failed(String device, DeviceSetup setup, long cycles, String criterion) {
        DeviceSnapshot snapshot = running(device, setup, cycles);
        snapshot.setStatus("failed");
        snapshot.setEndOfLife(EndOfLife.newBuilder()
                .setBench("b1")
                .setTest("t")
                .setDevice(device)
                .setCycle(cycles)
                .setCriterion(criterion)
                .setRisePct(21)
                .build());
        return snapshot;
    }

    static List<DeviceSnapshot> failures(String prefix, DeviceSetup setup, String criterion, long... lives) {
        return LongStream.of(lives)
                .mapToObj(life -> failed(prefix + life, setup, life, criterion))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Two cohorts, and a stepped test with one device still running. */
    static List<DeviceSnapshot> campaign() {
        List<DeviceSnapshot> all = failures("cool", constant(120), "vce_on", 19000, 22000, 24000, 27000);
        all.addAll(failures("hot", constant(140), "vce_on", 12000, 14000, 15000, 17000));
        all.addAll(failures("step", stepped(), "vce_on", 16000, 19000, 21000));
        all.add(running("live", stepped(), 10000));
        return all;
    }
}
