package io.wearout.streams;

import io.wearout.avro.DeviceSetup;
import io.wearout.avro.EndOfLifeSetup;
import io.wearout.avro.TsepSetup;
import io.wearout.reliability.cycle.Calibration;
import io.wearout.reliability.cycle.Tsep;
import io.wearout.reliability.stress.StressLevel;
import io.wearout.reliability.stress.StressSchedule;
import io.wearout.reliability.wear.EndOfLifeRules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a set-up record. Each method throws {@link IllegalArgumentException} for values that make no sense. */
public final class Setups {
    private Setups() {}

    public static StressSchedule schedule(DeviceSetup setup) {
        List<StressSchedule.Step> steps = setup.getStress().stream()
                .map(step -> new StressSchedule.Step(
                        step.getFromCycle(),
                        new StressLevel(step.getDeltaTjK(), step.getTjMinC(), step.getTOnS()),
                        step.getTOffS(),
                        step.getCurrentA()))
                .toList();
        return new StressSchedule(steps, setup.getStressRepeatCycles());
    }

    public static EndOfLifeRules rules(DeviceSetup setup) {
        EndOfLifeSetup rules = setup.getEndOfLife();
        return rules == null
                ? EndOfLifeRules.DEFAULTS
                : new EndOfLifeRules(
                        rules.getVceOnRisePct(),
                        rules.getZthRisePct(),
                        rules.getSettleCycles(),
                        rules.getBaselineCycles(),
                        rules.getConfirmCycles(),
                        rules.getVceCorrectionMvPerK());
    }

    public static @Nullable Tsep tsep(DeviceSetup setup) {
        TsepSetup tsep = setup.getTsep();
        if (tsep == null) {
            return null;
        }
        List<Calibration.Point> points = tsep.getCalibration().stream()
                .map(point -> new Calibration.Point(point.getTemperatureC(), point.getVoltageV()))
                .toList();
        return new Tsep(
                Calibration.fit(points, tsep.getDegree()),
                tsep.getDelayS(),
                Tsep.Correction.of(tsep.getCorrection()),
                tsep.getFitFromS(),
                tsep.getFitToS(),
                tsep.getOffsetK());
    }
}
