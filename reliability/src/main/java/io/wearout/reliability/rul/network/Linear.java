package io.wearout.reliability.rul.network;

import java.util.SplittableRandom;

/** An affine map whose weights are a slice of a network's: for each output a row of weights, then its bias. */
record Linear(int offset, int inputs, int outputs) {
    int end() {
        return offset + outputs * (inputs + 1);
    }

    int bias(int output) {
        return offset + output * (inputs + 1) + inputs;
    }

    /** Glorot's uniform weights. */
    void initialise(double[] weights, SplittableRandom random) {
        double limit = Math.sqrt(6.0 / (inputs + outputs));
        for (int out = 0; out < outputs; out++) {
            for (int i = bias(out) - inputs; i < bias(out); i++) {
                weights[i] = limit * (2 * random.nextDouble() - 1);
            }
        }
    }

    double[] apply(double[] weights, double[] input) {
        double[] output = new double[outputs];
        for (int out = 0; out < outputs; out++) {
            int row = offset + out * (inputs + 1);
            double sum = weights[row + inputs];
            for (int in = 0; in < inputs; in++) {
                sum += weights[row + in] * input[in];
            }
            output[out] = sum;
        }
        return output;
    }

    /** Adds to the weights' gradient, and returns that of the input. */
    double[] back(double[] weights, double[] input, double[] byOutput, double[] gradient) {
        double[] byInput = new double[inputs];
        for (int out = 0; out < outputs; out++) {
            int row = offset + out * (inputs + 1);
            double by = byOutput[out];
            gradient[row + inputs] += by;
            for (int in = 0; in < inputs; in++) {
                gradient[row + in] += by * input[in];
                byInput[in] += by * weights[row + in];
            }
        }
        return byInput;
    }
}
