package io.wearout.reliability.rul;

import io.wearout.reliability.Require;
import java.util.function.DoubleUnaryOperator;

/** A rise as a fraction of its threshold, tabulated at even steps from the start of a life to its end. */
final class Curve {
    private final double[] values;

    Curve(double[] values) {
        Require.between("the points of a curve", values.length, 2, 10_000);
        for (double value : values) {
            Require.between("a point of a curve", value, -10, 10);
        }
        this.values = values.clone();
    }

    /** The points are rounded to float32, as they are stored. */
    static Curve of(int steps, DoubleUnaryOperator riseAtFraction) {
        double[] values = new double[steps + 1];
        for (int i = 0; i <= steps; i++) {
            values[i] = (float) riseAtFraction.applyAsDouble((double) i / steps);
        }
        return new Curve(values);
    }

    double at(double fractionOfLife) {
        double position = fractionOfLife * (values.length - 1);
        int index = Math.min((int) position, values.length - 2);
        return values[index] + (position - index) * (values[index + 1] - values[index]);
    }

    double[] values() {
        return values.clone();
    }
}
