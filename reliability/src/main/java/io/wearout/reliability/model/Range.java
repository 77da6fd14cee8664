package io.wearout.reliability.model;

import io.wearout.reliability.Numbers;
import io.wearout.reliability.Require;

/** The values of one input for which a model holds, both ends included. */
public record Range(Input input, double least, double most) {
    /** A swing that is the difference of two temperatures may miss an end by a rounding error. */
    private static final double SLACK = 1e-9;

    public Range {
        if (Require.finite("the start of a range", least) > Require.finite("the end of a range", most)) {
            throw new IllegalArgumentException("the range of " + input.label() + " must give its lower end first");
        }
    }

    boolean holds(Stress stress) {
        double value = stress.get(input);
        return value >= least - SLACK && value <= most + SLACK;
    }

    /** Such as "43 to 130". */
    public String span() {
        return Numbers.significant(least, 6) + " to " + Numbers.significant(most, 6);
    }
}
