package io.wearout.reliability.alert;

import io.wearout.reliability.Labelled;
import java.util.Locale;

/** How near its end a device is. */
public enum Severity implements Labelled {
    WARNING,
    CRITICAL,
    END_OF_LIFE;

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
