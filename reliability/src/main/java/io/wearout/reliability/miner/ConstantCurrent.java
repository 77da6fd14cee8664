package io.wearout.reliability.miner;

import io.wearout.reliability.Numbers;
import java.util.List;
import java.util.stream.Collectors;

/** The finding of Vaccaro and Magnone that every result from constant-current fits must carry. */
public final class ConstantCurrent {
    private ConstantCurrent() {}

    /** One cohort's nominal swing, and the mean that was measured. */
    public record Swing(double nominalK, double effectiveK) {}

    public static String caution(List<Swing> swings) {
        String effective = swings.stream()
                .map(swing -> Numbers.significant(swing.effectiveK(), 4) + " K at a nominal "
                        + Numbers.plain(swing.nominalK()) + " K")
                .distinct()
                .collect(Collectors.joining(", "));
        return "rests on constant-current fits, in which wear raises ΔTj: Miner's rule can then be off by a factor of"
                + " two at B10" + (swings.isEmpty() ? "" : " (effective ΔTj " + effective + ")");
    }
}
