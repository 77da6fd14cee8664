package io.wearout.reliability.miner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wearout.reliability.stress.StressLevel;
import io.wearout.reliability.stress.StressSchedule;
import io.wearout.reliability.weibull.Estimate;
import io.wearout.reliability.weibull.Weibull;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class MinerTest {
    private static final Miner BOUNDED = new Miner(LifeSource.of(Map.of(
            level(120), new LevelLife("cool", probability -> new Estimate(2000, 1000.0, 4000.0)),
            level(140), new LevelLife("hot", probability -> new Estimate(1000, 500.0, 2000.0)))));

    /** The paper prints no parameters. These four were fitted to its 16 rows. */
    @ParameterizedTest
    @CsvFileSource(resources = "miner-table.csv", numLinesToSkip = 1)
    void reproducesVaccarosTable(
            int test, double first, long after, double then, double percent, double measured, double ratio) {
        Miner miner = new Miner(LifeSource.of(Map.of(
                level(120), LevelLife.of("120 K", new Weibull(6.806, 24887)),
                level(140), LevelLife.of("140 K", new Weibull(7.382, 15329)))));
        assertThat(miner.predict(schedule(first, after, then, null), percent / 100)
                        .cycles()
                        .value())
                .as("test %d", test)
                .isCloseTo(measured / ratio * 100, withinPercentage(0.6));
    }

    @Test
    void boundsFollowThoseOfTheLives() {
        StressSchedule stepped = schedule(140, 250, 120, null);
        assertThat(BOUNDED.consumption(stepped, 750, 0.1))
                .isEqualTo(new Consumption(new Estimate(0.5, 0.25, 1.0), 0, List.of("hot", "cool")));
        assertThat(BOUNDED.predict(stepped, 0.1).cycles()).isEqualTo(new Estimate(1750, 750.0, 3750.0));
    }

    @Test
    void uncoveredCyclesAreNotZeroDamage() {
        StressSchedule stepped = schedule(140, 500, 90, null);
        assertThat(BOUNDED.consumption(stepped, 800, 0.1))
                .isEqualTo(new Consumption(new Estimate(0.5, 0.25, null), 300, List.of("hot")));
        assertThat(BOUNDED.consumption(schedule(90, 500, 140, null), 400, 0.1))
                .isEqualTo(new Consumption(null, 400, List.of()));
        assertThat(BOUNDED.predict(stepped, 0.1)).isEqualTo(new Prediction(null, List.of("hot"), List.of(level(90))));
        assertThat(BOUNDED.predict(schedule(140, 5, 90, 10L), 0.1).cycles()).isNull();
    }

    @Test
    void aLevelThatIsNeverReachedNeedsNoLife() {
        assertThat(BOUNDED.predict(schedule(140, 1500, 90, null), 0.1).cycles())
                .isEqualTo(new Estimate(1000, 500.0, null));
    }

    @Test
    void aSecondSourceFillsOnlyTheGaps() {
        LifeSource model = level -> Optional.of(LevelLife.of("model", new Weibull(5, 2e15)));
        Miner miner = new Miner(BOUNDED.lives().orElse(model));
        assertThat(miner.consumption(schedule(140, 5, 90, null), 10, 0.1).sources())
                .containsExactly("hot", "model");
        assertThat(miner.predict(schedule(80, 1, 90, 2L), -Math.expm1(-1))
                        .cycles()
                        .value())
                .isCloseTo(2e15, withinPercentage(1e-9));
    }

    @Property(seed = "1", tries = 200)
    void consumptionReachesOneAtThePredictedCycle(
            @ForAll @IntRange(min = 1, max = 1500) int first, @ForAll @IntRange(min = 0, max = 900) int second) {
        StressSchedule schedule = schedule(140, first, 120, second == 0 ? null : Long.valueOf((long) first + second));
        double life = BOUNDED.predict(schedule, 0.1).cycles().value();
        assertThat(BOUNDED.consumption(schedule, (long) (life - 1e-6), 0.1)
                        .fraction()
                        .value())
                .isLessThan(1);
        assertThat(BOUNDED.consumption(schedule, (long) (life + 1e-6) + 1, 0.1)
                        .fraction()
                        .value())
                .isGreaterThan(1);
    }

    private static StressSchedule schedule(double first, long after, double then, Long repeat) {
        return new StressSchedule(
                List.of(
                        new StressSchedule.Step(0, level(first), null, null),
                        new StressSchedule.Step(after + 1, level(then), null, null)),
                repeat);
    }

    private static StressLevel level(double deltaTjK) {
        return new StressLevel(deltaTjK, 25.0, 0.625);
    }
}
