package io.wearout.reliability.wear;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a crossing is a failure: when it has held for the confirming cycles, or stands alone after a gap.
 *
 * @param crossing the start of the present run above the threshold
 * @param held how many judged cycles that run has lasted
 * @param recentPct the last few undisturbed rises
 */
record Confirmation(
        long lastJudged, @Nullable Long lastGood, @Nullable Failure crossing, long held, List<Double> recentPct) {
    static final Confirmation START = new Confirmation(-1, null, null, 0, List.of());

    private static final int RECENT = 5;
    /** Forgives only the rounding of binary arithmetic, by which 1.575 V over 1.5 V is 4.999999999999997 %. */
    private static final double ROUNDING_PCT = 1e-11;

    /** A dip of the plate lowers the precursor, so a reading taken in one neither ends a run nor is carried over. */
    Confirmation judge(Reading reading, double risePct, boolean cooling, Criterion criterion, EndOfLifeRules rules) {
        boolean above = risePct >= rules.thresholdPct(criterion) - ROUNDING_PCT;
        if (reading.cycle() <= lastJudged || (cooling && !above)) {
            return this;
        }
        List<Double> recent = cooling ? recentPct : remember(risePct, reading.standsAlone(rules));
        if (crossing != null && crossing.confirmed()) {
            return new Confirmation(reading.cycle(), lastGood, crossing, held, recent);
        }
        if (!above) {
            return new Confirmation(reading.cycle(), reading.cycle(), null, 0, recent);
        }
        long nowHeld = crossing == null ? 1 : held + reading.span();
        boolean confirmed = nowHeld >= rules.confirmCycles() || reading.standsAlone(rules);
        Failure start = crossing == null
                ? new Failure(criterion, reading.cycle(), lastGood, risePct, confirmed)
                : new Failure(criterion, crossing.cycle(), lastGood, crossing.risePct(), confirmed);
        return new Confirmation(reading.cycle(), lastGood, start, nowHeld, recent);
    }

    /** The rise reached so far: a median, so that a spike just before a step is not carried over. */
    @Nullable
    Double reachedPct() {
        return recentPct.isEmpty()
                ? null
                : Baseline.median(
                        recentPct.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private List<Double> remember(double risePct, boolean alone) {
        List<Double> recent = new ArrayList<>(RECENT);
        for (int i = alone ? recentPct.size() : Math.max(0, recentPct.size() - RECENT + 1); i < recentPct.size(); i++) {
            recent.add(recentPct.get(i));
        }
        recent.add(risePct);
        return recent;
    }
}
