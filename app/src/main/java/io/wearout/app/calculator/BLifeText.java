package io.wearout.app.calculator;

import io.wearout.reliability.Numbers;
import io.wearout.reliability.weibull.Life;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** B lives for people. */
final class BLifeText {
    /** The B lives that calculators print, in percent. */
    static final List<Integer> PERCENTS = List.of(1, 5, 10, 25, 50, 75, 90);

    private BLifeText() {}

    /** Lives in another unit than cycles can be small, and far bounds can be huge. */
    static @Nullable String cycles(@Nullable Double value) {
        if (value == null) {
            return null;
        }
        if (value >= 1e13 || (value > 0 && value < 1e-3)) {
            return String.format(Locale.ROOT, "%.3e", value);
        }
        return value < 1000 ? Numbers.significant(value, 4) : String.format(Locale.ROOT, "%,.0f", value);
    }

    static String percent(double fraction) {
        return Numbers.significant(100 * fraction, 6) + " %";
    }

    static String counts(List<Life> lives) {
        return failures(lives) + " failed, " + (lives.size() - failures(lives)) + " suspended";
    }

    static long failures(List<Life> lives) {
        return lives.stream().filter(Life::isFailure).count();
    }
}
