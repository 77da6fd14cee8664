package io.wearout.agent.cli;

import io.wearout.agent.InputException;
import io.wearout.schemas.Cluster;
import io.wearout.schemas.Topics;
import io.wearout.schemas.registry.RegistryClient;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a Kafka cluster and its registry. */
public final class ClusterOptions {
    public static final int KAFKA_PORT = 9092;
    public static final int REGISTRY_PORT = 8081;

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "The Kafka brokers to use. Goes with --registry.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--registry",
            paramLabel = "URL",
            description = "The schema registry to use. Goes with --bootstrap-server.")
    private @Nullable String registry;

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            description = "The start of every topic's name (default: ${DEFAULT-VALUE}).")
    private String prefix = Topics.DEFAULT_PREFIX;

    /** The cluster that the options name, if they name one. */
    public Optional<Cluster> named() {
        if (bootstrapServers == null && registry == null) {
            return Optional.empty();
        }
        if (bootstrapServers == null || registry == null) {
            throw new InputException("--bootstrap-server and --registry go together; give both or neither");
        }
        return Optional.of(at(bootstrapServers, registry));
    }

    /** The named cluster, or else the one that {@code wearout up} serves on this computer. */
    public Cluster namedOrLocal() {
        return named().orElseGet(() -> at("127.0.0.1:" + KAFKA_PORT, "http://127.0.0.1:" + REGISTRY_PORT));
    }

    /** A cluster at other addresses, with the options' prefix. */
    public Cluster at(String brokers, String registryAddress) {
        try {
            return new Cluster(brokers, new Topics(prefix, new RegistryClient(registryAddress)));
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }
}
