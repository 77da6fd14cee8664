package io.wearout.streams.lifetime;

import io.wearout.reliability.Numbers;
import io.wearout.reliability.stress.StressLevel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stress levels in keys. An unknown value is empty. */
final class Levels {
    private Levels() {}

    /** ΔTj, Tj,min and t_on. */
    static List<String> keyParts(StressLevel level) {
        return List.of(keyPart(level.deltaTjK()), keyPart(level.tjMinC()), keyPart(level.tOnS()));
    }

    static String keyPart(@Nullable Double value) {
        return value == null ? "" : Numbers.plain(value);
    }
}
