package io.wearout.reliability.control;

import java.util.List;

/** What has been learnt about one device at one step of its stress. */
public record RegulatorState(
        double targetK, Drive first, List<Double> firstPowersW, boolean correcting, Drive wanted) {}
