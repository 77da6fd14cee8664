package io.wearout.reliability.rul.network;

import java.util.Arrays;

/** One direction of a long short-term memory, run over a window. Its gates are in the order input, forget, output, new. */
final class Lstm {
    private final Linear linear;
    private final double[] weights;
    private final int units;
    private final double[][] inputs;
    private final double[][] gates;
    private final double[][] cells;
    final double[] output;

    static Linear layout(int offset, int features, int units) {
        return new Linear(offset, features + units, 4 * units);
    }

    /** Open forget gates let the gradient reach the far end of the window from the start. */
    static void openForgetGates(Linear linear, double[] weights) {
        int units = linear.outputs() / 4;
        for (int unit = 0; unit < units; unit++) {
            weights[linear.bias(units + unit)] = 1;
        }
    }

    /** Evaluates it. */
    Lstm(Linear linear, double[] weights, double[][] window, boolean reversed) {
        this.linear = linear;
        this.weights = weights;
        units = linear.outputs() / 4;
        inputs = new double[window.length][];
        gates = new double[window.length][];
        cells = new double[window.length + 1][units];
        output = new double[units];
        for (int t = 0; t < window.length; t++) {
            double[] features = window[reversed ? window.length - 1 - t : t];
            inputs[t] = Arrays.copyOf(features, linear.inputs());
            System.arraycopy(output, 0, inputs[t], features.length, units);
            double[] gate = linear.apply(weights, inputs[t]);
            for (int i = 0; i < gate.length; i++) {
                gate[i] = i < 3 * units ? Squash.gate(gate[i]) : Squash.of(gate[i]);
            }
            for (int u = 0; u < units; u++) {
                cells[t + 1][u] = gate[units + u] * cells[t][u] + gate[u] * gate[3 * units + u];
                output[u] = gate[2 * units + u] * Squash.of(cells[t + 1][u]);
            }
            gates[t] = gate;
        }
    }

    /** Back-propagation through time. It adds to the weights' gradient. */
    void back(double[] byOutput, double[] gradient) {
        double[] byHidden = byOutput.clone();
        double[] byCell = new double[units];
        double[] bySum = new double[4 * units];
        for (int t = gates.length - 1; t >= 0; t--) {
            double[] gate = gates[t];
            for (int u = 0; u < units; u++) {
                double squashed = Squash.of(cells[t + 1][u]);
                byCell[u] += byHidden[u] * gate[2 * units + u] * Squash.slope(squashed);
                bySum[u] = byCell[u] * gate[3 * units + u] * Squash.gateSlope(gate[u]);
                bySum[units + u] = byCell[u] * cells[t][u] * Squash.gateSlope(gate[units + u]);
                bySum[2 * units + u] = byHidden[u] * squashed * Squash.gateSlope(gate[2 * units + u]);
                bySum[3 * units + u] = byCell[u] * gate[u] * Squash.slope(gate[3 * units + u]);
                byCell[u] *= gate[units + u];
            }
            double[] byInput = linear.back(weights, inputs[t], bySum, gradient);
            System.arraycopy(byInput, byInput.length - units, byHidden, 0, units);
        }
    }
}
