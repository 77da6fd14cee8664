package io.wearout.it.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wearout.avro.BenchEvent;
import io.wearout.it.Program;
import io.wearout.it.Registry;
import io.wearout.it.Stored;
import io.wearout.schemas.Cluster;
import io.wearout.schemas.Topic;
import io.wearout.schemas.TopicAdmin;
import io.wearout.schemas.TopicLayout;
import io.wearout.schemas.registry.AvroSerde;
import io.wearout.streams.run.Backlog;
import io.wearout.streams.run.Processors;
import io.wearout.streams.run.Stage;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** A load in its own {@code bench-events}, and the programs that race through it. Each race starts from nothing. */
final class Track implements AutoCloseable {
    private static final AtomicInteger NUMBER = new AtomicInteger();

    /** From when the program has its partitions until its last result is committed. */
    record Lap(double cyclesPerS, double cpuMicrosPerCycle, double heapMb) {}

    private final Path folder;
    private final Registry registry;
    private final Load load;
    private final Cluster cluster;
    private final String events;

    /** With an empty topic. */
    Track(Path folder, Registry registry, Load load, TopicLayout.Medium medium) {
        this.folder = folder;
        this.registry = registry;
        this.load = load;
        cluster = registry.cluster("track-" + NUMBER.incrementAndGet() + ".");
        events = cluster.topics().name(Topic.BENCH_EVENTS);
        TopicAdmin.prepare(cluster, TopicLayout.ANY.on(medium));
    }

    /** Not compressed: unpacking would slow all contestants alike, and flatter the ratios. */
    static Track preloaded(Path folder, Registry registry, Load load) throws Exception {
        Track track = new Track(folder, registry, load, TopicLayout.Medium.SCRATCH);
        load.publish(track.cluster, 1);
        // Or the first contestants would share the cores with writing it to disk.
        Program.other(folder, Map.of(), "sync").awaitExit(0);
        return track;
    }

    Cluster cluster() {
        return cluster;
    }

    Lap wearout() throws Exception {
        return wearout(() -> {});
    }

    /** All three topologies, as {@code up} runs them, with something done while they run. */
    Lap wearout(Runnable meanwhile) throws Exception {
        forgetResults();
        Lap lap;
        try (Processors later = processors(Stage.LIFETIME, Stage.PROGNOSIS);
                Processors measure = processors(Stage.MEASURE);
                Backlog backlog = new Backlog(cluster)) {
            Watch watch = new Watch();
            meanwhile.run();
            backlog.await(() -> {
                measure.check();
                later.check();
            });
            lap = watch.lap(load.totalCycles());
        }
        load.check(cluster);
        return lap;
    }

    /** Returns as soon as they run. */
    Processors processors(Stage... stages) throws IOException {
        Processors processors = Processors.start(
                cluster, List.of(stages), Files.createTempDirectory(folder, "state"), false, System.err::println);
        awaitClosely(() -> {
            processors.check();
            return processors.running();
        });
        return processors;
    }

