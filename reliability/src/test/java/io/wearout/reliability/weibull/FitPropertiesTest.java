package io.wearout.reliability.weibull;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FitPropertiesTest {
    private static final List<Function<List<Life>, Fit>> METHODS = List.of(LikelihoodFit::of, RankFit::of);

    @Property(seed = "1", tries = 100)
    void aChangeOfUnitScalesTheFit(@ForAll long seed, @ForAll @IntRange(min = -6, max = 9) int exponent) {
        double unit = Math.pow(10, exponent);
        List<Life> lives = sample(new Random(seed));
        List<Life> scaled = lives.stream()
                .map(life -> new Life(life.survivedCycles() * unit, life.failedByCycles() * unit))
                .toList();
        for (Function<List<Life>, Fit> method : METHODS) {
            Fit.Found before = (Fit.Found) method.apply(lives);
            Fit.Found after = (Fit.Found) method.apply(scaled);
            assertThat(after.weibull().shape()).isCloseTo(before.weibull().shape(), withinPercentage(1e-6));
            assertThat(after.weibull().scale()).isCloseTo(before.weibull().scale() * unit, withinPercentage(1e-6));
        }
    }

    @Property(seed = "2", tries = 100)
    void theOrderChangesNoBit(@ForAll long seed) {
        Random random = new Random(seed);
        List<Life> lives = sample(random);
        List<Life> shuffled = new ArrayList<>(lives);
        Collections.shuffle(shuffled, random);
        for (Function<List<Life>, Fit> method : METHODS) {
            assertThat(((Fit.Found) method.apply(shuffled)).bLife(0.1, 0.95))
                    .isEqualTo(((Fit.Found) method.apply(lives)).bLife(0.1, 0.95));
        }
    }

    @Property(seed = "3", tries = 50)
    void boundsEncloseTheEstimateAndWidenWithTheConfidence(@ForAll long seed, @ForAll Bounds bounds) {
        LikelihoodFit fit = (LikelihoodFit) LikelihoodFit.of(sample(new Random(seed)));
        Estimate narrow = fit.bLife(0.25, 0.8, bounds);
        Estimate wide = fit.bLife(0.25, 0.95, bounds);
        assertThat(List.of(wide.lower(), narrow.lower(), narrow.value(), narrow.upper(), wide.upper()))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    /** Shapes from 0.5 to 200, with two exact failures and any mix of the other kinds. */
    private static List<Life> sample(Random random) {
        Weibull truth = new Weibull(0.5 * Math.pow(400, random.nextDouble()), 1e5);
        List<Life> lives = new ArrayList<>();
        int count = 3 + random.nextInt(20);
        int kinds = 2 + random.nextInt(3);
        for (int i = 0; i < count; i++) {
            double cycles = truth.bLife(random.nextDouble(0.001, 0.999));
            lives.add(
                    switch (i < 2 ? 0 : random.nextInt(kinds)) {
                        case 0 -> Life.failed(cycles);
                        case 1 -> Life.suspended(cycles);
                        case 2 -> Life.failedBetween(cycles * random.nextDouble(), cycles);
                        default -> Life.failedBetween(0, cycles);
                    });
        }
        return lives;
    }
}
