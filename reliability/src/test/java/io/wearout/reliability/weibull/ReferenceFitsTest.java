package io.wearout.reliability.weibull;

import static io.wearout.reliability.weibull.Life.failed;
import static io.wearout.reliability.weibull.Life.failedBetween;
import static io.wearout.reliability.weibull.Life.suspended;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unless a test says otherwise, the values are from survreg in R's survival 3.5-3. */
class ReferenceFitsTest {
    /** Table III of Choi, Jørgensen and Blaabjerg, IEEE Trans. Power Electronics 31(12), 2016. */
    private static final List<Life> CHOI = lives("190700 194200 191000 195650 207425 201200", "");

    private static final List<Life> DECADES =
            List.of(failedBetween(1e3, 1e4), failedBetween(1e4, 1e5), failedBetween(1e5, 1e6));

    /** The second and third rows are the lives of the IGBTs of Ghrabli et al., Microelectron. Reliab. 167, 2025. */
    @ParameterizedTest
    @CsvSource({
        "190700 194200 191000 195650 207425 201200, '', 32.035756, 199741.31, 186191.85, 175993.46, 196981.21",
        "56948 56948 56858, 60198x2 56948, 26.112111, 60143.202, 55177.068, 51033.757, 59656.766",
        "135130 149683, 135130 160009x2 149683, 11.844339, 166388.26, 137596.95, 114692.84, 165075.01",
        "10000 20000 30000, 35000x60, 1.5461982, 246473.12, 57502.774, 22774.761, 145185.68",
        "50000, 60000x5, 5.8615753, 79858.223, 54398.377, 37490.268, 78932.043",
        "50000, 60000x5 0x3, 5.8615753, 79858.223, 54398.377, 37490.268, 78932.043"
    })
    void maximumLikelihood(
            String failed, String suspended, double shape, double scale, double b10, double lower, double upper) {
        LikelihoodFit fit = (LikelihoodFit) LikelihoodFit.of(lives(failed, suspended));
        assertWeibull(fit, shape, scale);
        assertLife(fit.bLife(0.1, 0.95, Bounds.FISHER), b10, lower, upper, 1e-4);
    }

    @Test
    void intervals() {
        assertWeibull(LikelihoodFit.of(DECADES), 0.6530559, 73393.136);
    }

    /** From SciPy's weibull_min: a numerical Hessian, and brentq on the profile likelihood. */
    @Test
    void boundsAgreeWithSciPy() {
        LikelihoodFit choi = (LikelihoodFit) LikelihoodFit.of(CHOI);
        assertLife(choi.bLife(0.1, 0.95, Bounds.LIKELIHOOD), 186191.85, 170426.213, 194245.166, 1e-4);
        LikelihoodFit decades = (LikelihoodFit) LikelihoodFit.of(DECADES);
        assertLife(decades.bLife(0.1, 0.95, Bounds.FISHER), 2339.477, 29.17298, 187610.3, 1e-3);
        assertLife(decades.bLife(0.1, 0.95, Bounds.LIKELIHOOD), 2339.477, 0.1883406, 39197.096, 1e-3);
    }

    /** The fit is from R's lm; the bounds from SciPy's brentq on the prediction band. */
    @Test
    void rankRegression() {
        RankFit fit = (RankFit) RankFit.of(CHOI);
        assertWeibull(fit, 29.362454, 199988.17);
        assertLife(fit.bLife(0.1, 0.95), 185233.509, 161245.193, 195038.592, 1e-4);
        assertLife(fit.bLife(0.5, 0.95), 197507.361, 185194.020, 212049.954, 1e-4);
        assertThat(((RankFit) RankFit.of(CHOI)).probability(161245.193, 0.95).upper())
                .isCloseTo(0.1, within(1e-6));
        assertThat(((RankFit) RankFit.of(CHOI)).probability(195038.592, 0.95).lower())
                .isCloseTo(0.1, within(1e-6));
        assertThat(fit.bLife(0.1, RankFit.PAPER_CONFIDENCE))
                .isEqualTo(Estimate.unbounded(fit.weibull().bLife(0.1)));
    }

    @Test
    void aSuspensionRaisesTheRanksAfterIt() {
        List<PlottingPosition> points = PlottingPosition.of(List.of(failed(30), suspended(10), failed(10), failed(20)));
        assertThat(points.stream()
                        .mapToDouble(point -> point.probability() * 4.4 + 0.3)
                        .toArray())
                .containsExactly(new double[] {1, 7 / 3.0, 11 / 3.0}, within(1e-12));
    }

