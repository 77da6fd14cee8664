package io.wearout.reliability.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectionTest {
    /** Lutz et al., EPE 2020, Table III. It prints 1.79 for the last, from unrounded findings. */
    @ParameterizedTest
    @CsvSource({"31.2, 1.7, 2.26e9", "32.2, 1.1, 1.61e9", "39.6, 2.2, 1.78e9"})
    void theWorseFindingSetsTheLife(double liftedPct, double pullForceN, double life) {
        assertThat(new Inspection(liftedPct, pullForceN)
                        .after(1_169_199_601, Inspection.FAILED_DAB_MODULES)
                        .cyclesToFailure())
                .isCloseTo(life, within(0.005e9));
    }

    @Test
    void noWearGivesNoLife() {
        assertThatThrownBy(() -> new Inspection(0.0, null).after(1000, Inspection.FAILED_DAB_MODULES))
                .hasMessageContaining("no finite life");
    }
}
