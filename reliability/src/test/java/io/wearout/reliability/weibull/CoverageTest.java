package io.wearout.reliability.weibull;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** How often 95 % bounds hold the true B10 of simulated cohorts.  */
class CoverageTest {
    private static final Weibull TRUTH = new Weibull(7, 25000);
    private static final double READ_OUT_CYCLES = 2500;

    enum Ending {
        ALL_FAIL,
        AT_HALF_FAILED,
        AT_CYCLE_B75,
        AT_CYCLE_B50,
        SECOND_MECHANISM,
        READ_OUTS
    }

    /** Prints the table of docs/weibull.md when given {@code -Dcoverage.trials=2000}. */
    @Test
    @EnabledIfSystemProperty(named = "coverage.trials", matches = "\\d+")
    void conditionalBoundsHoldBestOverTheWholeTable() {
        int trials = Integer.getInteger("coverage.trials");
        Map<Bounds, Double> worst = new EnumMap<>(Bounds.class);
        for (Ending ending : Ending.values()) {
            for (int devices : new int[] {6, 8, 12}) {
                StringBuilder row = new StringBuilder("| " + ending + " | " + devices + " |");
                for (Bounds bounds : Bounds.values()) {
                    double percent = coveragePct(ending, devices, bounds, trials);
                    worst.merge(bounds, Math.abs(percent - 95), Math::max);
                    row.append(String.format(Locale.ROOT, " %.1f |", percent));
                }
                System.out.println(row);
            }
        }
        assertThat(Collections.min(worst.entrySet(), Map.Entry.comparingByValue())
                        .getKey())
                .isEqualTo(Bounds.DEFAULT);
    }

    @Test
    void withSixDevicesConditionalBoundsHoldAndFisherBoundsDoNot() {
        assertThat(coveragePct(Ending.ALL_FAIL, 6, Bounds.CONDITIONAL, 1000)).isBetween(93.0, 97.0);
        assertThat(coveragePct(Ending.ALL_FAIL, 6, Bounds.FISHER, 1000)).isLessThan(90);
    }

    @Test
    void theCorrectedShapeIsTooHighHalfTheTime() {
        Random random = new Random(1);
        int plain = 0;
        int corrected = 0;
        for (int trial = 0; trial < 1000; trial++) {
            LikelihoodFit fit = (LikelihoodFit) LikelihoodFit.of(cohort(Ending.AT_HALF_FAILED, 8, random));
            plain += fit.weibull().shape() > TRUTH.shape() ? 1 : 0;
            corrected += fit.correctedShape().orElseThrow() > TRUTH.shape() ? 1 : 0;
        }
        assertThat(plain).isGreaterThan(650);
        assertThat(corrected).isBetween(455, 545);
    }

    /** Of the cohorts that have a fit. A missing bound excludes nothing. */
    private static double coveragePct(Ending ending, int devices, Bounds bounds, int trials) {
        Random random = new Random(100L * ending.name().length() + devices);
        double truth = TRUTH.bLife(0.1);
        int fitted = 0;
        int covered = 0;
        while (fitted < trials) {
            if (LikelihoodFit.of(cohort(ending, devices, random)) instanceof LikelihoodFit fit) {
                Estimate b10 = fit.bLife(0.1, 0.95, bounds);
                fitted++;
                if ((b10.lower() == null || b10.lower() <= truth) && (b10.upper() == null || truth <= b10.upper())) {
                    covered++;
                }
            }
        }
        return 100.0 * covered / trials;
    }

    private static List<Life> cohort(Ending ending, int devices, Random random) {
        double[] lives = random.doubles(devices).map(TRUTH::bLife).sorted().toArray();
        List<Life> seen = new ArrayList<>();
        for (double life : lives) {
            double end = switch (ending) {
                case ALL_FAIL, READ_OUTS -> life;
                case AT_HALF_FAILED -> lives[devices / 2 - 1];
                case AT_CYCLE_B75 -> TRUTH.bLife(0.75);
                case AT_CYCLE_B50 -> TRUTH.bLife(0.5);
                case SECOND_MECHANISM -> 1.1 * TRUTH.bLife(random.nextDouble());
            };
            double lastGood = Math.floor(life / READ_OUT_CYCLES) * READ_OUT_CYCLES;
            Life failure = ending == Ending.READ_OUTS
                    ? Life.failedBetween(lastGood, lastGood + READ_OUT_CYCLES)
                    : Life.failed(life);
            seen.add(life <= end ? failure : Life.suspended(end));
        }
        return seen;
    }
}