    @Test
    void aFixedShapeGivesTheClosedForm() {
        LikelihoodFit fit = (LikelihoodFit) LikelihoodFit.of(lives("50000", "60000x5"), 5);
        double scale = Math.pow(Math.pow(50000, 5) + 5 * Math.pow(60000, 5), 0.2);
        assertWeibull(fit, 5, scale);
        assertThat(fit.weibull().scale()).isCloseTo(84074, within(0.5));
        double factor = Math.exp(1.959964 / 5);
        assertLife(fit.bLife(-Math.expm1(-1), 0.95, Bounds.FISHER), scale, scale / factor, scale * factor, 1e-4);
        assertWeibull(RankFit.of(CHOI, 29.362454), 29.362454, 199988.17);
    }

    @Test
    void aFixedShapeWithNoFailureGivesALowerBound() {
        Fit.LowerBoundOnly fit = (Fit.LowerBoundOnly) LikelihoodFit.of(lives("", "1000x22"), 3);
        // The success-run theorem: 22 survivors show 90 % reliability with confidence 1 − 0.9²².
        assertThat(fit.lowerBLife(0.1, 1 - Math.pow(0.9, 22))).isCloseTo(1000, within(1e-9));
        assertThat(LikelihoodFit.of(lives("", "0x4"), 3)).isInstanceOf(Fit.None.class);
    }

    @ParameterizedTest
    @CsvSource({
        "60000, 40000 50000 55000, 'first failure, at cycle 60000', two different cycles",
        "56948x3, '', 'first failure, at cycle 56948', two different cycles",
        "100, 100, 'first failure, at cycle 100', two different cycles",
        "'', 100 200, no device has failed, no device has failed",
        "'', '', no device has failed, no device has failed",
        "1e-200 1e200, '', too widely, too widely"
    })
    void noFiniteEstimateSaysWhy(String failed, String suspended, String likelihood, String rank) {
        assertThat(((Fit.None) LikelihoodFit.of(lives(failed, suspended))).reason())
                .contains(likelihood);
        assertThat(((Fit.None) RankFit.of(lives(failed, suspended))).reason()).contains(rank);
    }

    @Test
    void readOutsThatDoNotSetTheShapeGiveNoFit() {
        assertThat(LikelihoodFit.of(List.of(failedBetween(10, 20), failedBetween(20, 30))))
                .isInstanceOf(Fit.None.class);
        assertThat(LikelihoodFit.of(List.of(failedBetween(0, 10), suspended(50))))
                .isInstanceOf(Fit.None.class);
    }

    @Test
    void intervalsOfOneCycleInBillionsActAsExactLives() {
        List<Life> exact =
                CHOI.stream().map(life -> failed(life.failedByCycles() * 1e5)).toList();
        List<Life> narrow = exact.stream()
                .map(life -> failedBetween(life.failedByCycles() - 1, life.failedByCycles()))
                .toList();
        assertLife(
                ((LikelihoodFit) LikelihoodFit.of(narrow)).bLife(0.1, 0.95, Bounds.FISHER),
                186191.85e5,
                175993.46e5,
                196981.21e5,
                1e-4);
    }

    @Test
    void impossibleLivesAreRefused() {
        assertThatThrownBy(() -> failed(0)).hasMessageContaining("above zero");
        assertThatThrownBy(() -> failed(Double.POSITIVE_INFINITY)).hasMessageContaining("finite");
        assertThatThrownBy(() -> suspended(-1)).hasMessageContaining("zero or more");
        assertThatThrownBy(() -> suspended(Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> failedBetween(5, 4)).hasMessageContaining("must not be after");
    }

    private static void assertWeibull(Fit fit, double shape, double scale) {
        assertThat(((Fit.Found) fit).weibull().shape()).isCloseTo(shape, withinPercentage(1e-4));
        assertThat(((Fit.Found) fit).weibull().scale()).isCloseTo(scale, withinPercentage(1e-4));
    }

    private static void assertLife(Estimate life, double value, double lower, double upper, double percent) {
        assertThat(life.value()).isCloseTo(value, withinPercentage(percent));
        assertThat(life.lower()).isCloseTo(lower, withinPercentage(percent));
        assertThat(life.upper()).isCloseTo(upper, withinPercentage(percent));
    }

    private static List<Life> lives(String failed, String suspended) {
        return Stream.concat(cycles(failed).map(Life::failed), cycles(suspended).map(Life::suspended))
                .toList();
    }

    /** "10 20x2" is 10, 20, 20. */
    private static Stream<Double> cycles(String text) {
        return Arrays.stream(text.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> (word + "x1").split("x", -1))
                .flatMap(parts -> Collections.nCopies(Integer.parseInt(parts[1]), Double.valueOf(parts[0])).stream());
    }
}
