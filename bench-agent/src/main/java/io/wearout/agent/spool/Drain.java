package io.wearout.agent.spool;

import static java.util.Objects.requireNonNullElse;

import io.wearout.agent.publish.Heartbeats;
import io.wearout.agent.publish.Publisher;
import io.wearout.schemas.Cluster;
import io.wearout.schemas.TopicAdmin;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Sends a spool's events to Kafka in order, with heartbeats, from a thread of its own. It outlasts any outage. */
public final class Drain {
    private static final long RETRY_MS = 2000;

    private final Spool spool;
    private final Cluster cluster;
    private final Heartbeats heartbeats;
    private final Consumer<String> notes;
    private final Thread thread = new Thread(this::run, "drain");
    private final AtomicLong events = new AtomicLong();
    private final AtomicLong rejections = new AtomicLong();
    private volatile long answeredNs = System.nanoTime();
    private volatile boolean finishing;
    private volatile boolean abandoned;
    private volatile @Nullable String trouble;

    private Drain(Spool spool, Cluster cluster, Heartbeats heartbeats, Consumer<String> notes) {
        this.spool = spool;
        this.cluster = cluster;
        this.heartbeats = heartbeats;
        this.notes = notes;
    }

    public static Drain start(Spool spool, Cluster cluster, Heartbeats heartbeats, Consumer<String> notes) {
        Drain drain = new Drain(spool, cluster, heartbeats, notes);
        drain.thread.setDaemon(true);
        drain.thread.start();
        return drain;
    }

    /** How many Kafka has acknowledged. */
    public long events() {
        return events.get();
    }

    public long rejections() {
        return rejections.get();
    }

    /** Warns once if Kafka is silent, which its client would tell only after two minutes. */
    public void watch() {
        if (silence().compareTo(Heartbeats.INTERVAL.multipliedBy(3)) > 0 && trouble == null) {
            report("Kafka at " + cluster.bootstrapServers() + " does not answer");
        }
    }

    /**
     * Sends the rest and a last heartbeat.
     *
     * @param most how long that may take; it also gives up when Kafka fails or is silent
     * @return whether the spool is empty
     */
    public boolean finish(Duration most) throws InterruptedException {
        finishing = true;
        long startNs = System.nanoTime();
        while (thread.isAlive()
                && System.nanoTime() - startNs < most.toNanos()
                && silence().compareTo(Heartbeats.INTERVAL.multipliedBy(3)) < 0) {
            thread.join(100);
        }
        // An interrupt would close the spool's files under the other threads.
        abandoned = true;
        thread.join(1000);
        return spool.backlogBytes() == 0;
    }

    private Duration silence() {
        return Duration.ofNanos(System.nanoTime() - answeredNs);
    }

    private void run() {
        while (true) {
            try {
                TopicAdmin.prepare(cluster);
                try (Publisher publisher = new Publisher(cluster)) {
                    send(publisher);
                }
                return;
            } catch (IOException | RuntimeException e) {
                Throwable shown = e instanceof KafkaException && e.getCause() instanceof TimeoutException ? null : e;
                report(
                        shown == null
                                ? "cannot reach Kafka at " + cluster.bootstrapServers()
                                : requireNonNullElse(shown.getMessage(), shown.toString()));
            } catch (InterruptedException e) {
                return;
            }
            if (finishing) {
                return;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MS));
        }
    }

    private void send(Publisher publisher) throws IOException, InterruptedException {
        while (!abandoned && !(finishing && spool.backlogBytes() == 0)) {
            Spool.Parcel parcel = spool.oldest(200);
            long eventsBefore = publisher.events();
            long rejectionsBefore = publisher.rejections();
            if (parcel != null) {
                parcel.events().sendTo(publisher);
                publisher.flush();
                spool.acknowledge(parcel);
                events.addAndGet(publisher.events() - eventsBefore);
                rejections.addAndGet(publisher.rejections() - rejectionsBefore);
            }
            if (heartbeats.sendIfDue(publisher, spool.backlogBytes())
                    || (parcel != null && parcel.events().size() > 0)) {
                answeredNs = System.nanoTime();
                if (trouble != null) {
                    trouble = null;
                    notes.accept("Kafka answers again.");
                }
            }
        }
        heartbeats.sendLast(publisher, spool.backlogBytes());
    }

    private void report(String now) {
        if (!now.equals(trouble)) {
            notes.accept("warning: " + now + ". Events wait in " + spool.path());
        }
        trouble = now;
    }
}
