package io.wearout.reliability.thermal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;

class FosterNetworkTest {
    @Test
    void risesToTheSumOfItsResistances() {
        FosterNetwork network =
                new FosterNetwork(List.of(new FosterNetwork.Term(2, 1))).plus(new FosterNetwork.Term(1, 1e-3));
        assertThat(network.zthKPerW(0)).isZero();
        assertThat(network.zthKPerW(1)).isCloseTo(1 + 2 * (1 - 1 / Math.E), within(1e-12));
        assertThat(network.zthKPerW(100)).isEqualTo(network.rthKPerW()).isEqualTo(3);
    }

    @Test
    void diffusionFollowsTheSquareRootOfTime() {
        FosterNetwork network = FosterNetwork.diffusion(2, 1e-7, 1000);
        for (double timeS = 1e-5; timeS < 1e-2; timeS *= 1.3) {
            assertThat(network.zthKPerW(timeS)).isCloseTo(2 * Math.sqrt(timeS), withinPercentage(0.3));
        }
    }
}
