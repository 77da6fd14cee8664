package io.wearout.agent.transients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wearout.agent.InputException;
import io.wearout.reliability.transients.CoolingCurve;
import io.wearout.reliability.transients.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CurveFileTest {
    private static Path measured(String name) {
        Path folder = Path.of(System.getProperty("wearout.root"), "../shared/data/cooling-curves");
        assumeTrue(Files.isDirectory(folder) || "true".equals(System.getenv("CI")), "the measured curves are absent");
        return folder.resolve(name);
    }

    @Test
    void readsTheMeasuredMosfet() {
        CurveFile read = CurveFile.read(measured("MOSFET_dry.txt"), measured("MOSFET_calibration.csv"));
        assertThat(read.powerW()).isNull();
        assertThat(Response.of(read.curve(), read.curve().fit(5e-4, 1e-3)).deltaTK())
                .isCloseTo(13.66, withinPercentage(1.5));
    }

    @Test
    void readsTheMeasuredT3sterRecording() {
        CurveFile read = CurveFile.read(measured("T25_I-m5m-I-h600m_100s.raw"), null);
        Response response = Response.of(read.curve(), read.curve().fit(5e-5, 4e-4));
        assertThat(response.deltaTK()).isCloseTo(20.85, withinPercentage(1.5));
        assertThat(response.rthKPerW(read.powerW())).isCloseTo(11.9, withinPercentage(1.5));
    }

    @Property(tries = 200, seed = "1")
    void aDamagedRecordingIsRefusedOrKeepsItsOtherSamples(@ForAll long seed) throws IOException {
        Path folder = Files.createTempDirectory("t3ster");
        Path file = folder.resolve("a.raw");
        String header = "#\n".repeat(6) + "# 2e-005\n# 2e-003\n# 2.5\n# 40\n";
        byte[] bytes = (header
                        + IntStream.rangeClosed(1, 40)
                                .mapToObj(i -> 10 * i + " " + (1000 + 9 * i) + "\n")
                                .collect(Collectors.joining()))
                .getBytes(UTF_8);
        Random random = new Random(seed);
        List<CoolingCurve.Sample> whole =
                CurveFile.read(Files.write(file, bytes), null).curve().samples();
        int at = random.nextInt(bytes.length);
        bytes[at] = (byte) random.nextInt(256);
        Files.write(file, random.nextInt(4) == 0 ? Arrays.copyOf(bytes, at) : bytes);
        try {
            List<CoolingCurve.Sample> read = CurveFile.read(file, null).curve().samples();
            assertThat(read).hasSizeBetween(39, 40);
            if (at >= header.length()) {
                assertThat(read.stream().filter(sample -> !whole.contains(sample)))
                        .hasSizeLessThan(2);
            }
        } catch (InputException refused) {
            assertThat(refused).hasMessageContaining("a.raw");
        } finally {
            Files.delete(file);
            Files.delete(folder);
        }
    }
}
