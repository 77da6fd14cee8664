package io.wearout.reliability.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.wearout.reliability.stress.StressSchedule.Step;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StressScheduleTest {
    private static final StressLevel LOW = new StressLevel(120, null, null);
    private static final StressLevel HIGH = new StressLevel(140, null, null);

    @Test
    void aStepFromCycle6001FollowsSixThousandCycles() {
        StressSchedule stress = new StressSchedule(List.of(step(0, HIGH), step(6001, LOW)), null);
        assertThat(stress.cyclesByLevel(10_000)).isEqualTo(Map.of(HIGH, 6000L, LOW, 4000L));
        assertThat(stress.cyclesByLevel(0)).isEmpty();
        assertThat(stress.constantLevel()).isEmpty();
    }

    @Property(seed = "1", tries = 200)
    void countsAgreeWithLookingAtEveryCycle(
            @ForAll @IntRange(min = 1, max = 9) int first,
            @ForAll @IntRange(min = 1, max = 9) int second,
            @ForAll boolean repeats,
            @ForAll @IntRange(max = 100) int last) {
        StressSchedule stress = new StressSchedule(
                List.of(step(0, HIGH), step(first + 1, LOW), step(first + second + 1, HIGH)),
                repeats ? first + second + 3L : null);
        assertThat(stress.cyclesByLevel(last))
                .isEqualTo(LongStream.rangeClosed(1, last)
                        .boxed()
                        .collect(Collectors.groupingBy(
                                cycle -> stress.stepAt(cycle).level(), Collectors.counting())));
    }

    @Test
    void stepsMustCoverEveryCycleInOrder() {
        assertThatThrownBy(() -> new StressSchedule(List.of(step(5, LOW)), null))
                .hasMessageContaining("from_cycle 0");
        assertThatThrownBy(() -> new StressSchedule(List.of(step(0, LOW), step(9, HIGH), step(9, LOW)), null))
                .hasMessageContaining("step 3");
    }

    private static Step step(long from, StressLevel level) {
        return new Step(from, level, null, null);
    }
}
