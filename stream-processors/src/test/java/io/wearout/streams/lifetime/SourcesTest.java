package io.wearout.streams.lifetime;

import static io.wearout.streams.lifetime.LifetimesTest.results;
import static io.wearout.streams.lifetime.Snapshots.campaign;
import static io.wearout.streams.lifetime.Snapshots.constant;
import static io.wearout.streams.lifetime.Snapshots.failures;
import static io.wearout.streams.lifetime.Snapshots.running;
import static io.wearout.streams.lifetime.Snapshots.setup;
import static io.wearout.streams.lifetime.Snapshots.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.wearout.avro.Bounded;
import io.wearout.avro.DeviceSetup;
import io.wearout.avro.DeviceSnapshot;
import io.wearout.avro.LevelSource;
import io.wearout.avro.LifeConsumption;
import io.wearout.avro.LifePrediction;
import io.wearout.avro.LifeStressFit;
import io.wearout.avro.ModelParameter;
import io.wearout.avro.ModelSetup;
import io.wearout.reliability.weibull.Weibull;
import java.util.List;
import org.junit.jupiter.api.Test;

class SourcesTest {
    private static final String SERIES = "igbt/constant-delta-tj/25/0.625/vce_on";

    private static Lifetimes withDevice(DeviceSetup setup, long cycles) {
        List<DeviceSnapshot> devices = campaign();
        devices.removeIf(device -> device.getSetup().getStress().size() > 1);
        devices.add(running("x", setup, cycles));
        return results(devices);
    }

    /** N = 1e12 · ΔTj^−4. */
    private static DeviceSetup modelled(DeviceSetup setup, Double shape) {
        List<ModelParameter> parameters = List.of(new ModelParameter("k", 1e12), new ModelParameter("a", -4.0));
        setup.setLifetimeModel(
                new ModelSetup("mine", "coffin-manson", parameters, List.of(), null, "vce_on", 0.5, shape));
        return setup;
    }

    @Test
    void eachLevelTakesItsCohortThenTheLifeStressFitThenTheModel() {
        Lifetimes results = withDevice(modelled(setup(step(0, 140), step(1001, 130), step(3001, 100)), 5.0), 4000);
        LifeStressFit series = results.lifeStress().get(SERIES);
        double between = new Weibull(
                        series.getShape(), series.getScaleCycles() * Math.pow(130.0 / 120, series.getExponent()))
                .bLife(0.5);
        String hotKey = "igbt/constant-delta-tj/140/25/0.625/vce_on/mle";
        double hot = results.fits().get(hotKey).getB50Cycles().getEstimate();
        LifeConsumption life = results.consumption().get("b1/t/x");
        assertThat(life.getConsumedB50().getEstimate()).isCloseTo(1000 / hot + 2000 / between + 0.1, within(1e-9));
        assertThat(life.getUncoveredCycles()).isZero();
        assertThat(life.getFits()).containsExactly(hotKey);
        assertThat(life.getSources())
                .extracting(LevelSource::getDeltaTjK, LevelSource::getKind, LevelSource::getName)
                .containsExactly(
                        tuple(140.0, "cohort", hotKey),
                        tuple(130.0, "life-stress", SERIES),
                        tuple(100.0, "model", "mine"));
        LifePrediction prediction = results.predictions().values().iterator().next();
        assertThat(prediction.getSources()).isEqualTo(life.getSources());
        assertThat(prediction.getPredictedB50Cycles().getEstimate())
                .isCloseTo(3000 + (1 - 1000 / hot - 2000 / between) * 10000, within(1e-6));
    }

    @Test
    void theLifeStressFitNeitherExtrapolatesNorCrossesToAnotherHeatingTime() {
        DeviceSetup slower = constant(130);
        slower.getStress().get(0).setTOnS(2.0);
        for (DeviceSetup setup : List.of(constant(119), constant(141), slower)) {
            assertThat(withDevice(setup, 100).consumption().get("b1/t/x").getUncoveredCycles())
                    .isEqualTo(100);
        }
        Bounded between =
                withDevice(constant(130), 100).consumption().get("b1/t/x").getConsumedB10();
        assertThat(List.of(between.getLower(), between.getEstimate(), between.getUpper()))
                .isSorted();
        List<DeviceSnapshot> devices = failures("a", constant(120), "vce_on", 19000, 22000);
        devices.addAll(failures("b", slower, "vce_on", 9000, 12000));
        assertThat(results(devices).lifeStress()).isEmpty();
    }

    @Test
    void aModelWithNoShapeGivesOnlyItsOwnBLife() {
        LifeConsumption life =
                withDevice(modelled(constant(100), null), 2500).consumption().get("b1/t/x");
        assertThat(life.getConsumedB50().getEstimate()).isCloseTo(0.25, within(1e-12));
        assertThat(life.getConsumedB10()).isNull();
        assertThat(life.getCriterion()).isEqualTo("vce_on");
        assertThat(life.getCautions()).anyMatch(text -> text.contains("add a shape"));
    }

    @Test
    void aModelDoesNotOverruleLivesMeasuredForTheOtherCriterion() {
        LifeConsumption life = results(failures("z", modelled(constant(100), 5.0), "zth", 50000, 60000, 70000))
                .consumption()
                .get("b1/t/z50000");
        assertThat(life.getSources()).extracting(LevelSource::getKind).containsExactly("cohort");
    }

    @Test
    void plansThatNameDifferentModelsShareNoPrediction() {
        List<DeviceSnapshot> devices = List.of(
                running("a", modelled(Snapshots.stepped(), 5.0), 10),
                running("b", modelled(Snapshots.stepped(), 6.0), 10));
        LifePrediction prediction =
                results(devices).predictions().values().iterator().next();
        assertThat(prediction.getPredictedB50Cycles()).isNull();
        assertThat(prediction.getCautions()).anyMatch(text -> text.contains("different lifetime models"));
    }
}
