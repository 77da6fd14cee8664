package io.wearout.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearout.agent.EventSink;
import io.wearout.agent.log.TestFolder;
import io.wearout.agent.publish.Publisher;
import io.wearout.app.embedded.Ports;
import io.wearout.app.embedded.WebServer;
import io.wearout.app.registry.RegistryApi;
import io.wearout.app.registry.SchemaLog;
import io.wearout.app.registry.Subjects;
import io.wearout.avro.BenchEvent;
import io.wearout.avro.Rejection;
import io.wearout.schemas.Cluster;
import io.wearout.schemas.DeviceKey;
import io.wearout.schemas.Topic;
import io.wearout.schemas.Topics;
import io.wearout.schemas.registry.AvroSerde;
import io.wearout.schemas.registry.MemoryRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract on a broker process, and what only servers of our own allow: taking them away. */
class LocalClusterIT extends ClusterContract {
    private static final int REGISTRY_PORT = Ports.free();

    @TempDir
    static Path servers;

    private static BrokerProcess broker;
    private static Subjects subjects;
    private static WebServer registryServer;

    @BeforeAll
    static void startServers() throws Exception {
        broker = new BrokerProcess(servers);
        subjects = Subjects.restore(new SchemaLog(new Cluster(broker.address(), new Topics("", new MemoryRegistry()))));
        startRegistry();
    }

    @AfterAll
    static void stopServers() {
        broker.close();
        registryServer.close();
        subjects.close();
    }

    @Override
    String bootstrapServers() {
        return broker.address();
    }

    @Override
    String registry() {
        return "http://127.0.0.1:" + REGISTRY_PORT;
    }

    @Test
    void aServiceNamesAServerThatIsAwayAndCarriesOnWhenItIsBack(@TempDir Path folder) throws Exception {
        Path test = SummaryLogs.plan(folder, "bench-1");
        SummaryLogs.log(test, "D0", 150, 100);
        Cluster cluster = cluster("away.");
        try (Service service = processors(folder, "away.");
                Publisher publisher = new Publisher(cluster)) {
            // The publisher learns its schema's id now; the processors have not yet read a record, and so must ask.
            TestFolder logs = TestFolder.open(test);
            AvroSerde<BenchEvent> serde = cluster.topics().serde(Topic.BENCH_EVENTS);
            List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
            logs.publish(
                    new EventSink() {
                        @Override
                        public void accept(BenchEvent event) {
                            records.add(new ProducerRecord<>(
                                    "away.bench-events", DeviceKey.of(event).toString(), serde.encode(event)));
                        }

                        @Override
                        public void reject(Rejection rejection) {
                            throw new AssertionError(rejection);
                        }
                    },
                    false);
            registryServer.close();
            try (KafkaProducer<String, byte[]> producer = cluster.producer()) {
                assertThat(records.stream().map(producer::send).toList()).allSatisfy(Future::get);
                Program.await(
                        "a warning",
                        () -> service.program().err().contains("cannot reach the schema registry at " + registry()));
            } finally {
                startRegistry();
            }
            Service.awaitProcessed(cluster);

            broker.close();
            try {
                Program.await(
                        "a warning",
                        () -> service.program().err().contains("cannot reach Kafka at " + broker.address()));
            } finally {
                broker.start();
            }
            SummaryLogs.log(test, "D0", 160, 100);
            TestFolder.open(test).publish(publisher, false);
            publisher.flush();
            Service.awaitProcessed(cluster);
        }
        assertThat(all(cluster, Topic.CYCLES)).hasSize(160);
        assertThat(all(cluster, Topic.END_OF_LIFE)).hasSize(1);
        assertThat(all(cluster, Topic.REJECTED)).isEmpty();
    }

    private static void startRegistry() {
        registryServer = WebServer.start(REGISTRY_PORT, null, WebServer.NO_PORT, new RegistryApi(subjects)::route);
    }
}
