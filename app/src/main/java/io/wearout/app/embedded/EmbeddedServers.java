package io.wearout.app.embedded;

import io.wearout.app.registry.RegistryServer;
import io.wearout.app.registry.SchemaLog;
import io.wearout.app.registry.Subjects;
import io.wearout.schemas.Cluster;

/** The embedded broker and registry, running. */
public final class EmbeddedServers implements AutoCloseable {
    private final EmbeddedBroker broker;
    private final RegistryServer registry;

    private EmbeddedServers(EmbeddedBroker broker, RegistryServer registry) {
        this.broker = broker;
        this.registry = registry;
    }

    /** Starts both. The cluster names their addresses, which are on loopback at these ports. */
    public static EmbeddedServers start(DataFolder data, Cluster cluster, int kafkaPort, int registryPort) {
        EmbeddedBroker broker = EmbeddedBroker.start(data.kafka(), kafkaPort);
        try {
            return new EmbeddedServers(
                    broker,
                    RegistryServer.start(Subjects.restore(new SchemaLog(cluster)), Ports.LOOPBACK, registryPort));
        } catch (RuntimeException e) {
            broker.close();
            throw e;
        }
    }

    @Override
    public void close() {
        try (broker) {
            registry.close();
        }
    }
}
