package io.wearout.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.wearout.app.embedded.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;

/** Apache Kafka in a process of its own on loopback, started by its own tools as an operator would. */
final class BrokerProcess implements AutoCloseable {
    private final Path folder;
    private final String address = "127.0.0.1:" + Ports.free();
    private Program program;

    BrokerProcess(Path folder) throws Exception {
        this.folder = folder;
        String controller = "127.0.0.1:" + Ports.free();
        Files.writeString(folder.resolve("server.properties"), """
                process.roles=broker,controller
                node.id=1
                log.dirs=kafka
                listeners=PLAINTEXT://%s,CONTROLLER://%s
                controller.listener.names=CONTROLLER
                controller.quorum.voters=1@%s
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=2
                transaction.state.log.replication.factor=1
                transaction.state.log.min.isr=1
                transaction.state.log.num.partitions=2
                group.initial.rebalance.delay.ms=0
                broker.session.timeout.ms=3000
                broker.heartbeat.interval.ms=500
                """.formatted(address, controller, controller));
        kafka(
                        "kafka.tools.StorageTool",
                        "format",
                        "-t",
                        org.apache.kafka.common.Uuid.randomUuid(),
                        "-c",
                        "server.properties")
                .awaitExit(0);
        start();
    }

    String address() {
        return address;
    }

    void start() throws Exception {
        program = kafka("kafka.Kafka", "server.properties");
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
            assertThat(admin.describeCluster().nodes().get()).hasSize(1);
        }
    }

    @Override
    public void close() {
        program.kill();
    }

    private Program kafka(Object... arguments) throws IOException {
        return Program.other(
                folder,
                Map.of(),
                Program.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "-cp",
                Program.ROOT.resolve("app/target/lib") + "/*",
                List.of(arguments));
    }
}
