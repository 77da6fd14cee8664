package io.wearout.reliability.weibull;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConditionalBoundsTest {
    private static final double[] CHOI = {190700, 194200, 191000, 195650, 207425, 201200};

    private static Estimate b10(Stream<Life> lives) {
        return ((LikelihoodFit) LikelihoodFit.of(lives.toList())).bLife(0.1, 0.95, Bounds.CONDITIONAL);
    }

    /** 2 Σ N / scale follows χ² with 6 degrees of freedom, whose 2.5 % and 97.5 % points are tabulated. */
    @Test
    void withAFixedShapeTheyAreTheChiSquaredBounds() {
        List<Life> lives = List.of(Life.failed(100), Life.failed(200), Life.failed(700));
        Estimate scale = ((LikelihoodFit) LikelihoodFit.of(lives, 1)).bLife(-Math.expm1(-1), 0.95, Bounds.CONDITIONAL);
        assertThat(scale.lower()).isCloseTo(2000 / 14.449375, withinPercentage(1e-4));
        assertThat(scale.upper()).isCloseTo(2000 / 1.237344, withinPercentage(1e-4));
    }

    /** From summing the likelihood in NumPy on a grid of 6001 values of ln B10 by 400 of ln shape. */
    @Test
    void choisBoundsMatchADirectIntegration() {
        Estimate life = b10(Arrays.stream(CHOI).mapToObj(Life::failed));
        assertThat(life.lower()).isCloseTo(163249.74, withinPercentage(0.002));
        assertThat(life.upper()).isCloseTo(193639.09, withinPercentage(0.002));
    }

    @Test
    void narrowIntervalsAndOtherUnitsChangeNothing() {
        Estimate exact = b10(Arrays.stream(CHOI).mapToObj(Life::failed));
        Estimate other = b10(Arrays.stream(CHOI).mapToObj(life -> Life.failedBetween(1e6 * life - 1, 1e6 * life)));
        assertThat(other.lower()).isCloseTo(1e6 * exact.lower(), withinPercentage(1e-4));
        assertThat(other.upper()).isCloseTo(1e6 * exact.upper(), withinPercentage(1e-4));
    }

    @Test
    void oneFailureFallsBackOnTheLikelihoodRatio() {
        LikelihoodFit fit = (LikelihoodFit) LikelihoodFit.of(List.of(Life.failed(5), Life.suspended(6)));
        assertThat(fit.usable(Bounds.CONDITIONAL)).isEqualTo(Bounds.LIKELIHOOD);
        assertThat(fit.bLife(0.1, 0.95)).isEqualTo(fit.bLife(0.1, 0.95, Bounds.LIKELIHOOD));
        assertThat(fit.correctedShape()).isEmpty();
    }

    @Test
    void withAThousandDevicesTheyMeetTheLikelihoodRatio() {
        List<Life> lives = new Random(1)
                .doubles(1000)
                .map(new Weibull(7, 1e9)::bLife)
                .mapToObj(Life::failed)
                .toList();
        LikelihoodFit fit = (LikelihoodFit) LikelihoodFit.of(lives);
        Estimate ratio = fit.bLife(0.1, 0.95, Bounds.LIKELIHOOD);
        assertThat(fit.bLife(0.1, 0.95).lower()).isCloseTo(ratio.lower(), withinPercentage(0.1));
        assertThat(fit.bLife(0.1, 0.95).upper()).isCloseTo(ratio.upper(), withinPercentage(0.1));
    }
}
