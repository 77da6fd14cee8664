package io.wearout.reliability.cycle;

import io.wearout.reliability.Require;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * The temperature-sensitive electrical parameter as a thermometer: T = c₀ + c₁·V + …, by least squares through oven
 * points. This is Thesis eq. 3 with the offset that it leaves out.
 */
public final class Calibration {
    /** A reading is far outside the calibrated range when it is this share of the range beyond an end. */
    private static final double FAR_OUTSIDE = 0.25;

    private static final int SLOPE_CHECKS = 50;

    /** One oven point. */
    public record Point(double temperatureC, double voltageV) {
        public Point {
            Require.between("a calibration temperature (°C)", temperatureC, -273.15, 1000);
            Require.finite("a calibration voltage", voltageV);
        }
    }

    private final List<Point> points;
    private final double centreV;
    private final double halfRangeV;
    private final double coldestC;
    private final double hottestC;
    /** Of the voltage scaled to ±1, which keeps a polynomial well conditioned. */
    private final double[] coefficients;

    private Calibration(List<Point> points, int degree) {
        this.points = List.copyOf(points);
        double lowV = points.stream().mapToDouble(Point::voltageV).min().orElseThrow();
        double highV = points.stream().mapToDouble(Point::voltageV).max().orElseThrow();
        centreV = (lowV + highV) / 2;
        halfRangeV = (highV - lowV) / 2;
        coldestC = points.stream().mapToDouble(Point::temperatureC).min().orElseThrow();
        hottestC = points.stream().mapToDouble(Point::temperatureC).max().orElseThrow();
        double[][] powers = new double[points.size()][degree + 1];
        for (int i = 0; i < powers.length; i++) {
            for (int k = 0; k <= degree; k++) {
                powers[i][k] = Math.pow((points.get(i).voltageV() - centreV) / halfRangeV, k);
            }
        }
        coefficients = new QRDecomposition(new Array2DRowRealMatrix(powers, false))
                .getSolver()
                .solve(new ArrayRealVector(
                        points.stream().mapToDouble(Point::temperatureC).toArray()))
                .toArray();
    }

    public static Calibration fit(List<Point> points, int degree) {
        Require.between("the calibration's degree", degree, 1, 5);
        long voltages = points.stream().mapToDouble(Point::voltageV).distinct().count();
        long temperatures =
                points.stream().mapToDouble(Point::temperatureC).distinct().count();
        if (Math.min(voltages, temperatures) <= degree) {
            throw new IllegalArgumentException("a calibration of degree " + degree + " needs at least " + (degree + 1)
                    + " points that differ in both temperature and voltage");
        }
        Calibration calibration = new Calibration(points, degree);
        calibration.requireMonotonic();
        return calibration;
    }

    public double temperatureC(double voltageV) {
        double x = (voltageV - centreV) / halfRangeV;
        double sum = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            sum = sum * x + coefficients[k];
        }
        return sum;
    }

    /** The largest distance of an oven point from the curve. */
    public double residualK() {
        return points.stream()
                .mapToDouble(point -> Math.abs(temperatureC(point.voltageV()) - point.temperatureC()))
                .max()
                .orElseThrow();
    }

    /** The mean slope over the calibrated range; about -0.002 for a silicon junction. */
    public double sensitivityVPerK() {
        return 2 * halfRangeV / (temperatureC(centreV + halfRangeV) - temperatureC(centreV - halfRangeV));
    }

    public boolean isFarOutside(double temperatureC) {
        double marginK = FAR_OUTSIDE * (hottestC - coldestC);
        return temperatureC < coldestC - marginK || temperatureC > hottestC + marginK;
    }

    public List<Point> points() {
        return points;
    }

    public int degree() {
        return coefficients.length - 1;
    }

    private void requireMonotonic() {
        double stepV = 2 * halfRangeV / SLOPE_CHECKS;
        for (int i = 0; i < SLOPE_CHECKS; i++) {
            double voltageV = centreV - halfRangeV + i * stepV;
            if (!((temperatureC(voltageV + stepV) - temperatureC(voltageV)) * sensitivityVPerK() > 0)) {
                throw new IllegalArgumentException(
                        "the calibration curve turns round within its range; check the points or lower the degree");
            }
        }
    }
}
