package io.wearout.reliability.mission;

/**
 * One counted cycle.
 *
 * @param count 1, or 0.5 for a half cycle
 * @param heatingS as {@link Rainflow} defines it
 */
public record Cycle(double min, double max, double count, double heatingS) {
    public double range() {
        return max - min;
    }

    public double mean() {
        return (min + max) / 2;
    }
}
