package io.wearout.app.pipeline;

import io.wearout.agent.cli.ClusterOptions;
import io.wearout.agent.cli.Progress;
import io.wearout.app.embedded.DataFolder;
import io.wearout.app.embedded.EmbeddedServers;
import io.wearout.app.embedded.Ports;
import io.wearout.schemas.Cluster;
import io.wearout.schemas.TopicAdmin;
import io.wearout.streams.run.Backlog;
import io.wearout.streams.run.Processors;
import io.wearout.streams.run.Stage;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/** The topologies with the cluster that they run on. Closing it, or ending the process, stops its parts in order. */
public final class Pipeline implements AutoCloseable {
    /**
     * Where the pipeline runs.
     *
     * @param data null for a temporary folder
     * @param kafkaPort the embedded broker's port, or 0 for a free one; likewise the registry's
     */
    public record Place(ClusterOptions options, @Nullable Path data, int kafkaPort, int registryPort) {}

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final Cluster cluster;
    private final Processors processors;
    private final @Nullable String embeddedRegistry;
    private volatile boolean closed;

    /** Starts the embedded servers unless the options name a cluster, creates the topics, and starts the topologies. */
    public Pipeline(Place place, Progress progress) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "shutdown"));
        synchronized (parts) {
            Optional<Cluster> outside = place.options().named();
            DataFolder data = own(DataFolder.open(place.data()));
            if (outside.isPresent()) {
                cluster = outside.get();
                embeddedRegistry = null;
                TopicAdmin.prepare(cluster);
            } else {
                progress.show(() -> "Starting Kafka");
                int kafkaPort = Ports.choose(place.kafkaPort(), "--kafka-port");
                int registryPort = Ports.choose(place.registryPort(), "--registry-port");
                embeddedRegistry = "http://" + Ports.LOOPBACK + ":" + registryPort;
                cluster = place.options().at(Ports.LOOPBACK + ":" + kafkaPort, embeddedRegistry);
                own(EmbeddedServers.start(data, cluster, kafkaPort, registryPort));
                // One node has no replica to make up for a power cut, so what it acknowledges must be on the disk.
                TopicAdmin.prepare(
                        cluster,
                        TopicAdmin.DEFAULT_PARTITIONS,
                        data.temporary() ? Map.of() : Map.of(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1"));
            }
            progress.show(() -> "Starting the topologies");
            processors = own(Processors.start(
                    cluster,
                    List.of(Stage.values()),
                    data.streams(),
                    outside.isEmpty(),
                    text -> progress.note("warning: " + text)));
        }
    }

    public Cluster cluster() {
        return cluster;
    }

    /** Says how to reach the pipeline, then prints its news until the process is ended or a topology stops. */
    public void serve(Progress progress, PrintWriter out, News news) {
        awaitRunning();
        progress.clear();
        out.println("Wearout is up"
                + (embeddedRegistry == null
                        ? "."
                        : ": --bootstrap-server " + cluster.bootstrapServers() + " --registry " + embeddedRegistry));
        progress.note("Ctrl-C stops it.");
        while (true) {
            check();
            news.print();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
        }
    }

    /** Throws if a topology has stopped. While the process is being ended, it does not return. */
    public void check() {
        while (closed) {
            LockSupport.park();
        }
        processors.check();
    }

    public void awaitRunning() {
        while (!processors.running()) {
            check();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    /** Returns when all that was published before has its results. {@code meanwhile} is called again and again. */
    public void awaitProcessed(Progress progress, Runnable meanwhile) {
        try (Backlog backlog = new Backlog(cluster)) {
            progress.show(backlog::status);
            backlog.await(() -> {
                check();
                meanwhile.run();
            });
        }
    }

    @Override
    public void close() {
        closed = true;
        synchronized (parts) {
            while (!parts.isEmpty()) {
                try {
                    parts.pop().close();
                } catch (Exception e) {
                    System.err.println("warning: while stopping: " + e);
                }
            }
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }
}
