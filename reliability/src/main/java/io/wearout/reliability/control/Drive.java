package io.wearout.reliability.control;

import io.wearout.reliability.Require;

/** How one device is heated in one cycle. */
public record Drive(double tOnS, double currentA) {
    public Drive {
        Require.positive("t_on_s", tOnS);
        Require.positive("current_a", currentA);
    }
}
