package io.wearout.schemas;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics. Left to a broker's defaults, they would drop a test's history after a week. */
public final class TopicAdmin {
    /** For the topics keyed by device. It cannot grow later, since that would move devices to other partitions. */
    public static final int DEFAULT_PARTITIONS = 4;

    private static final int REACH_TIMEOUT_MS = 8000;
    private static final int MOST_REPLICAS = 3;

    private TopicAdmin() {}

    /** Creates the topics that are missing and registers the schemas. Existing topics stay as they are. */
    public static void prepare(Cluster cluster) {
        prepare(cluster, DEFAULT_PARTITIONS, Map.of());
    }

    /** As above, with a number of partitions and further topic settings for bench-events. */
    public static void prepare(Cluster cluster, int partitions, Map<String, String> eventSettings) {
        Admin admin = cluster.admin();
        try {
            int brokers = await(
                            cluster,
                            admin.describeCluster(new DescribeClusterOptions().timeoutMs(REACH_TIMEOUT_MS))
                                    .nodes())
                    .size();
            short replicas = (short) Math.min(brokers, MOST_REPLICAS);
            Set<String> existing = await(cluster, admin.listTopics().names());
            List<NewTopic> missing = new ArrayList<>();
            for (Topic<?> topic : Topic.ALL) {
                if (!existing.contains(cluster.topics().name(topic))) {
                    Map<String, String> settings = settings(topic, replicas);
                    settings.putAll(topic.equals(Topic.BENCH_EVENTS) ? eventSettings : Map.of());
                    missing.add(new NewTopic(cluster.topics().name(topic), partitions, replicas).configs(settings));
                }
            }
            create(cluster, admin, missing);
        } finally {
            admin.close(Duration.ZERO);
        }
        cluster.topics().registerSchemas();
    }

    /** Creates topics; one that somebody else has just created is no error. */
    public static void create(Cluster cluster, Admin admin, List<NewTopic> topics) {
        for (Future<Void> created : admin.createTopics(topics).values().values()) {
            try {
                await(cluster, created);
            } catch (KafkaException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
        topics.forEach(topic -> describe(cluster, admin, topic.name()));
    }

    /** Describes a topic. A broker learns of a new topic a moment after its creation, so this waits for it. */
    public static TopicDescription describe(Cluster cluster, Admin admin, String topic) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(REACH_TIMEOUT_MS);
        while (true) {
            try {
                return await(
                        cluster,
                        requireNonNull(admin.describeTopics(List.of(topic))
                                .topicNameValues()
                                .get(topic)));
            } catch (KafkaException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException) || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            }
        }
    }

    /** Waits for a client's call, and names the cluster if it fails. */
    public static <T> T await(Cluster cluster, Future<T> call) {
        try {
            return call.get();
        } catch (InterruptedException e) {
            throw new org.apache.kafka.common.errors.InterruptException(e);
        } catch (ExecutionException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw new KafkaException(
                    cause instanceof org.apache.kafka.common.errors.TimeoutException
                            ? "cannot reach Kafka at " + cluster.bootstrapServers()
                                    + "; check the address, or start it with 'wearout up'"
                            : "Kafka at " + cluster.bootstrapServers() + " refused: " + cause.getMessage(),
                    cause);
        }
    }

    private static Map<String, String> settings(Topic<?> topic, short replicas) {
        Map<String, String> settings = new HashMap<>();
        settings.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
        settings.put(TopicConfig.RETENTION_BYTES_CONFIG, "-1");
        settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Topic.MAX_RECORD_BYTES));
        settings.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, replicas < MOST_REPLICAS ? "1" : "2");
        settings.put(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                topic.compacted() ? TopicConfig.CLEANUP_POLICY_COMPACT : TopicConfig.CLEANUP_POLICY_DELETE);
        if (topic.compacted()) {
            settings.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(32 << 20));
        }
        return settings;
    }
}
