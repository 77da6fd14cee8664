package io.wearout.reliability.wear;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * A precursor's value at one operating point, before further wear: the median of the readings in the baseline window,
 * or the first reading where none falls in it.
 *
 * @param age the cycles run at this operating point, counted until the window closes
 * @param readings those in the window so far; once closed, the one reading that stands for them
 * @param carriedPct the rise that was reached before this operating point began
 */
record Baseline(long age, Reading first, List<Reading> readings, boolean closed, double carriedPct) {
    static Baseline open(Reading first, long age, double carriedPct, EndOfLifeRules rules) {
        return new Baseline(0, first, List.of(), false, carriedPct).with(first, age, true, rules);
    }

    /** Moves the window on by some cycles, and takes the reading if it is usable and falls in it. */
    Baseline with(Reading reading, long cycles, boolean usable, EndOfLifeRules rules) {
        long newAge = age + cycles;
        List<Reading> taken = new ArrayList<>(readings);
        if (usable && newAge > rules.settleCycles() && newAge <= windowEnd(rules)) {
            taken.add(reading);
        }
        return new Baseline(newAge, first, taken, false, carriedPct);
    }

    static long windowEnd(EndOfLifeRules rules) {
        return (long) rules.settleCycles() + rules.baselineCycles();
    }

    Baseline close() {
        List<Reading> used = readings.isEmpty() ? List.of(first) : readings;
        double value = median(used.stream().mapToDouble(Reading::value).toArray());
        double corrected = median(
                used.stream().mapToDouble(r -> r.value() - r.thermalPart()).toArray());
        return new Baseline(
                age, first, List.of(new Reading(first.cycle(), 0, value, value - corrected)), true, carriedPct);
    }

    /** The whole rise: the one over this baseline, compounded with the one carried over. The baseline must be closed. */
    double risePct(Reading reading) {
        Reading base = readings.get(0);
        double pct =
                100 * (reading.value() - base.value() - (reading.thermalPart() - base.thermalPart())) / base.value();
        return carriedPct + pct * (1 + carriedPct / 100);
    }

    static double median(double[] values) {
        return new Median().evaluate(values);
    }
}