    /** Kafka Streams with exactly-once, which decodes each record and encodes it into another topic. */
    Lap streamsCopy() throws Exception {
        String id = cluster.topics().prefix() + "copy-" + NUMBER.incrementAndGet();
        AvroSerde<BenchEvent> serde = cluster.topics().serde(Topic.BENCH_EVENTS);
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(events, Consumed.with(Serdes.String(), serde)).to(id, Produced.with(Serdes.String(), serde));
        Map<String, Object> settings = cluster.clientSettings();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, id);
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, folder.resolve(id).toString());
        // The default batch size would halve its speed.
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 * 1024);
        try (Admin admin = cluster.admin();
                KafkaConsumer<String, byte[]> probe = cluster.consumer()) {
            TopicAdmin.create(cluster, admin, List.of(new NewTopic(id, TopicLayout.DEFAULT_PARTITIONS, (short) 1)));
            Lap lap;
            try (KafkaStreams streams = new KafkaStreams(builder.build(), new StreamsConfig(settings))) {
                streams.start();
                awaitClosely(() -> streams.state() != KafkaStreams.State.REBALANCING);
                Watch watch = new Watch();
                Program.await(
                        "the copy",
                        () -> records()
                                == admin
                                        .listConsumerGroupOffsets(id)
                                        .partitionsToOffsetAndMetadata()
                                        .get()
                                        .values()
                                        .stream()
                                        .filter(Objects::nonNull)
                                        .mapToLong(OffsetAndMetadata::offset)
                                        .sum());
                lap = watch.lap(load.totalCycles());
            }
            assertThat(probe.endOffsets(partitions(id)).values().stream()
                            .mapToLong(end -> end)
                            .sum())
                    .as("copied records and commit markers")
                    .isGreaterThanOrEqualTo(records());
            admin.deleteTopics(List.of(id)).all().get();
            return lap;
        }
    }

    /** A consumer that only fetches the bytes. */
    Lap plainConsumer() {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer()) {
            consumer.assign(partitions(events));
            consumer.assignment().forEach(consumer::position);
            Watch watch = new Watch();
            long records = records();
            for (long read = 0; read < records; ) {
                read += consumer.poll(Duration.ofMillis(100)).count();
            }
            return watch.lap(load.totalCycles());
        }
    }

    /** The cycles a second of the script that a lab would write, by its own clock, over the topic's first cycles. */
    double python(int cycles) throws Exception {
        Path script = Program.ROOT.resolve("integration-tests/src/test/resources/lab-script.py");
        JsonNode result = new ObjectMapper()
                .readTree(Program.other(
                                folder,
                                Map.of(),
                                "/usr/bin/python3",
                                script,
                                cluster.bootstrapServers(),
                                registry.address(),
                                events,
                                cycles)
                        .awaitExit(0)
                        .out());
        Load.checkSwing(result.get("least_k").asDouble(), result.get("most_k").asDouble());
        return cycles / result.get("seconds").asDouble();
    }

    /** On one replica after {@link #wearout}, before any compaction: of the events, and of all else. */
    List<Double> bytesPerCycle() throws Exception {
        Map<String, Long> bytes = Stored.bytes(cluster);
        double raw = bytes.remove(events);
        double rest = (double) bytes.values().stream().mapToLong(size -> size).sum();
        return List.of(raw / (double) load.totalCycles(), rest / (double) load.totalCycles());
    }

    @Override
    public void close() throws Exception {
        Stored.delete(cluster);
    }

    private void forgetResults() throws Exception {
        Stored.delete(cluster, events);
        try (Admin admin = cluster.admin()) {
            for (Stage stage : Stage.values()) {
                String group = stage.applicationId(cluster.topics());
                Program.await("the group to go", () -> {
                    try {
                        admin.deleteConsumerGroups(List.of(group)).all().get();
                        return true;
                    } catch (ExecutionException e) {
                        return e.getCause() instanceof GroupIdNotFoundException;
                    }
                });
            }
        }
        TopicAdmin.prepare(cluster);
    }

    private static void awaitClosely(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
    }

    private long records() {
        return load.totalCycles() + load.devices();
    }

    private static List<TopicPartition> partitions(String topic) {
        return IntStream.range(0, TopicLayout.DEFAULT_PARTITIONS)
                .mapToObj(number -> new TopicPartition(topic, number))
                .toList();
    }

    private static final class Watch {
        private final long startNanos = System.nanoTime();
        private final Duration startCpu = cpu();

        Lap lap(long cycles) {
            double seconds = (double) (System.nanoTime() - startNanos) / 1e9;
            double cpuMicros = (double) cpu().minus(startCpu).toNanos() / 1e3;
            System.gc();
            return new Lap(
                    (double) cycles / seconds,
                    cpuMicros / (double) cycles,
                    (double) ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed()
                            / 1e6);
        }

        private static Duration cpu() {
            return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        }
    }
}
