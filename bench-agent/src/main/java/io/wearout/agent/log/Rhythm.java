package io.wearout.agent.log;

import java.util.ArrayList;
import java.util.List;

/**
 * How a device is cycled at the start of a continuous recording.
 *
 * @param onS the usual heating time; 0 if neither the recording nor the plan tells it, as for {@code offS}
 * @param stepS the longest time between two samples of a usual cycle
 * @param holdS how long a change of the current must last to be a switching
 */
record Rhythm(CurrentLevels.Levels levels, double onS, double offS, double stepS, double holdS) {
    /** Times the first pulses. */
    static final class Timer {
        private static final int PULSES = 7;

        private final Debouncer debouncer;
        private final List<Double> ons = new ArrayList<>();
        private final List<Double> offs = new ArrayList<>();
        private final List<Double> onSteps = new ArrayList<>();
        private final List<Double> offSteps = new ArrayList<>();
        private double lastS = Double.NaN;
        private double edgeS = Double.NaN;
        private double stepS;
        private boolean on;

        Timer(double loadA, double holdS) {
            debouncer = new Debouncer(loadA, holdS, this::take);
        }

        /** Returns whether it has seen enough. */
        boolean add(Tick tick) {
            debouncer.add(tick);
            return ons.size() >= PULSES;
        }

        private void take(Tick tick, boolean nowOn) {
            if (!(tick.timeS() >= lastS)) {
                edgeS = Double.NaN;
                stepS = 0;
            } else {
                stepS = Math.max(stepS, tick.timeS() - lastS);
                if (nowOn != on) {
                    if (!Double.isNaN(edgeS)) {
                        (on ? ons : offs).add(lastS - edgeS);
                    }
                    (on ? onSteps : offSteps).add(stepS);
                    edgeS = lastS;
                    stepS = 0;
                }
            }
            on = nowOn;
            lastS = tick.timeS();
        }

        /** 0 if no pulse was seen whole. */
        double longestOnS() {
            return ons.stream().mapToDouble(Double::doubleValue).max().orElse(0);
        }

        Rhythm rhythm(CurrentLevels.Levels levels, double plannedOnS, double plannedOffS, double holdS) {
            return new Rhythm(
                    levels,
                    medianOr(ons, plannedOnS),
                    medianOr(offs, plannedOffS),
                    Math.max(medianOr(onSteps, 0), medianOr(offSteps, stepS)),
                    holdS);
        }

        private static double medianOr(List<Double> values, double otherwise) {
            return values.isEmpty()
                    ? otherwise
                    : Spread.median(
                            values.stream().mapToDouble(Double::doubleValue).toArray());
        }
    }
}
