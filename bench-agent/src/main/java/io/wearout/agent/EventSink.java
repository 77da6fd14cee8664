package io.wearout.agent;

import io.wearout.avro.BenchEvent;
import io.wearout.avro.Rejection;

/** Where a bench's events go. Events of one device must come in order, its set-up first. */
public interface EventSink {
    void accept(BenchEvent event);

    /** Takes input that could not become an event. */
    void reject(Rejection rejection);
}
