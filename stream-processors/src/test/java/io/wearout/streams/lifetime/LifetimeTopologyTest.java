package io.wearout.streams.lifetime;

import static io.wearout.streams.lifetime.Snapshots.campaign;
import static io.wearout.streams.lifetime.Snapshots.constant;
import static io.wearout.streams.lifetime.Snapshots.failed;
import static io.wearout.streams.lifetime.Snapshots.running;
import static io.wearout.streams.lifetime.Snapshots.stepped;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wearout.avro.DeviceSetup;
import io.wearout.avro.DeviceSnapshot;
import io.wearout.avro.Rejection;
import io.wearout.schemas.Topic;
import io.wearout.schemas.Topics;
import io.wearout.schemas.registry.MemoryRegistry;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifetimeTopologyTest {
    private static final String FIT = "igbt/constant-delta-tj/120/25/0.625/vce_on/mle";

    private final Topics topics = new Topics("test.", new MemoryRegistry());
    private TopologyTestDriver driver;
    private TestInputTopic<String, byte[]> devices;

    @BeforeEach
    void start(@TempDir Path state) {
        Properties settings = new Properties();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "lifetime");
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        driver = new TopologyTestDriver(LifetimeTopology.build(topics), settings);
        devices =
                driver.createInputTopic(topics.name(Topic.DEVICES), new StringSerializer(), new ByteArraySerializer());
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void shuffledAndDoubledInputEndsInTheSameValues(int seed) {
        Random random = new Random(seed);
        for (int pass = 0; pass < 2; pass++) {
            // Each device's own snapshots stay in order, as they do in its partition.
            List<DeviceSnapshot> turns = campaign();
            turns.addAll(campaign());
            Collections.shuffle(turns, random);
            Set<String> begun = new HashSet<>();
            for (DeviceSnapshot last : turns) {
                send(
                        begun.add(last.getDevice())
                                ? running(last.getDevice(), last.getSetup(), last.getCycles() / 2)
                                : last);
            }
        }
        Lifetimes expected = LifetimesTest.results(campaign());
        assertThat(read(Topic.FITS)).hasSize(8).isEqualTo(expected.fits());
        assertThat(read(Topic.LIFE_STRESS_FITS)).hasSize(1).isEqualTo(expected.lifeStress());
        assertThat(read(Topic.LIFE_CONSUMPTION)).hasSize(12).isEqualTo(expected.consumption());
        assertThat(read(Topic.LIFE_PREDICTIONS)).hasSize(1).isEqualTo(expected.predictions());
        assertThat(read(Topic.REJECTED)).isEmpty();
    }

    @Test
    void onlyChangesArePublished() {
        campaign().forEach(this::send);
        ResultPublisher.TOPICS.forEach(this::read);
        campaign().forEach(this::send);
        ResultPublisher.TOPICS.forEach(topic -> assertThat(read(topic)).isEmpty());

        send(running("live", stepped(), 11000));
        assertThat(read(Topic.FITS)).isEmpty();
        assertThat(read(Topic.LIFE_CONSUMPTION)).containsOnlyKeys("b1/t/live");

        send(failed("late", constant(120), 30000, "vce_on"));
        assertThat(read(Topic.LIFE_CONSUMPTION))
                .containsKeys("b1/t/live", "b1/t/cool19000")
                .doesNotContainKey("b1/t/hot12000");
    }

    @Test
    void aFailureAmongAThousandUpdatesEachDeviceOnce() {
        KeyValueStore<String, DeviceSnapshot> store = driver.getKeyValueStore(Members.STORE);
        for (int i = 0; i < 1000; i++) {
            new TypeStore<>(store, "igbt").put("b1/t/D" + i, running("D" + i, constant(120), 20_000));
        }
        send(failed("D0", constant(120), 18_000, "vce_on"));
        ResultPublisher.TOPICS.forEach(this::read);

        send(failed("D1", constant(120), 19_000, "vce_on"));

        assertThat(ResultPublisher.TOPICS)
                .extracting(topic -> driver.createOutputTopic(
                                topics.name(topic), new StringDeserializer(), new ByteArrayDeserializer())
                        .getQueueSize())
                .containsExactly(2L, 0L, 1000L, 0L);
    }

    @Test
    void aCorrectedSetUpLeavesTombstones() {
        send(running("D0", stepped(), 100));
        send(running("D0", constant(120), 100));
        assertThat(read(Topic.LIFE_PREDICTIONS).values()).singleElement().isNull();
        send(running("D0", constant(140), 100));
        assertThat(read(Topic.FITS))
                .hasSize(8)
                .allSatisfy((key, fit) -> assertThat(fit == null).isEqualTo(key.contains("/120/")));
    }

    @Test
    void aWithdrawnFailureTakesItsFitBack() {
        send(running("D0", constant(120), 900));
        send(failed("D1", constant(120), 500, "vce_on"));
        assertThat(read(Topic.LIFE_CONSUMPTION).get("b1/t/D0").getFits()).containsExactly(FIT);
        send(running("D1", constant(120), 510));
        assertThat(read(Topic.FITS).get(FIT).getNoFitReason()).isEqualTo("no fit yet: no device has failed");
        assertThat(read(Topic.LIFE_CONSUMPTION).get("b1/t/D0").getConsumedB10()).isNull();
    }

    @Test
    void aTypeWhoseNameBeginsLikeAnotherStaysApart() {
        for (String type : List.of("igbt/x", "igbt2", "igbt")) {
            DeviceSetup setup = constant(120);
            setup.setDeviceType(type);
            send(running(type, setup, 100));
        }
        assertThat(read(Topic.FITS).values()).hasSize(12).allMatch(fit -> fit.getSuspensions() == 1);
    }

    @Test
    void unusableRecordsAreRejectedAndTheRestCarryOn() {
        devices.pipeInput(null, "not Avro".getBytes(UTF_8));
        devices.pipeInput("k", topics.serde(Topic.REJECTED).encode(new Rejection("a", "b", "c", null, null)));
        devices.pipeInput("k", (byte[]) null);
        send(running("D0", constant(Double.NaN), 100));
        send(running("D0", constant(120), -1));
        send(failed("D0", constant(120), 0, "vce_on"));
        send(failed("D0", constant(120), 5, "smoke"));
        send(running("D1", constant(120), 100));
        assertThat(read(Topic.REJECTED).values())
                .hasSize(6)
                .allMatch(rejection -> rejection.getSource().equals("test.devices"));
        assertThat(read(Topic.LIFE_CONSUMPTION)).containsOnlyKeys("b1/t/D1");
    }

    @Test
    void theOnlyRepartitionIsByType() {
        send(running("D0", stepped(), 100));
        assertThat(driver.producedTopicNames().stream().filter(name -> name.endsWith("-repartition")))
                .containsExactly("lifetime-by-type-repartition");
    }

    private void send(DeviceSnapshot snapshot) {
        devices.pipeInput(snapshot.getDevice(), topics.serde(Topic.DEVICES).encode(snapshot));
    }

    /** The latest value of each key published since the last call. */
    private <V extends SpecificRecord> Map<String, V> read(Topic<V> topic) {
        return driver.createOutputTopic(
                        topics.name(topic),
                        new StringDeserializer(),
                        topics.serde(topic).deserializer())
                .readKeyValuesToMap();
    }
}
