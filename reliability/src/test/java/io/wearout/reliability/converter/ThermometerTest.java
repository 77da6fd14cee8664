package io.wearout.reliability.converter;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ThermometerTest {
    private static final Thermometer PLAIN = new Thermometer(curves(30, 80, 130), 0.036, 0, 0.5);

    /** The sensitivity is −1.5 mV/K + 0.15 mΩ/K · I, so the crossover is at 10 A. */
    private static double voltageV(double currentA, double tjC) {
        return 0.8 + 0.03 * currentA + (tjC - 30) * (-0.0015 + 0.00015 * currentA);
    }

    private static IvCalibration curves(double... temperaturesC) {
        List<IvCalibration.Point> points = new ArrayList<>();
        for (double temperatureC : temperaturesC) {
            for (double currentA : new double[] {1, 5, 10, 20, 30}) {
                points.add(new IvCalibration.Point(temperatureC, currentA, voltageV(currentA, temperatureC)));
            }
        }
        return IvCalibration.fit(points);
    }

    private static OutputPeriod period(double peakA, int start, int count, DoubleUnaryOperator tjAtAngle) {
        float[] currentsA = new float[count];
        float[] voltagesV = new float[count];
        for (int i = 0; i < count; i++) {
            double angle = 2 * Math.PI * ((start + i) % 128 + 0.4) / 128;
            currentsA[i] = (float) (peakA * Math.sin(angle));
            voltagesV[i] = (float) voltageV(currentsA[i], tjAtAngle.applyAsDouble(angle));
        }
        return new OutputPeriod(FloatBuffer.wrap(currentsA), FloatBuffer.wrap(voltagesV), 50);
    }

    @Test
    void followsEquations4And9() {
        assertThat(PLAIN.tjC(30, voltageV(30, 100), 50)).isCloseTo(100, within(1e-8));
        // V_comp = 0.8 · 50 K · 0.036 mΩ/K · 30 A = 43.2 mV, at 3 mV/K.
        assertThat(PLAIN.withAlpha(0.8).tjC(30, voltageV(30, 100), 50)).isCloseTo(114.4, within(1e-8));
        assertThat(Thermometer.fitAlpha(List.of(
                                new Thermometer.Reference(PLAIN, 30, voltageV(30, 100), 50, 114.4),
                                new Thermometer.Reference(PLAIN, 10.1, 1.2, 50, 110)))
                        .alpha())
                .isCloseTo(0.8, within(1e-8));
    }

    @Test
    void readsNeitherNearTheCrossoverNorBeyondTheCurves() {
        assertThat(List.of(0.5, 2.0, 6.6, 6.7, 10.0, 13.3, 13.4, 30.0, 32.0))
                .filteredOn(PLAIN::reads)
                .containsExactly(2.0, 6.6, 13.4, 30.0);
    }

    @Test
    void aPeriodReadsTheSameWhereverItBegins() {
        for (int start = 0; start < 128; start += 9) {
            PeriodReading reading = period(30, start, 128, angle -> 60 + 70 * Math.pow(Math.sin(0.8 * angle), 2))
                    .read(PLAIN, 20);
            assertThat(reading.tjMaxC()).isCloseTo(130, within(0.2));
            assertThat(reading.tjMinC()).isCloseTo(60, within(0.3));
            // The mean of the flanks, where Tj is 81.3 and 121.4 °C.
            assertThat(reading.fixedV()).isCloseTo(voltageV(20, 101.3), within(1e-3));
        }
    }

    @Test
    void aPeakThatIsHiddenOrImpossibleIsUnknownAndTheVoltageStillCounts() {
        assertThat(period(15, 0, 128, angle -> 60 + 70 * Math.pow(Math.sin(0.7 * angle), 2))
                        .read(PLAIN, 12)
                        .tjMaxC())
                .isNull();
        PeriodReading worn = period(30, 0, 128, angle -> 400).read(PLAIN, 20);
        assertThat(worn.tjMaxC()).isNull();
        assertThat(worn.measurement().vceRefV()).isCloseTo(voltageV(20, 400), within(1e-5));
    }

    @Test
    void refusesWhatCannotBeRead() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> period(30, 0, 40, angle -> 90))
                .withMessageContaining("is missing");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> period(18, 0, 128, angle -> 90).read(PLAIN, 20))
                .withMessageContaining("fixed_current_a");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> curves(30, 30))
                .withMessageContaining("two or more temperatures");
    }
}
