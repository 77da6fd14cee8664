package io.wearout.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The short form of {@link Faults}. */
class FaultsIT {
    @Test
    void aDisturbedCampaignEndsLikeAnUndisturbedOne(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
            throws Exception {
        try (Lab lab = new Lab(folder)) {
            assertThat(new Trial(lab).disturb(1)).containsExactlyInAnyOrder(Fault.values());
        }
    }
}
