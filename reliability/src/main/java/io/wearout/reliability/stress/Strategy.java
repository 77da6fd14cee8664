package io.wearout.reliability.stress;

import io.wearout.reliability.Labelled;

/** What the bench holds constant while a device wears. Lives under different strategies are never pooled. */
public enum Strategy implements Labelled {
    CONSTANT_CURRENT("constant-current"),
    CONSTANT_DELTA_TJ("constant-delta-tj"),
    CONSTANT_POWER("constant-power");

    private final String label;

    Strategy(String label) {
        this.label = label;
    }

    public static Strategy of(String label) {
        return Labelled.parse(Strategy.class, "strategy", label);
    }

    @Override
    public String label() {
        return label;
    }
}
