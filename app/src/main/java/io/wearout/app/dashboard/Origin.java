package io.wearout.app.dashboard;

import java.util.Comparator;

/**
 * Where a record stands in its topic. Origins sort by time.
 *
 * @param timestampMs for a cycle's result also that of its bench event, since the processors hand it on
 */
record Origin(long timestampMs, int partition, long offset) implements Comparable<Origin> {
    private static final Comparator<Origin> ORDER = Comparator.comparingLong(Origin::timestampMs)
            .thenComparingInt(Origin::partition)
            .thenComparingLong(Origin::offset);

    @Override
    public int compareTo(Origin other) {
        return ORDER.compare(this, other);
    }
}
