package io.wearout.reliability.rul.network;

/** A fully connected layer with squashed outputs. */
final class Dense {
    private final Linear linear;
    private final double[] weights;
    private final double[] input;
    final double[] output;

    /** Evaluates it. */
    Dense(Linear linear, double[] weights, double[] input) {
        this.linear = linear;
        this.weights = weights;
        this.input = input;
        output = linear.apply(weights, input);
        for (int i = 0; i < output.length; i++) {
            output[i] = Squash.of(output[i]);
        }
    }

    /** Adds to the weights' gradient, and returns that of the input. */
    double[] back(double[] byOutput, double[] gradient) {
        double[] bySum = new double[output.length];
        for (int i = 0; i < output.length; i++) {
            bySum[i] = byOutput[i] * Squash.slope(output[i]);
        }
        return linear.back(weights, input, bySum, gradient);
    }
}
