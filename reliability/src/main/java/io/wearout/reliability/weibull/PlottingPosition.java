package io.wearout.reliability.weibull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** One failure on the probability plot. */
public record PlottingPosition(double cycles, double probability) {
    /**
     * F = (k − 0.3) / (n + 0.4), with Johnson's adjusted rank k where there are suspensions. A failure within an
     * interval is placed at the interval's end.
     */
    public static List<PlottingPosition> of(Collection<Life> lives) {
        List<Life> sorted = Life.informative(lives.stream()
                .map(life -> life.isFailure() ? Life.failed(life.failedByCycles()) : life)
                .toList());
        int count = sorted.size();
        List<PlottingPosition> positions = new ArrayList<>();
        double rank = 0;
        for (int i = 0; i < count; i++) {
            if (sorted.get(i).isFailure()) {
                rank += (count + 1 - rank) / (count - i + 1);
                positions.add(new PlottingPosition(sorted.get(i).failedByCycles(), (rank - 0.3) / (count + 0.4)));
            }
        }
        return positions;
    }
}
