package io.wearout.streams.lifetime;

import io.wearout.reliability.Numbers;
import io.wearout.reliability.stress.StressLevel;
import java.util.List;
import java.util.stream.Stream;

/** Stress levels as text. */
final class Levels {
    private Levels() {}

    /** ΔTj, Tj,min and t_on, for a key. An unknown value is empty. */
    static List<String> keyParts(StressLevel level) {
        return Stream.of(level.deltaTjK(), level.tjMinC(), level.tOnS())
                .map(value -> value == null ? "" : Numbers.plain(value))
                .toList();
    }

    static String inWords(StressLevel level) {
        Double tjMinC = level.tjMinC();
        Double tOnS = level.tOnS();
        return "ΔTj " + Numbers.plain(level.deltaTjK()) + " K"
                + (tjMinC == null ? "" : ", Tj,min " + Numbers.plain(tjMinC) + " °C")
                + (tOnS == null ? "" : ", t_on " + Numbers.plain(tOnS) + " s");
    }
}
