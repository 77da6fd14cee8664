package io.wearout.reliability.alert;

import java.util.List;

/**
 * Looks for a sudden, lasting rise: one from a reading to the next that stands well clear of the noise.
 *
 * @param recentPct the last few readings before any step that is on trial
 * @param noisePct a slow mean of the change from one reading to the next
 * @param since the first cycle of the step on trial, or -1
 * @param heightPct the least height that it has had
 * @param found whether it has held; the search ends there
 */
record StepSearch(
        long lastCycle, List<Double> recentPct, double noisePct, long since, double heightPct, boolean found) {
    static final StepSearch START = new StepSearch(-1, List.of(), 0, -1, 0, false);

    private static final int RECENT = 3;
    private static final double NOISES = 4;
    private static final double NOISE_WEIGHT = 0.1;

    /** Between read-outs that lie further apart than this share of the age, steady wear looks like a step. */
    private static final double WIDEST_GAP_OF_AGE = 0.01;

    StepSearch next(long cycle, double risePct, double stepPct, int confirmCycles) {
        if (found) {
            return this;
        }
        if (since < 0 && cycle - lastCycle > Math.max(confirmCycles, WIDEST_GAP_OF_AGE * (double) cycle)) {
            return new StepSearch(cycle, List.of(risePct), noisePct, -1, 0, false);
        }
        int count = recentPct.size();
        double height = count < RECENT ? 0 : risePct - median();
        if (height >= Math.max(stepPct, NOISES * noisePct)) {
            long start = since < 0 ? cycle : since;
            double least = since < 0 ? height : Math.min(height, heightPct);
            return new StepSearch(cycle, recentPct, noisePct, start, least, cycle - start + 1 >= confirmCycles);
        }
        if (count == 0) {
            return new StepSearch(cycle, List.of(risePct), noisePct, -1, 0, false);
        }
        double before = recentPct.get(count - 1);
        return new StepSearch(
                cycle,
                count == 1 ? List.of(before, risePct) : List.of(recentPct.get(count - 2), before, risePct),
                noisePct + NOISE_WEIGHT * (Math.abs(risePct - before) - noisePct),
                -1,
                0,
                false);
    }

    /** For a change of stress, across which readings cannot be compared. */
    StepSearch restarted() {
        return found ? this : new StepSearch(lastCycle, List.of(), noisePct, -1, 0, false);
    }

    private double median() {
        double a = recentPct.get(0);
        double b = recentPct.get(1);
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), recentPct.get(2)));
    }
}
